// Shows a notebook a screen at a time, and moves between the screens.
import { cut, isFold, isHeading, nameHeadings, targetOf } from "slides/blocks";
import { cuesOf, pauseSweeps, rewindTaggedLabs, veilFragments } from "slides/cues";
import { listen } from "slides/keys";
import { allNotes, openNotes, showNotes } from "slides/notes";
import { clearPaper, layPaper, printSlides } from "slides/paper";
import { indexOf, screensOf } from "slides/screens";
import { drawn, fitWindow, put, stage } from "slides/stage";

const control = (id) => document.getElementById(id);
let screens = [];
let at = 0;
let withAllCode = false;
let offeredFullScreen = false;

const sectionAt = (index) => [...control("sections").options].findLast((each) => each.value <= index);

function show(index) {
  const exhibit = screens[at]?.exhibit;
  at = Math.max(0, Math.min(index, screens.length - 1));
  if (screens[at].exhibit !== exhibit) pauseSweeps();
  put(screens[at]);
  veilFragments(screens[at]);
  stage.scrollTop = 0;
  stage.focus({ preventScroll: true });
  control("sections").selectedIndex = sectionAt(at)?.index ?? -1;
  control("place").value = `${at + 1} / ${screens.length}`;
  showNotes(screens, at);
  history.replaceState(null, "", `#${at + 1}`);
}

function layOut() {
  const { blocks = [], titles = [], exhibit } = screens[at] ?? {};
  const own = blocks.filter((block) => block !== exhibit && !titles.includes(block));
  const place = own.findLast(isFold) ?? own.find((block) => !block.matches(".on-request")) ?? exhibit ?? own[0];
  screens = screensOf(withAllCode);
  const headings = [...stage.querySelectorAll(".block")].filter(isHeading);
  control("sections").replaceChildren(...headings.map((each) => new Option(each.dataset.title, indexOf(screens, each))));
  if (place) at = indexOf(screens, place);
  show(at);
}

function toggleFullScreen() {
  offeredFullScreen = true;
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
}

function forward() {
  if (!offeredFullScreen) toggleFullScreen(); // a browser allows it only on a key or a click
  stage.focus({ preventScroll: true });
  if (!cuesOf(screens[at]).some((cue) => cue.forward()) && at < screens.length - 1) show(at + 1);
}

function back() {
  stage.focus({ preventScroll: true });
  if (cuesOf(screens[at]).reverse().some((cue) => cue.back()) || at === 0) return;
  show(at - 1);
  stage.scrollTop = stage.scrollHeight > stage.clientHeight + 14 ? stage.scrollHeight : 0;
}

function toggleCode() {
  withAllCode = !withAllCode;
  control("show-code").setAttribute("aria-pressed", withAllCode);
  layOut();
}

function notes() {
  openNotes(KEYS);
  showNotes(screens, at);
}

const KEYS = {
  PageDown: forward, ArrowRight: forward, " ": forward, PageUp: back, ArrowLeft: back,
  Home: () => show(0), End: () => show(screens.length), c: toggleCode, f: toggleFullScreen, n: notes,
};

function asked() {
  const heading = /^#\d*$/.test(location.hash) ? null : targetOf(location.hash);
  return heading ? indexOf(screens, heading) : (parseInt(location.hash.slice(1)) || 1) - 1;
}

function wireBar() {
  const buttons = { back, on: forward, "show-code": toggleCode, "full-screen": toggleFullScreen, notes };
  Object.entries(buttons).forEach(([id, action]) => (control(id).onclick = action));
  control("sections").onchange = ({ target }) => show(Number(target.value));
  control("print").onchange = ({ target }) => {
    printSlides(target.value === "shown");
    target.value = "";
  };
  control("notes").hidden = !allNotes().length;
  control("bar").hidden = false;
}

nameHeadings(stage); // while their mathematics is still text
Object.assign(stage, { id: "stage", className: "stage", tabIndex: -1 });
fitWindow();
await drawn();
fitWindow();
cut(stage);
rewindTaggedLabs();
const opening = location.hash;
layOut();
history.replaceState(null, "", opening || "#1");
show(asked());
wireBar();
listen(window, KEYS);
addEventListener("hashchange", () => show(asked()));
addEventListener("resize", () => !matchMedia("print").matches && fitWindow() && layOut());
addEventListener("beforeprint", () => {
  layPaper(screens, (index) => sectionAt(index)?.text ?? "");
  show(at);
});
addEventListener("afterprint", clearPaper);
document.body.classList.add("ready");
