// Two buttons that print a page with all its folds open, or with none. The browser's own Print
// takes the folds as they are, and book.css leaves the closed ones off the paper.
document.addEventListener("DOMContentLoaded", () => {
  const folds = [...document.querySelectorAll("article details")];
  if (!folds.length) return;

  function button(label, open) {
    const made = Object.assign(document.createElement("button"), { textContent: label });
    made.addEventListener("click", () => {
      const before = folds.map((fold) => fold.open);
      const restore = () => folds.forEach((fold, at) => (fold.open = before[at]));
      for (const fold of folds) fold.open = open;
      addEventListener("afterprint", restore, { once: true });
      print();
    });
    return made;
  }

  const row = Object.assign(document.createElement("p"), { className: "printing" });
  row.append(button("Print with answers", true), button("Print without answers", false));
  document.querySelector("article h1")?.after(row);
});
