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

// JupyterLite follows a link's anchor only into a notebook that was open already.
export async function goToHeading(panel, anchor) {
  await Promise.all([panel.context.ready, panel.revealed]);
  const anchorsOf = ({ model }) =>
    [...model.sharedModel.source.matchAll(/^#+ (.*)/gm)].map(([, heading]) => `#${heading.replaceAll(" ", "-")}`);
  const cell = panel.content.widgets.find((each) => each.model.type === "markdown" && anchorsOf(each).includes(anchor));
  if (cell) setTimeout(keepPlace(panel.content, cell.model.id), 10_000); // the cells above are still being drawn
}
