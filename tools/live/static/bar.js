// The bar over JupyterLab: a link to the book, one sentence about what is going on, and buttons.

export const part = (name) => document.getElementById(`rgc-${name}`);

export function say(words, warning = false) {
  if (part("status").textContent !== words) part("status").textContent = words;
  part("bar").classList.toggle("rgc-warning", warning);
}

// The book's page for a notebook that it has, and otherwise its front page.
export function linkToBook(path, course) {
  const has = path in course.editions && path !== course.case;
  part("book").href = `../../${has ? path.replace(/ipynb$/, "html") : "index.html"}`;
}

new ResizeObserver(() => {
  document.body.style.setProperty("--rgc-bar", `${part("bar").offsetHeight}px`);
  dispatchEvent(new Event("resize")); // at which JupyterLab lays itself out again
}).observe(part("bar"));
