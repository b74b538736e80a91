// Keeps one cell at the top of a notebook while outputs change their heights, until the reader moves.

const MOVES = ["wheel", "touchmove", "keydown", "pointerdown"];

// With no index, it keeps the cell that is at the top now.
export function keepPlace(notebook, index) {
  const scroller = notebook.node.querySelector(".jp-WindowedPanel-outer");
  const { top } = scroller.getBoundingClientRect();
  index ??= Math.max(0, notebook.widgets.findIndex((cell) => cell.node.getBoundingClientRect().bottom > top + 20));
  const watcher = new ResizeObserver(() => notebook.widgets[index]?.node.scrollIntoView({ block: "start" }));
  const place = {
    held: true,
    goBack() {
      notebook.activeCellIndex = index;
      notebook.scrollToItem(index, "start").catch(() => null); // a later scroll cancels it
    },
    letGo() {
      place.held = false;
      watcher.disconnect();
    },
  };
  place.goBack();
  watcher.observe(scroller.firstChild);
  for (const kind of MOVES) notebook.node.addEventListener(kind, place.letGo, { once: true, capture: true });
  return place;
}
