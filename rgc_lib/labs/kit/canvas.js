// Shows a lab's SVG, and reports the room that it has, and which target was clicked or pressed.

// Setting an attribute costs a restyle, even if its value stays the same.
function set(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
}

const sources = new WeakMap(); // for a shape on show, the text that it was made from

// Make `shown` equal to `wanted` in place. That is faster than replacing it, and keeps the focus.
function patch(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  sources.delete(shown);
  if (shown.nodeName !== wanted.nodeName) return shown.replaceWith(wanted);
  if (shown.nodeType === Node.TEXT_NODE) return void (shown.data = wanted.data);
  for (const name of shown.getAttributeNames()) {
    if (name !== "tabindex" && !wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) set(shown, name, value);
  if (wanted.hasAttribute("data-shapes")) return; // `fill` sees to them
  const have = [...shown.childNodes];
  const want = [...wanted.childNodes];
  want.forEach((node, at) => (at < have.length ? patch(have[at], node) : shown.append(node)));
  have.slice(want.length).forEach((node) => node.remove());
}

function parsed(source) {
  const template = document.createElement("template");
  template.innerHTML = source;
  return template.content.firstChild;
}

// Most shapes outlive a click. They are neither parsed again nor touched, so their text stays set.
function fill(group, shapes) {
  const unclaimed = new Map([...group.children].map((shape) => [sources.get(shape), shape]));
  const kept = shapes.map((source) => {
    const shape = unclaimed.get(source);
    unclaimed.delete(source);
    return shape;
  });
  const keeping = new Set(kept);
  const fresh = [...parsed(`<svg>${shapes.filter((_, at) => !kept[at]).join("")}</svg>`).children];
  let next = group.firstChild;
  const isSpare = () => next && !keeping.has(next);
  const dropSpares = () => {
    while (isSpare()) {
      const spare = next;
      next = spare.nextSibling;
      spare.remove();
    }
  };
  shapes.forEach((source, at) => {
    let shape = kept[at] ?? fresh.shift();
    if (kept[at]) dropSpares();
    else if (isSpare() && next.nodeName === shape.nodeName) {
      patch(next, shape);
      shape = next;
    }
    sources.set(shape, source);
    if (shape === next) next = next.nextSibling;
    else group.insertBefore(shape, next);
  });
  dropSpares();
}

// A group with no group in it, and one of its shapes. No text or attribute has a bare < or >.
const GROUP = /<g\b([^>]*)>((?:<(?!\/?g\b)[^<]*)*)<\/g>/g;
const SHAPE = /<[^>]*\/>|<(\w+).*?<\/\1>/gs;

function show(sheet, svg) {
  const lists = [];
  const outline = svg.replace(GROUP, (_, attributes, shapes) => {
    lists.push(shapes.match(SHAPE) ?? []);
    return `<g${attributes} data-shapes=""></g>`;
  });
  if (sheet.firstChild) patch(sheet.firstChild, parsed(outline));
  else sheet.append(parsed(outline));
  sheet.querySelectorAll("[data-shapes]").forEach((group, at) => fill(group, lists[at]));
}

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
  el.append(sheet, spoken);

  const targets = () => [...sheet.querySelectorAll("[data-key]")];
  let current = 0; // Tab stops at this one target, and the arrow keys move between them.
  let frame = null;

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
    set(sheet, "aria-busy", Boolean(asked));
  }

  function draw() {
    frame = null;
    if (!drawing.get("svg")) return;
    const focused = sheet.contains(document.activeElement);
    show(sheet, drawing.get("svg"));
    spoken.textContent = sheet.firstChild.getAttribute("aria-label");
    setTabStop();
    if (focused) targets()[current]?.focus({ preventScroll: true });
    frameChosen();
    if (asked && same(asked, drawing.get("room"))) {
      asked = null;
      askForRoom();
    }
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

  // A dragged slider sends pictures faster than the screen shows them: draw only the newest.
  // The picture that is saved with the notebook can wait for a pause.
  let pause = null;
  function drawSoon() {
    frame ??= requestAnimationFrame(draw);
    clearTimeout(pause);
    pause = setTimeout(() => model.send({ settled: true }), 500);
  }
  drawing.on("change:svg change:room", drawSoon);
  drawing.on("change:chosen", frameChosen);
  draw();
  return () => {
    drawing.off("change:svg change:room", drawSoon);
    drawing.off("change:chosen", frameChosen);
    cancelAnimationFrame(frame);
    clearTimeout(pause);
    arrival.disconnect();
    describing?.disconnect();
  };
}

export default { render };
