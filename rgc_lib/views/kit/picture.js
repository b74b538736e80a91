// Shows, of a picture's layouts, the one that suits its room. The hall's is at the width 0.
async (output, css, unpacking) => {
  const MOST_SCALE = 1.35;
  const frame = Object.assign(document.createElement("div"), { className: "rgc-picture" });
  frame.style.cssText = "width: 100%; contain: inline-size";
  frame.setAttribute("aria-busy", true);
  output.replaceChildren(frame, Object.assign(document.createElement("style"), { textContent: css }));
  const layouts = await unpacking;
  const widths = Object.keys(layouts).map(Number).filter(Boolean);
  let shown = null;

  function choose() {
    const hall = getComputedStyle(frame).getPropertyValue("--rgc-hall") === "1";
    const fitting = widths.findLast((width) => width <= frame.clientWidth) ?? widths[0];
    const wanted = hall ? 0 : fitting;
    if (wanted === shown) return;
    shown = wanted;
    frame.innerHTML = layouts[wanted];
    const most = wanted === widths.at(-1) ? wanted : MOST_SCALE * wanted;
    frame.firstChild.style.maxWidth = hall ? "none" : `${most}px`;
  }

  choose();
  frame.setAttribute("aria-busy", false);
  new ResizeObserver(() => frame.clientWidth && requestAnimationFrame(choose)).observe(frame);
}
