// Breaks a run of blocks into pages, as a typesetter breaks lines: of all the ways, the least bad.
import { cellOf, isFold, isHeading, isList, isProse } from "slides/blocks";

const BADNESS = {
  page: 12,
  emptiness: 20,
  smallerType: [0, 1, 5, 25, 70], // by the steps down from the largest
  stray: 300,
  thin: 50, // a heading and one paragraph
  overflow: 1000,
};

const isResult = (block) => block.matches(".result");
const isCode = (block) => block.matches(".code");
const isFormula = (block) => block.matches("p:has(> mjx-container[display])");
const isParagraph = (block) => block.matches("p") && !block.querySelector("img");

function breakBadness(before, after) {
  if (isHeading(before) || (isFold(after) && !isFold(before))) return Infinity;
  if (isHeading(after) || isFold(before)) return 0;
  if (isCode(before) && cellOf(before) === cellOf(after)) return isResult(after) ? 200 : 30;
  if (isProse(before) && /:\s*$/.test(before.textContent)) return 120;
  if (isFormula(after) || (isParagraph(after) && /^\p{Ll}/u.test(after.textContent))) return 120; // in mid-sentence
  if (isList(before) && isList(after)) return 15;
  if (isParagraph(before) && !isParagraph(after)) return 60; // it introduces what follows
  if (!isProse(before)) return 25; // what follows is about it
  return 0;
}

// A fold that starts a page brings its question along: the prose before the folds.
function questionOf(blocks, index) {
  if (!isFold(blocks[index])) return [];
  const earlier = blocks.slice(0, index).filter((block) => isProse(block) && !isFold(block));
  const last = earlier.at(-1);
  if (!last) return [];
  return cellOf(last) === cellOf(blocks[index]) ? [last] : earlier.filter((block) => cellOf(block) === cellOf(last));
}

function isStray(page) {
  const isBare = (block) => isResult(block) && !block.querySelector("svg, img");
  return (page.length === 1 && (isParagraph(page[0]) || isList(page[0]))) || page.every(isBare);
}

// The gap under the last block, which is half the type's size, may hang over the edge.
export function heightOfPage(blocks, heights, type) {
  return blocks.reduce((sum, block) => sum + heights.get(type).get(block), -type / 2);
}

// `heights` maps each size of type, largest first, to a map from a block to its height.
// In an exhibit's band, a page is never stray, and holds one question at most.
export function paginate(blocks, heights, room, { inBand = false } = {}) {
  const types = [...heights.keys()];
  const best = [{ badness: 0, pages: [] }];
  for (let end = 1; end <= blocks.length; end++) {
    best[end] = { badness: Infinity };
    const parting = end < blocks.length ? breakBadness(blocks[end - 1], blocks[end]) : 0;
    for (let start = end - 1; start >= 0 && parting < Infinity; start--) {
      if (best[start].badness === Infinity) continue;
      const shown = [...questionOf(blocks, start), ...blocks.slice(start, end)];
      if (inBand && shown.slice(0, -1).some(isFold) && best[end].pages) break;
      const heightAt = (type) => heightOfPage(shown, heights, type);
      const step = types.findIndex((type) => heightAt(type) <= room);
      const [type, fits] = [types.at(step), step >= 0];
      if (!fits && best[end].pages) break;
      let badness = best[start].badness + parting + BADNESS.page;
      badness += fits ? BADNESS.smallerType[step] : BADNESS.overflow;
      badness += BADNESS.emptiness * Math.max(0, 1 - heightAt(type) / room) ** 2;
      if (!inBand && isStray(shown)) badness += BADNESS.stray;
      else if (!inBand && isStray(shown.filter((block) => !isHeading(block)))) badness += BADNESS.thin;
      if (badness < best[end].badness) {
        best[end] = { badness, pages: [...best[start].pages, { blocks: shown, type, fits, height: heightAt(type) }] };
      }
    }
  }
  return best.at(-1).pages;
}
