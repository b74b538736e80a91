// The stage: its size, and how a screen is put on it. Blocks are only ever hidden, never moved, so
// the labs keep their state.
//
// A screen is { blocks, titles, type, layout, exhibit, zoom, exhibitHeight }. `type` is the size of its
// prose, and `titles` are the headings that it repeats. An exhibit is a lab or a tall picture, and
// `layout` says whether the prose is "under" it or "beside" it.

const [LEAST_WIDTH, LEAST_HEIGHT] = [960, 720];
const [SIDES, TOP_AND_BAR] = [48, 40]; // as in slides.css, with a little to spare
const PATIENCE = 60_000; // ms with nothing new, after which we show what there is

export const stage = document.querySelector("#rendered_cells > div");
export const size = {}; // of the whole stage, and of the `room` inside its margins

// Take the window's shape, and say whether that changed the stage.
export function fitWindow() {
  const scale = Math.min(innerWidth / LEAST_WIDTH, innerHeight / LEAST_HEIGHT);
  const [width, height] = [innerWidth, innerHeight].map((length) => Math.round(length / scale));
  const changed = width !== size.width || height !== size.height;
  Object.assign(size, { width, height, room: { width: width - SIDES, height: height - TOP_AND_BAR } });
  const style = document.documentElement.style;
  style.setProperty("--scale", scale);
  style.setProperty("--width", `${width}px`);
  style.setProperty("--height", `${height}px`);
  return changed;
}

function arrange({ blocks, type, layout = "plain", zoom = 1.5, exhibitHeight = size.room.height }) {
  const shown = new Set(blocks);
  for (const block of stage.querySelectorAll(".block")) block.classList.toggle("off", !shown.has(block));
  stage.dataset.layout = layout;
  stage.style.setProperty("--type", type);
  stage.style.setProperty("--zoom", zoom);
  stage.style.setProperty("--exhibit-height", `${exhibitHeight}px`);
}

// A formula or a table cannot wrap, so one that is too wide is shrunk.
function shrinkWide(blocks) {
  blocks.forEach((block) => (block.style.zoom = ""));
  for (let pass = 0; pass < 3; pass++) { // borders and rounded type do not shrink in proportion
    const wide = blocks.filter((block) => block.scrollWidth > block.clientWidth + 1);
    const zooms = wide.map((block) => ((block.style.zoom || 0.99) * block.clientWidth) / block.scrollWidth);
    wide.forEach((block, index) => (block.style.zoom = zooms[index]));
  }
}

// Show it, and return what `look` finds while every answer is open.
export function put(screen, look = () => {}) {
  arrange(screen);
  const closed = screen.blocks.flatMap(foldsIn).filter((fold) => !fold.open);
  closed.forEach((fold) => (fold.open = true));
  shrinkWide(screen.blocks.filter((block) => block !== screen.exhibit));
  const found = look();
  closed.forEach((fold) => (fold.open = false));
  return found;
}

export function foldsIn(block) {
  const folds = [block, ...block.querySelectorAll("details")];
  return folds.filter((each) => each.matches("details") && !each.closest(".rgc-lab"));
}

export function heightOf(element) {
  return (element.getBoundingClientRect().height * size.width) / stage.getBoundingClientRect().width;
}

// Voilà draws the outputs and the mathematics late, and sends no word when it has finished.
export async function drawn() {
  const isSeen = (each) => !each.closest("[data-slide=skip], [data-slide=notes]");
  const all = (selector) => [...stage.querySelectorAll(selector)].filter(isSeen);
  const hasRawMaths = (node) => node.nodeType === Node.TEXT_NODE && /\$[^$\s]([^$]*[^$\s])?\$/.test(node.data);
  const pending = () =>
    !stage.closest("#main") ||
    !stage.offsetHeight ||
    all(".result script[type*=voila], [data-lab]:not(:has(svg.rgc))").length ||
    all("[aria-busy=true]").some((each) => each.offsetWidth) ||
    all("img").some((image) => !image.complete && image.loading !== "lazy") ||
    all(".prose :is(p, li, td)").some((each) => [...each.childNodes].some(hasRawMaths));
  let [height, changedAt] = [-1, 0];
  while (height !== stage.scrollHeight || (pending() && performance.now() < changedAt + PATIENCE)) {
    if (height !== stage.scrollHeight) changedAt = performance.now();
    height = stage.scrollHeight;
    await new Promise((resolve) => setTimeout(resolve, 400));
  }
  document.body.classList.toggle("impatient", Boolean(pending()));
  await document.fonts.ready;
}
