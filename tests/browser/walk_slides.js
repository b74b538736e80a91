// Presses Page Down through the whole show, and measures each screen when all of it is revealed.
// Then it presses Page Up all the way back.
// Lengths are in pixels of the window. A picture that the kernel redraws is measured at every step.
async () => {
  const stage = document.getElementById("stage");
  const place = () => document.getElementById("place").value;
  const press = (key) => stage.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true });
  const all = (selector, within = stage) => [...within.querySelectorAll(selector)].filter(isShown);
  const everyBlock = [...stage.querySelectorAll(".block")];
  const scale = stage.getBoundingClientRect().width / stage.offsetWidth;

  function texts(within) {
    const found = [];
    const walker = document.createTreeWalker(within, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode;
      const isSpokenOnly = parentElement.closest(".rgc-spoken, mjx-assistive-mml, title, option");
      if (data.trim() && !isSpokenOnly && isShown(parentElement)) found.push(parentElement);
    }
    return [...found, ...all("input[type=text], select, textarea", within)];
  }

  function sizeOf(element) {
    const matrix = element.getScreenCTM?.();
    const factor = matrix ? Math.hypot(matrix.a, matrix.b) : scale * element.currentCSSZoom;
    return parseFloat(getComputedStyle(element).fontSize) * factor;
  }

  function overflow(blocks) {
    const floor = document.getElementById("bar").getBoundingClientRect().top;
    const things = blocks.flatMap((block) => [...texts(block), ...all("img, svg.rgc, mjx-math, table, button", block)]);
    const beyond = things.map((thing) => {
      const box = thing.getBoundingClientRect();
      const frame = thing.closest(".exhibit");
      if (frame) return Math.max(-box.left, box.right - innerWidth, frame.getBoundingClientRect().bottom - floor);
      if (thing.matches(".block")) box.height -= scale * parseFloat(getComputedStyle(thing).paddingBottom);
      return Math.max(-box.left, -box.top, box.right - innerWidth, box.bottom - floor);
    });
    return Math.floor(Math.max(0, ...beyond, ...blocks.map((block) => block.scrollWidth - block.clientWidth - 1)));
  }

  function measure() {
    const blocks = all(".block");
    const [lab] = all(".rgc-lab");
    const drawn = lab ? [lab] : all("svg.rgc");
    const sizes = drawn.flatMap(texts).map(sizeOf).sort((a, b) => a - b);
    const prose = blocks.flatMap(texts).filter((each) => !each.closest(".rgc-lab, svg"));
    const targets = lab ? all("[data-key], button, .noUi-handle", lab).map((each) => each.getBoundingClientRect()) : [];
    const kindOf = (block) =>
      block.matches(".result") ? (all("svg.rgc, img", block).length ? "picture" : "output")
      : block.matches(".code") ? "code" : block.localName;
    return {
      place: place(),
      kinds: blocks.map(kindOf),
      blocks: blocks.map((block) => everyBlock.indexOf(block)),
      text: blocks.filter((block) => !block.matches(".lab")).map((block) => block.innerText).join("\n"),
      lab: lab ? (lab.querySelector(".rgc-panels") ? "workbench" : "plain") : null,
      overflow: overflow(blocks),
      units: Math.max(0, ...all("svg.rgc").map((svg) => svg.viewBox.baseVal.height)),
      scrolls: all(".exhibit").some((frame) => frame.scrollHeight > frame.clientHeight + 1),
      prose: Math.min(999, ...prose.map(sizeOf)),
      least: sizes[0] ?? 999,
      median: sizes[Math.floor(sizes.length / 2)] ?? 999,
      target: Math.min(999, ...targets.flatMap((box) => [box.width, box.height])),
    };
  }

  const until = async (condition) => {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve, 20));
  };
  const step = () => all(".rgc-reveal .mod-active")[0]?.textContent;
  const picture = () => all(".rgc-lab svg.rgc")[0]?.innerHTML;
  const state = () => [place(), step(), ...["details[open]", ".block", ".fa-pause"].map((each) => all(each).length), ...[stage, ...all(".exhibit")].map((box) => box.scrollTop)].join();

  // Press the key, wait for any picture that it asks for, and say what it changed.
  async function turn(key) {
    const [lastState, lastPlace, lastStep] = [state(), place(), step()];
    const lastPicture = lastStep && picture();
    press(key);
    const [moved, left] = [state() !== lastState, place() !== lastPlace];
    const stepped = !left && step() !== lastStep;
    if (stepped) await until(() => picture() !== lastPicture);
    await until(() => !all("[aria-busy=true]").length);
    return { moved, left, stepped };
  }

  const found = [];
  press("Home");
  for (let moved = true; moved; ) {
    const isWhole = !all("details:not([open]):not(.rgc-lab *)").length && !stage.querySelector(".veiled:not(.off)");
    const screen = isWhole && measure();
    const change = await turn("PageDown");
    moved = change.moved;
    if (screen && (change.stepped || change.left || !moved)) found.push(screen);
  }
  while ((await turn("PageUp")).moved);
  return found;
}
