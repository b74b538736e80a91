// Decides whether a key is for the slides, or for the control that has the focus.

const REMOTE = ["PageDown", "PageUp"]; // a presenter's remote sends these, so no control gets them
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=button])";
const STEERED = "input, textarea, select, [role=slider], [data-key]";

export function listen(view, actions) {
  // A control that was clicked keeps the focus, but only one reached by keyboard is waiting for Space.
  let usingKeyboard = false;
  view.addEventListener("pointerdown", ({ target }) => (usingKeyboard = target.matches(TYPED_IN)), true);

  function isForControl(key, target) {
    if (REMOTE.includes(key)) return false;
    if (key === " ") return usingKeyboard && target.closest(`${STEERED}, button, summary`);
    return target.closest(STEERED);
  }

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (!actions[key] || isForControl(key, event.target)) {
      if (key === "Enter" && event.target.matches("input")) usingKeyboard = false; // the entry is done
      else if (key === "Tab" || key.startsWith("Arrow") || event.target.matches(TYPED_IN)) usingKeyboard = true;
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    actions[key]();
  }
  view.addEventListener("keydown", onKey, true);
}
