// Cuts the notebook's cells into blocks: the least things that a screen shows or hides.

export const isHeading = (block) => block.matches("h1, h2, h3");
export const isFold = (block) => block.matches("details");
export const isList = (block) => block.matches("ol, ul");
// A few words in bold that only announce a list, and are worth no screen of their own.
export const isLabel = (block) =>
  block.matches("p:has(+ :is(ol, ul))") && block.childNodes.length === 1 && block.firstChild.nodeName === "STRONG";
export const isProse = (block) => block.parentElement.matches(".prose");
export const isExhibit = (block) => block.matches(".exhibit");
export const drawingIn = (block) => block.querySelector(".rgc-lab, .rgc-picture, img");
export const cellOf = (block) => block.parentElement;
export const precedes = (one, other) => Boolean(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);

const fragments = new WeakMap();
export const fragmentOf = (block) => fragments.get(block); // the cell that begins it, if any

// Whatever has no box of its own to pad and to shrink, such as a table or loose text, is given one.
function box(node) {
  if (node.nodeType === Node.ELEMENT_NODE) {
    if (node.matches("h1, h2, h3, h4, h5, h6, p, ol, ul, details, style, script")) return;
  } else if (node.nodeType !== Node.TEXT_NODE || !node.data.trim()) return;
  const wrapper = document.createElement("div");
  node.replaceWith(wrapper);
  wrapper.append(node);
}

function splitList(list) {
  const lists = [...list.children].map((item, index) => {
    const single = list.cloneNode();
    if (list.matches("ol")) single.start = list.start + index;
    single.append(item);
    return single;
  });
  list.replaceWith(...lists);
  return lists;
}

// A fold for each of the questions in `list`: from one fold that lists as many answers, or as they are.
function answersTo(list) {
  const folds = [];
  for (let next = list.nextElementSibling; next && isFold(next); next = next.nextElementSibling) {
    folds.push(next);
  }
  if (folds.length === list.children.length) return folds;
  const [summary, answers, more] = folds.length === 1 ? folds[0].children : [];
  if (more || !answers?.matches("ol") || answers.children.length !== list.children.length) return [];
  folds[0].remove();
  return [...answers.children].map((answer) => {
    const [fold, label, text] = ["details", "summary", "div"].map((tag) => document.createElement(tag));
    label.textContent = summary.textContent.replace(/s$/, "");
    text.append(...answer.childNodes);
    fold.append(label, text);
    return fold;
  });
}

function cutProse(cell) {
  [...cell.childNodes].forEach(box);
  for (const list of [...cell.children].filter(isList)) {
    const answers = list.matches("ol") ? answersTo(list) : [];
    const items = splitList(list);
    answers.forEach((answer, index) => items[index].after(answer));
  }
}

// The style sheet sets a listing in the largest type at which its longest line fits.
function countColumns(blocks) {
  const lines = blocks.flatMap((block) => [...block.querySelectorAll("pre")].flatMap((pre) => pre.textContent.split("\n")));
  const columns = lines.reduce((most, line) => Math.max(most, line.length), 1);
  blocks.forEach((block) => block.style.setProperty("--columns", columns));
}

// Only this notebook is served, so a link to another page of the course would lead nowhere.
function mendLink(link) {
  const address = link.getAttribute("href");
  if (/^(https?|mailto):/i.test(address)) Object.assign(link, { target: "_blank", rel: "noopener" });
  else if (!link.closest(".rgc-lab") && !targetOf(address)) link.removeAttribute("href");
}

export function targetOf(hash) {
  const isNamed = ({ id }) => [id, encodeURI(id)].includes(hash.slice(1));
  return hash.startsWith("#") ? [...document.querySelectorAll(".prose [id]")].find(isNamed) : undefined;
}

export function nameHeadings(stage) {
  for (const heading of stage.querySelectorAll(".prose > :is(h1, h2, h3)")) {
    heading.dataset.title = heading.textContent.replace(/[$¶]/g, "");
  }
}

// A lab does, and so does a picture that is tagged to, or would leave no room for the prose about it.
function staysInView(block) {
  if (block.matches(".lab")) return true;
  if (block.matches("[data-tags~=keep-in-view] > .result")) return Boolean(drawingIn(block));
  const picture = block.querySelector(".rgc-picture");
  return Boolean(picture) && picture.offsetHeight > 0.45 * picture.offsetWidth;
}

export function cut(stage) {
  stage.querySelectorAll(".anchor-link").forEach((link) => link.remove());
  stage.querySelectorAll("a[href]").forEach(mendLink);
  for (const cell of stage.querySelectorAll(".cell:not([data-slide=skip], [data-slide=notes])")) {
    if (cell.matches(".prose")) cutProse(cell);
    for (const block of cell.querySelectorAll(":scope > :not(style, script)")) {
      if (!block.offsetHeight && !block.querySelector(".jupyter-widgets")) continue; // a widget may fill later
      block.classList.add("block");
      block.classList.toggle("lab", Boolean(block.querySelector(".rgc-lab")));
      block.classList.toggle("exhibit", staysInView(block));
      countColumns([block]);
    }
    countColumns([...cell.querySelectorAll(":scope > .code")]);
  }
}

// The notebook's slides. Each is a list of subslides, and each of those a list of blocks. Once any
// cell is marked as a slide, headings start none. As in Jupyter, a fragment runs on through the
// unmarked cells that follow it.
export function slidesOf(stage, withAllCode) {
  const isMarked = Boolean(stage.querySelector("[data-slide=slide]"));
  const slides = [[]];
  let blocks, fragment;
  function begin(type) {
    if (type === "slide") slides.push([]);
    slides.at(-1).push((blocks = []));
    fragment = null;
  }
  begin("subslide");
  for (const cell of stage.querySelectorAll(".cell")) {
    const type = cell.dataset.slide;
    if (type === "slide" || type === "subslide") begin(type);
    if (type === "fragment") fragment = cell;
    for (const block of cell.querySelectorAll(":scope > .block")) {
      if (block.matches(".on-request") && !withAllCode) continue;
      if (!isMarked && type !== "fragment" && isHeading(block) && !blocks.every(isHeading)) begin("slide");
      fragments.set(block, fragment);
      blocks.push(block);
    }
  }
  return { slides, isMarked };
}
