// The lecturer's notes, in a window of their own that follows the slides.
import { cellOf, precedes } from "slides/blocks";
import { listen } from "slides/keys";
import { indexOf } from "slides/screens";
import { stage } from "slides/stage";

const STYLE = "body { font: 22px/1.4 Helvetica, Arial, sans-serif; margin: 1em } img { max-width: 100% }";
let view = null;

export const allNotes = () => [...stage.querySelectorAll("[data-slide=notes]")];

export function openNotes(actions) {
  if (view && !view.closed) return view.focus();
  view = open("", "", "popup,width=640,height=480");
  if (!view) return alert("The browser blocked the window for the notes. Allow pop-ups for this page.");
  const maths = document.getElementById("MJX-CHTML-styles")?.sheet.cssRules ?? [];
  const style = view.document.head.appendChild(view.document.createElement("style"));
  style.textContent = [STYLE, ...[...maths].map((rule) => rule.cssText)].join("\n");
  view.document.title = "Notes";
  listen(view, actions);
  addEventListener("pagehide", () => view.close());
}

// A note goes with the cell before it, on every screen that shows some of that cell.
export function showNotes(screens, at) {
  if (!view || view.closed) return;
  const { blocks, titles = [] } = screens[at];
  const cells = blocks.filter((block) => !titles.includes(block)).map(cellOf);
  const isHere = (note) => {
    const before = screens.flatMap((screen) => screen.blocks).filter((block) => precedes(block, note));
    const last = before.reduce((one, other) => (precedes(one, other) ? other : one), before[0]);
    return last ? cells.includes(cellOf(last)) || indexOf(screens, last) === at : at === 0;
  };
  const heading = view.document.createElement("h3");
  heading.textContent = `Screen ${at + 1} of ${screens.length}`;
  const notes = allNotes().filter(isHere).map((note) => note.cloneNode(true));
  view.document.body.replaceChildren(heading, ...(notes.length ? notes : ["No notes."]));
}
