// Printing: a page to a screen, copied from the stage with the labs as they stand.
import { stepButtons, stepOf } from "slides/cues";
import { foldsIn, put, size, stage } from "slides/stage";

let withAnswers = false; // the last choice, which the browser's own Print command keeps

function copyOf(block) {
  const copy = block.cloneNode(true);
  copy.classList.remove("veiled");
  foldsIn(copy).forEach((fold) => (fold.open = withAnswers));
  copy.querySelectorAll("script").forEach((script) => script.remove());
  const [originals, copies] = [block, copy].map((each) => each.querySelectorAll("select, canvas"));
  originals.forEach((original, index) => {
    if (original.matches("select")) copies[index].selectedIndex = original.selectedIndex;
    else if (original.width && original.height) copies[index].getContext("2d").drawImage(original, 0, 0);
  });
  return copy;
}

function pageOf(screen, footer) {
  const [page, sheet, foot] = ["section", "div", "footer"].map((tag) => document.createElement(tag));
  put(screen, () => {
    // Paper does not scroll, so what would is shrunk.
    const hidden = screen.exhibit ? screen.exhibit.scrollHeight - screen.exhibit.clientHeight : 0;
    const shrink = (box, extra) => (extra > 14 ? box.clientHeight / (box.clientHeight + extra) : 1);
    sheet.className = "stage";
    sheet.dataset.layout = stage.dataset.layout;
    sheet.style.cssText = stage.style.cssText;
    if (screen.exhibit) sheet.style.setProperty("--zoom", screen.zoom * shrink(screen.exhibit, hidden));
    sheet.style.zoom = shrink(stage, stage.scrollHeight - stage.clientHeight);
    sheet.append(...screen.blocks.map(copyOf));
  });
  foot.textContent = footer;
  page.append(sheet, foot);
  return page;
}

export function layPaper(screens, titleOf) {
  clearPaper();
  const paper = Object.assign(document.createElement("div"), { id: "paper" });
  const style = paper.appendChild(document.createElement("style"));
  style.textContent = `@page { size: ${size.width}px ${size.height}px; margin: 0 }`;
  paper.append(...screens.map((screen, at) => pageOf(screen, `${titleOf(at)} · ${at + 1} / ${screens.length}`)));
  document.body.prepend(paper); // first, since an SVG's references go to the first element of an id
}

export function clearPaper() {
  document.getElementById("paper")?.remove();
}

// Press a step's button, and wait for the kernel's picture of it.
function showStep(row, step) {
  if (stepOf(row) === step) return;
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => resolve(observer.disconnect()));
    const picture = row.closest(".rgc-lab").querySelector(".rgc-sheet");
    observer.observe(picture, { subtree: true, childList: true, characterData: true });
    setTimeout(resolve, 10_000); // the kernel may have gone
    stepButtons(row)[step].click();
  });
}

// A decoder's steps are answers too, so they are all shown, and afterwards put back.
export async function printSlides(answers) {
  withAnswers = answers;
  const rows = answers ? [...stage.querySelectorAll(".rgc-reveal")] : [];
  const steps = rows.map(stepOf);
  await Promise.all(rows.map((row) => showStep(row, stepButtons(row).length - 1)));
  addEventListener("afterprint", () => rows.forEach((row, index) => showStep(row, steps[index])), { once: true });
  print();
}
