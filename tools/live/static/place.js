// Keeps one cell at the top of a notebook while outputs change their heights, until the reader moves.

const MOVES = ["wheel", "touchmove", "keydown", "pointerdown"];

// With no cell of that id, it keeps what is in view now. Returns a function that lets go.
export function keepPlace(notebook, cellId) {
  const scroller = notebook.node.querySelector(".jp-WindowedPanel-outer");
  const top = () => scroller.getBoundingClientRect().top;
  const asked = notebook.widgets.find((cell) => cell.model.id === cellId);
  const cell = asked ?? notebook.widgets.find(({ node }) => node.getBoundingClientRect().bottom > top() + 20);
  if (!cell) return () => null;
  const below = () => cell.node.getBoundingClientRect().top - top();
  const wanted = asked ? 0 : below();
  if (asked) {
    notebook.activeCellIndex = notebook.widgets.indexOf(cell);
    notebook.scrollToCell(cell, "start");
  }
  const watcher = new ResizeObserver(() => (scroller.scrollTop += below() - wanted));
  const letGo = () => watcher.disconnect();
  watcher.observe(scroller.firstChild);
  for (const kind of MOVES) document.addEventListener(kind, letGo, { once: true, capture: true });
  return letGo;
}
