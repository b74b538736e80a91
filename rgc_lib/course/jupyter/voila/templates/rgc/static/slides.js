// Shows a notebook a screen at a time. Every heading starts a screen, and a long section runs on
// to the next. Blocks are only ever hidden, never moved, so the labs keep their state.
(() => {
  const [WIDTH, HEIGHT] = [1280, 720];
  const PICTURE = { least: 920, most: 1200 }; // its width; labs are drawn to be read at 920
  const ZOOM = { least: 80, most: 115 }; // per cent, for text; what is still too tall scrolls
  const body = document.body;
  const stage = document.querySelector("#rendered_cells > div");
  const control = (id) => document.getElementById(id);
  const blocks = [...stage.querySelectorAll(".prose > *, .code, .result")];
  const folds = [...stage.querySelectorAll("details")];
  let screens = [];
  let at = 0;
  let offeredFullScreen = false;

  const isHeading = (block) => block.matches("h1, h2, h3");
  const introduces = (block, next) =>
    block.matches("p") && (next.matches("ol, ul, table, .result") || /:$/.test(block.textContent));
  const overflows = () => stage.scrollHeight > stage.clientHeight + 18; // less the last block's gap
  const setPictures = (width) => stage.style.setProperty("--picture", `${width}px`);

  function reveal(some) {
    blocks.forEach((block) => block.classList.toggle("off", !some.includes(block)));
  }

  // Measure with every answer open, so that opening one never pushes anything off the screen.
  function withFoldsOpen(measure) {
    const closed = folds.filter((fold) => !fold.open);
    closed.forEach((fold) => (fold.open = true));
    measure();
    closed.forEach((fold) => (fold.open = false));
  }

  function fits(some) {
    reveal(some);
    return !overflows();
  }

  function paginate() {
    const withCode = body.classList.contains("with-code");
    screens = [[]];
    setPictures(PICTURE.least);
    blocks.forEach((block) => (block.style.zoom = ""));
    for (const block of blocks.filter((each) => withCode || !each.matches(".code"))) {
      const screen = screens.at(-1);
      const begins = isHeading(block) && !screen.every(isHeading);
      if (!screen.length || (!begins && fits([...screen, block]))) {
        screen.push(block);
        continue;
      }
      const carried = !begins && screen.length > 1 && introduces(screen.at(-1), block);
      if (screen.every(isHeading)) screen.push(block);
      else screens.push(carried && fits([screen.at(-1), block]) ? [screen.pop(), block] : [block]);
    }
    const starts = screens.flatMap(([first], index) =>
      first && isHeading(first) ? [new Option(first.dataset.title, index)] : [],
    );
    control("sections").replaceChildren(...starts);
  }

  // Make the pictures as large as the screen allows. On a screen without any, the text grows.
  function fill(screen) {
    const text = screen.filter((block) => !isHeading(block) && !block.querySelector("svg.rgc, img"));
    const setZoom = (percent) => text.forEach((block) => (block.style.zoom = percent / 100));
    let zoom = screen.every((block) => isHeading(block) || text.includes(block)) ? ZOOM.most : 100;
    setZoom(zoom);
    let width = PICTURE.most;
    do setPictures(width);
    while (overflows() && (width -= 20) >= PICTURE.least);
    while (overflows() && (zoom -= 5) >= ZOOM.least) setZoom(zoom);
  }

  function show(index) {
    at = Math.max(0, Math.min(index, screens.length - 1));
    reveal(screens[at]);
    withFoldsOpen(() => fill(screens[at]));
    stage.scrollTop = 0;
    stage.focus({ preventScroll: true });
    const sections = control("sections");
    sections.selectedIndex = [...sections.options].findLastIndex((each) => each.value <= at);
    control("place").value = `${at + 1} / ${screens.length}`;
    history.replaceState(null, "", `#${at + 1}`);
  }

  function layOut() {
    const first = screens[at]?.find((block) => !block.matches(".code"));
    withFoldsOpen(paginate);
    show(first ? screens.findIndex((screen) => screen.includes(first)) : at);
  }

  function toggleFullScreen() {
    offeredFullScreen = true;
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen?.().catch(() => {});
  }

  // One button does it all: the rest of a tall screen, then each answer, then the next screen.
  function forward() {
    if (!offeredFullScreen) toggleFullScreen(); // a browser allows it only on a key or a click
    const isAnswer = (block) => block.matches("details:not([open])") && /^\s*Answer/.test(block.textContent);
    const answer = screens[at].find(isAnswer);
    if (overflows() && stage.scrollTop + stage.clientHeight < stage.scrollHeight - 2) {
      stage.scrollTop += 0.8 * stage.clientHeight;
    } else if (answer) answer.open = true;
    else if (at < screens.length - 1) show(at + 1);
  }

  function back() {
    if (stage.scrollTop > 0) stage.scrollTop = 0;
    else show(at - 1);
  }

  function toggleCode() {
    control("show-code").setAttribute("aria-pressed", body.classList.toggle("with-code"));
    layOut();
  }

  const ALWAYS = { PageDown: forward, PageUp: back }; // a presenter's remote sends these
  const KEYS = {
    ...ALWAYS, ArrowRight: forward, " ": forward, ArrowLeft: back, c: toggleCode, f: toggleFullScreen,
    Home: () => show(0), End: () => show(screens.length),
  };

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const busy = event.target.closest("input, textarea, select, [role=slider], [data-key]");
    const presses = event.key === " " && event.target.closest("button, summary");
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = (busy || presses ? ALWAYS : KEYS)[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  function scale() {
    body.style.setProperty("--scale", Math.min(innerWidth / WIDTH, innerHeight / HEIGHT));
  }

  // Voilà draws the outputs and the mathematics late, and sends no word when it has finished.
  async function drawn() {
    const all = (selector) => [...stage.querySelectorAll(selector)];
    const hasRawMaths = (node) => node.nodeType === Node.TEXT_NODE && /\$[^$]+\$/.test(node.data);
    const pending = () =>
      !stage.closest("#main") ||
      !stage.offsetHeight ||
      all(".result script[type*=voila], [data-lab]:not(:has(svg.rgc))").length ||
      all("img").some((image) => !image.complete) ||
      all(".prose :is(p, li, td)").some((each) => [...each.childNodes].some(hasRawMaths));
    const patience = performance.now() + 60_000; // after which we show what there is
    let height = -1;
    while ((pending() || height !== stage.scrollHeight) && performance.now() < patience) {
      height = stage.scrollHeight;
      await new Promise((resolve) => setTimeout(resolve, 400));
    }
    await document.fonts.ready;
  }

  async function start() {
    blocks.forEach((block) => block.classList.add("block"));
    blocks.filter(isHeading).forEach((each) => (each.dataset.title = each.textContent.replace(/[$¶]/g, "")));
    // Only this notebook is served, so a link to another page of the course would lead nowhere.
    stage.querySelectorAll(".prose a:not([href^='http'])").forEach((link) => link.removeAttribute("href"));
    Object.assign(stage, { id: "stage", tabIndex: -1 });
    scale();
    addEventListener("resize", scale);
    await drawn();
    const asked = () => (parseInt(location.hash.slice(1)) || 1) - 1;
    at = asked();
    layOut();
    addEventListener("hashchange", () => show(asked()));
    addEventListener("keydown", onKey, true);
    const buttons = { back, on: forward, "show-code": toggleCode, "full-screen": toggleFullScreen };
    Object.entries(buttons).forEach(([id, action]) => (control(id).onclick = action));
    control("sections").onchange = ({ target }) => show(Number(target.value));
    control("bar").hidden = false;
    body.classList.add("ready");
  }

  start();
})();
