// Turns slides into screens. A slide that is too long runs on. A lab or a tall picture stays in
// view, while the prose around it passes through a band under it or beside it.
import { cellOf, drawingIn, isExhibit, isFold, isHeading, isLabel, isProse, precedes, slidesOf } from "slides/blocks";
import { heightOfPage, paginate } from "slides/pagination";
import { heightOf, put, size, stage } from "slides/stage";

const TYPES = [32, 28, 25, 22, 20];
const LEAST_BAND = 300; // the width of a band beside an exhibit
const EXHIBIT_WIDTH = 912; // beside a band, as in slides.css
const MOST_AROUND = 3; // blocks of prose on one side that can all be about a picture
const GAP = 4; // between an exhibit and the band under it

// A lab's text is 13 px, and its subscripts 11. At a zoom of 1.5 the first is 2.7% of the stage's
// height, and at 1.45 the second is just over 2.2%. The first of these ways that fits is taken.
const MOST_ZOOM = 2;
const WAYS = [
  { layout: "under", zoom: 1.5, types: [28, 25], titled: true },
  { layout: "beside", zoom: 1.5, types: [25, 22, 20, 18], titled: true },
  { layout: "under", zoom: 1.5, types: [25, 22], titled: true },
  { layout: "under", zoom: 1.5, types: [25, 22, 20, 17] }, // the bar still shows the title
  ...[1.45, 1.35, 1.25, 1.15, 1].flatMap((zoom) => [
    { layout: "beside", zoom, types: [25, 22, 20, 18], titled: true },
    { layout: "under", zoom, types: [22, 20, 17] },
  ]),
];

function measure(screen) {
  return put(screen, () => new Map(screen.blocks.map((block) => [block, heightOf(block)])));
}

// The blocks around the exhibit at `index` that belong to it. In a notebook with slides of its author's
// making, that is all the prose next to it, unless it is a mere picture amid a long argument.
// Otherwise it is the paragraph before, and questions after.
function reachOf(blocks, index, isMarked) {
  const isText = (block) => block && isProse(block);
  let [start, end] = [index, index + 1];
  if (blocks[start - 1]?.matches(".on-request") && cellOf(blocks[start - 1]) === cellOf(blocks[index])) start--;
  if (isMarked) {
    while (isText(blocks[start - 1])) start--;
    while (isText(blocks[end])) end++;
    if (!blocks[index].matches(".lab") && !cellOf(blocks[index]).matches("[data-tags~=keep-in-view]")) {
      const before = blocks.slice(start, index).filter((block) => isText(block) && !isHeading(block));
      if (before.length > MOST_AROUND) start = blocks.indexOf(before.at(-1));
      if (end - index - 1 > MOST_AROUND) end = index + 1;
    }
    // A paragraph that touches other code is about that code.
    if (start > 0 && start < index - 1 && !isText(blocks[start - 1]) && blocks[start].matches("p")) start++;
    if (end < blocks.length && end > index + 1 && blocks[end - 1].matches("p")) end--;
    return [start, end];
  }
  if (blocks[start - 1]?.matches("p")) start--;
  while (start > 0 && isHeading(blocks[start - 1])) start--;
  const next = blocks.filter((block) => isText(blocks[end]) && cellOf(block) === cellOf(blocks[end]));
  end += next.findLastIndex(isFold) + 1;
  if (end === blocks.length - 1 && isText(blocks[end])) end++;
  return [start, end];
}

function exhibitScreens(blocks, exhibit, section) {
  const own = blocks.slice(0, blocks.findIndex((block) => !isHeading(block)));
  const title = own.length || !section ? own : [section];
  const band = blocks.filter((block) => block !== exhibit && !title.includes(block));
  const parts = [band.filter((block) => precedes(block, exhibit)), band.filter((block) => precedes(exhibit, block))];
  const known = new Map();
  const heightsAt = (layout, type) => {
    const key = `${layout} ${type}`;
    if (!known.has(key)) known.set(key, measure({ blocks: [...title, ...band], layout, type }));
    return known.get(key);
  };
  const natural = put({ blocks: [exhibit], exhibit, type: TYPES.at(-1), layout: "under", exhibitHeight: 1e5 }, () => {
    const height = heightOf(drawingIn(exhibit));
    return { height: height / 1.5, width: drawingIn(exhibit).offsetWidth, rest: heightOf(exhibit) - height };
  });

  function attempt({ layout, zoom, types, titled }, mayScroll = false) {
    const heads = titled ? title : [];
    const headHeight = heads.reduce((sum, block) => sum + heightsAt(layout, types[0]).get(block), 0);
    const below = size.room.height - headHeight;
    const isUnder = layout === "under";
    const widest = (isUnder ? size.room.width : EXHIBIT_WIDTH) / natural.width;
    const needed = natural.rest + natural.height * zoom + GAP;
    const room = isUnder ? Math.max(below - needed, mayScroll ? below / 6 : 0) : below;
    const heights = new Map(types.map((type) => [type, heightsAt(layout, type)]));
    const pagesOf = (part) => paginate(part, heights, room, { inBand: true });
    const [before, after] = parts.map((part) => pagesOf(part).filter((page) => !page.blocks.every(isLabel)));
    const pages = [...before, ...after];
    const tallest = Math.max(0, ...pages.map((page) => page.height));
    const exhibitHeight = Math.max(isUnder ? below - tallest : size.room.height, below / 2);
    if (!mayScroll && (zoom > widest || needed > exhibitHeight || pages.some((page) => !page.fits))) return null;
    const filling = Math.min(MOST_ZOOM, widest, Math.max(zoom, (exhibitHeight - natural.rest - GAP) / natural.height));
    if (!pages.length) pages.push({ blocks: [], type: types[0] });
    return pages.map((page, index) => ({
      blocks: [...heads, ...(index < before.length ? [...page.blocks, exhibit] : [exhibit, ...page.blocks])],
      type: page.type,
      titles: title,
      isExhibitsTurn: index === Math.max(0, before.length - 1),
      ...{ layout, exhibit, exhibitHeight, zoom: filling },
    }));
  }

  const hasSide = band.length && size.room.width >= EXHIBIT_WIDTH + LEAST_BAND;
  const ways = WAYS.filter((way) => hasSide || way.layout === "under");
  for (const way of ways) {
    const screens = attempt(way);
    if (screens) return screens;
  }
  return attempt(ways.at(hasSide ? -2 : -1), true);
}

// A screen that carries on a section repeats its heading, if there is room to spare.
function titled(page, section, heights) {
  if (!section || page.blocks.some(isHeading)) return page;
  const blocks = [section, ...page.blocks];
  const types = TYPES.filter((type) => type <= page.type && type >= Math.min(page.type, 25));
  const type = types.find((type) => heightOfPage(blocks, heights, type) <= size.room.height);
  return type ? { blocks, type, titles: [section] } : page;
}

export function screensOf(withAllCode) {
  const { slides, isMarked } = slidesOf(stage, withAllCode);
  const text = slides.flat(2).filter((block) => !isExhibit(block));
  const heights = new Map(TYPES.map((type) => [type, measure({ blocks: text, type })]));
  const screens = [];
  for (const subslides of slides) {
    const sectionOf = (block) => subslides.flat().findLast((each) => isHeading(each) && precedes(each, block));
    const plain = (blocks) =>
      paginate(blocks, heights, size.room.height).map((page) => titled(page, sectionOf(page.blocks[0]), heights));
    for (let rest of subslides) {
      for (let index; (index = rest.findIndex(isExhibit)) >= 0; ) {
        const [start, end] = reachOf(rest, index, isMarked);
        screens.push(...plain(rest.slice(0, start)));
        screens.push(...exhibitScreens(rest.slice(start, end), rest[index], sectionOf(rest[start])));
        rest = rest.slice(end);
      }
      screens.push(...plain(rest));
    }
  }
  return screens.length ? screens : [{ blocks: [], type: TYPES[0] }];
}

// The screen that a node of the notebook is on, or else the last one before it.
export function indexOf(screens, node) {
  const holds = ({ blocks, titles = [] }) => [...blocks, ...titles].some((block) => block.contains(node));
  const index = screens.findIndex(holds);
  if (index >= 0) return index;
  const isAfter = (block) => precedes(node, block);
  return Math.max(0, screens.findLastIndex(({ blocks }) => !blocks.some(isAfter)));
}
