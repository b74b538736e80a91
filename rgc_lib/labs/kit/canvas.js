// Shows a lab's SVG, and reports the room that it has, and which target was clicked or pressed.
// It is loaded with patching.js and progress.js before it.

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function centre(target) {
  const box = target.getBBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

// The nearest target in a direction, preferring one in the same row or column.
function neighbour(targets, from, [dx, dy]) {
  const [x, y] = centre(from);
  let [best, lowest] = [from, Infinity];
  for (const target of targets) {
    const [tx, ty] = centre(target);
    const ahead = (tx - x) * dx + (ty - y) * dy;
    const cost = ahead + 10 * Math.abs((tx - x) * dy + (ty - y) * dx);
    if (ahead > 0.5 && cost < lowest) [best, lowest] = [target, cost];
  }
  return best;
}

// ipywidgets gives a screen reader no name for a slider, and no state for a switch or a notice.
// It also lets a slider's number be edited, and then ignores what was typed.
function describeControls(lab) {
  const setAll = (selector, name, value) =>
    lab.querySelectorAll(selector).forEach((each) => set(each, name, value(each)));
  const label = (handle) => handle.closest(".widget-slider")?.querySelector("label")?.textContent ?? "";
  const describe = () => {
    setAll(".noUi-handle", "aria-label", label);
    setAll(".widget-toggle-button", "aria-pressed", (button) => button.matches(".mod-active"));
    setAll(".rgc-complaint", "role", () => "status");
    setAll(".widget-readout", "contenteditable", () => false);
    setAll("select", "data-lm-suppress-shortcuts", () => true); // or ↑ and ↓ move between cells
  };
  const outsidePictures = (change) => !(change.target instanceof SVGElement);
  const observer = new MutationObserver((changes) => changes.some(outsidePictures) && describe());
  observer.observe(lab, { subtree: true, childList: true, attributeFilter: ["class"] });
  describe();
  return observer;
}

// A slider's own Home and End go to the ends of the range that it had when it was first shown.
function homeOrEnd(event) {
  const end = { Home: "min", End: "max" }[event.key];
  const slider = event.target.closest(".noUi-target:not([disabled])")?.noUiSlider;
  if (!end || !slider) return;
  slider.set(slider.options.range[end]);
  event.preventDefault();
  event.stopPropagation();
}

async function render({ model, el }) {
  const drawing = await model.widget_manager.get_model(model.get("relay_id"));
  const sheet = document.createElement("div");
  const spoken = document.createElement("div");
  sheet.className = "rgc-sheet";
  spoken.className = "rgc-spoken";
  spoken.setAttribute("aria-live", "polite");
  spoken.append("");
  el.append(sheet, spoken);
  const work = followWork(model, drawing, el);
  const working = () => Boolean(drawing.get("progress").turn);

  const targets = () => [...sheet.querySelectorAll("[data-key]")];
  let current = 0; // Tab stops at this one target, and the arrow keys move between them.
  let frame = null;
  let behind = false; // whether a newer picture has come than the one on show

  function setTabStop() {
    const all = targets();
    current = Math.max(0, Math.min(current, all.length - 1));
    all.forEach((target, at) => set(target, "tabindex", at === current ? 0 : -1));
  }

  function frameChosen() {
    sheet.querySelector("[aria-current]")?.removeAttribute("aria-current");
    sheet.querySelector(`[data-key="${drawing.get("chosen")}"]`)?.setAttribute("aria-current", true);
  }

  // A tablet may gain a mouse, and a laptop may be touched, so the last pointer decides.
  let touch = matchMedia("(pointer: coarse)").matches;
  let asked = null;

  function roomHere() {
    const [least, most] = model.get("widths");
    const hall = getComputedStyle(sheet).getPropertyValue("--rgc-hall") === "1";
    const width = Math.floor(parseFloat(getComputedStyle(sheet).width));
    return { width: Math.max(least, Math.min(width, most)), touch, hall };
  }

  const same = (room, other) => Object.keys(room).every((name) => room[name] === other?.[name]);

  // One request at a time, so that dragging the window's edge does not queue hundreds.
  function askForRoom() {
    if (asked || !sheet.clientWidth) return;
    const room = roomHere();
    if (!same(room, drawing.get("room"))) model.send({ room: (asked = room) });
    set(sheet, "aria-busy", Boolean(asked) || working());
  }

  function draw() {
    behind = false;
    if (!drawing.get("base")) return;
    const focused = sheet.contains(document.activeElement);
    show(sheet, edited(drawing.get("base"), drawing.get("edits")));
    if (!working()) spoken.firstChild.data = sheet.firstChild.getAttribute("aria-label");
    setTabStop();
    if (focused) targets()[current]?.focus({ preventScroll: true });
    frameChosen();
    if (asked && same(asked, drawing.get("room"))) {
      asked = null;
      askForRoom();
    }
    set(sheet, "aria-busy", Boolean(asked) || working());
    work.show();
  }

  function moveTo(target) {
    current = targets().indexOf(target);
    setTabStop();
    target.focus({ preventScroll: true });
  }

  let pointer = null; // some browsers call every click a mouse's
  sheet.addEventListener("pointerdown", ({ pointerType }) => (pointer = pointerType));
  sheet.addEventListener("click", ({ target }) => {
    if (target.dataset.key) {
      moveTo(target);
      model.send({ key: target.dataset.key });
    }
    if (!pointer || touch === (pointer === "touch")) return;
    touch = !touch;
    askForRoom();
  });

  sheet.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!target.dataset.key || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Enter" || key === " ") model.send({ key: target.dataset.key });
    else if (key === "Home" || key === "End") moveTo(targets().at(key === "Home" ? 0 : -1));
    else if (key in DIRECTIONS) moveTo(neighbour(targets(), target, DIRECTIONS[key]));
    else return;
    event.preventDefault();
    event.stopPropagation(); // or the notebook takes the key as a command
  });

  sheet.addEventListener("mouseover", ({ target }) => {
    sheet.title = target.dataset.key ? target.getAttribute("aria-label") : "";
  });

  let describing = null;
  const arrival = new ResizeObserver(() => {
    const lab = el.closest(".rgc-lab");
    askForRoom();
    if (lab) describing ??= describeControls(lab);
    lab?.addEventListener("keydown", homeOrEnd, { capture: true });
  });
  arrival.observe(sheet);

  // A picture is drawn at once. A dragged slider sends more in the same frame: draw only the newest.
  // The picture that is saved with the notebook can wait for a pause.
  let pause = null;
  function drawSoon() {
    if (frame) behind = true;
    else queueMicrotask(draw); // once all that came with this change is set
    frame ??= requestAnimationFrame(() => {
      frame = null;
      if (behind) draw();
    });
    clearTimeout(pause);
    pause = setTimeout(() => model.send({ settled: true }), 500);
  }
  drawing.on("change:base change:edits change:room change:progress", drawSoon);
  drawing.on("change:chosen", frameChosen);
  draw();
  return () => {
    drawing.off("change:base change:edits change:room change:progress", drawSoon);
    drawing.off("change:chosen", frameChosen);
    cancelAnimationFrame(frame);
    clearTimeout(pause);
    work.stop();
    arrival.disconnect();
    describing?.disconnect();
  };
}

export default { render };
