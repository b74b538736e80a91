// JupyterLab's menus run the item that the pointer last moved over, and a tap moves over nothing.
// The menu has closed by the time of the tap's click, which would then hit whatever lies under it.
export function letMenusBeTapped() {
  const prepare = ({ target, pointerType, clientX, clientY }) => {
    const menu = pointerType === "mouse" ? null : target.closest?.(".lm-Menu");
    if (!menu) return;
    target.addEventListener("touchend", (event) => event.cancelable && event.preventDefault(), { once: true });
    menu.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
  };
  document.addEventListener("pointerdown", prepare, { capture: true });
}
