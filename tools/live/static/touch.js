// JupyterLab's menus run the item that the pointer last moved over, and a tap moves over nothing.
export function letMenusBeTapped() {
  const moveThere = ({ target, pointerType, clientX, clientY }) => {
    if (pointerType === "mouse") return;
    target.closest?.(".lm-Menu")?.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
  };
  document.addEventListener("pointerdown", moveThere, { capture: true });
}
