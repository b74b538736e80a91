// What the remote does within a screen. A cue's `forward` and `back` say whether they did anything.
// Each reads its state from the page, so the lecturer may also work the labs and folds by hand.
import { cellOf, fragmentOf, precedes } from "slides/blocks";
import { foldsIn, stage } from "slides/stage";

const firstSteps = new WeakMap(); // a row of step buttons → the step from which the remote began
const sweeps = new WeakMap(); // a Play widget → its lab's fields before the remote played it
const shownFragments = new WeakSet();

function toggle(isOn, set) {
  const turn = (wanted) => isOn() !== wanted && (set(wanted), true);
  return { forward: () => turn(true), back: () => turn(false) };
}

export const stepButtons = (row) => [...row.querySelectorAll("button")];
export const stepOf = (row) => stepButtons(row).findIndex((button) => button.matches(".mod-active"));

function steps(row) {
  return {
    forward() {
      const step = stepOf(row);
      const next = row.matches(".rgc-finished") ? null : stepButtons(row)[step + 1];
      if (next) firstSteps.set(row, Math.min(step, firstSteps.get(row) ?? step));
      next?.click();
      return Boolean(next);
    },
    back() {
      const step = stepOf(row);
      if (step <= (firstSteps.get(row) ?? step)) return false;
      stepButtons(row)[step - 1].click();
      return true;
    },
  };
}

const isPlaying = (play) => Boolean(play.querySelector(".fa-pause"));

function setPlaying(play, wanted) {
  if (isPlaying(play) !== wanted) play.querySelector("button").click();
}

// One press plays and the next pauses. Going back over both returns to the value that it began at.
function sweep(play) {
  const fields = [...play.closest(".rgc-lab").querySelectorAll("input[type=text]")];
  const rewind = (field, index) => {
    field.value = sweeps.get(play)[index] || field.value;
    field.dispatchEvent(new Event("change", { bubbles: true }));
  };
  return {
    forward() {
      if (sweeps.has(play) && !isPlaying(play)) return false;
      if (!sweeps.has(play)) sweeps.set(play, fields.map((field) => field.value));
      setPlaying(play, !isPlaying(play));
      return true;
    },
    back() {
      if (!sweeps.has(play)) return false;
      setPlaying(play, !isPlaying(play));
      if (isPlaying(play)) return true;
      fields.forEach(rewind);
      return sweeps.delete(play);
    },
  };
}

function scrolling(box) {
  const stride = Math.round(0.8 * box.clientHeight);
  const last = () => box.scrollHeight - box.clientHeight;
  return {
    forward() {
      if (box.scrollTop >= last() - 14) return false; // the gap under the last block
      box.scrollTop = stride * (Math.floor((box.scrollTop + 1) / stride) + 1);
      return true;
    },
    back() {
      if (box.scrollTop < 1) return false;
      box.scrollTop = stride * (Math.ceil((box.scrollTop - 1) / stride) - 1);
      return true;
    },
  };
}

// A fragment with which a screen begins has nothing to wait for.
function waits(screen, block) {
  const first = screen.blocks.find((each) => !screen.titles?.includes(each));
  return precedes(first, block) && Boolean(fragmentOf(block)) && fragmentOf(block) !== fragmentOf(first);
}

export function veilFragments(screen) {
  for (const block of screen.blocks) {
    block.classList.toggle("veiled", waits(screen, block) && !shownFragments.has(fragmentOf(block)));
  }
}

function fragment(screen, cell) {
  return toggle(() => shownFragments.has(cell), (shown) => {
    if (shown) shownFragments.add(cell);
    else shownFragments.delete(cell);
    veilFragments(screen);
  });
}

export function cuesOf(screen) {
  const cues = [];
  for (const block of screen.blocks) {
    if (waits(screen, block)) cues.push(fragment(screen, fragmentOf(block)));
    cues.push(...foldsIn(block).map((fold) => toggle(() => fold.open, (open) => (fold.open = open))));
  }
  if (screen.isExhibitsTurn) {
    const all = (selector) => [...screen.exhibit.querySelectorAll(selector)];
    cues.push(...all(".rgc-reveal").map(steps), ...all(".rgc-play").map(sweep), scrolling(screen.exhibit));
  }
  return [...cues, scrolling(stage)];
}

export function pauseSweeps() {
  stage.querySelectorAll(".rgc-play").forEach((play) => setPlaying(play, false));
}

// A lab that shows a reader every step can be tagged to begin before the first one in the hall.
export function rewindTaggedLabs() {
  for (const block of stage.querySelectorAll(".lab")) {
    if (cellOf(block).matches("[data-tags~=step-by-step]")) block.querySelector(".rgc-reveal button")?.click();
  }
}
