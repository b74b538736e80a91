// Opens and runs notebooks, and keeps the bar and the address true to the one in front.

import { linkToBook, part, say } from "./bar.js";
import { isOutOfDate, revalidate, setAside } from "./editions.js";
import { goToHeading, keepPlace } from "./place.js";

const SLOW = 90_000; // milliseconds after which Python has probably failed to start

// The kernel calls itself idle long before Python is there, so ask it something.
async function answered(sessionContext) {
  await sessionContext.ready;
  const kernel = sessionContext.session?.kernel;
  const ask = () => kernel.requestIsComplete({ code: "" });
  while (kernel && !kernel.isDisposed) {
    if (await ask().catch(() => null)) return; // a restart cancels the question
  }
}

// If our save overlaps the autosave, the later one finds a newer file, and asks the reader about it.
function saveInTurn(context) {
  const save = context.save.bind(context);
  let latest = Promise.resolve();
  context.save = () => (latest = latest.then(save, save));
}

export class Desk {
  // For each notebook's panel: whether its Python has started, and whether it has been run.
  states = new WeakMap();
  news = ""; // said until the next action

  constructor(app, course) {
    Object.assign(this, { app, course, last: `rgc-last ${rgcSite.address}` });
    const act = (name, action) =>
      part(name).addEventListener("click", () => action().catch((error) => this.tell(`That failed: ${error.message}`)));
    act("about", async () => part("work").showModal());
    act("run", () => this.run(this.panel));
    act("update", () => this.refresh(this.panel));
    act("fresh", () => this.refresh(this.panel));
    act("download", async () => {
      await this.panel.context.save();
      await app.commands.execute("docmanager:download");
    });
    part("about").hidden = false;
    addEventListener("keydown", () => this.news && this.tell(""), { capture: true });
    app.shell.collapseLeft();
    app.shell.currentChanged.connect(() => this.turnedTo(app.shell.currentWidget));
    app.commands.commandExecuted.connect(async (_, { id, args, result }) => {
      if (id !== "rendermime:handle-local-link" || !args.id) return;
      await result;
      if (this.panel?.context.path === args.path) goToHeading(this.panel, args.id);
    });
    document.addEventListener("visibilitychange", () => this.saveAll()); // a tablet may never come back
  }

  // In a window without the focus, Firefox makes no widget the current one.
  get panel() {
    const { shell } = this.app;
    const widget = shell.currentWidget ?? [...shell.widgets("main")].find((each) => each.isVisible);
    return widget?.content?.model?.cells ? widget : null;
  }

  // With no path, or one that is not there, it opens where the reader was last.
  async open(wanted) {
    const { contents } = this.app.serviceManager;
    for (const path of [wanted, localStorage.getItem(this.last), this.course.first].filter(Boolean)) {
      if (path in this.course.editions) await revalidate(`files/${path}`);
      if (!(await contents.get(path, { content: false }).then(Boolean, () => false))) continue;
      const panel = await this.app.commands.execute("docmanager:open", { path });
      await panel.context.ready;
      for (const other of [...this.app.shell.widgets("main")]) if (!other.context) other.close(); // the launcher
      if (wanted && path !== wanted) this.tell(`There is no file called ${wanted} here.`);
      return panel;
    }
  }

  // A cell at a time, unlike Run All Cells: a lab then answers clicks while later cells still wait,
  // and those keep their saved pictures until their turn.
  async run(panel, cellId) {
    const state = this.stateOf(panel);
    const notebook = panel.content;
    const queue = notebook.widgets.filter((cell) => cell.model.type === "code");
    Object.assign(state, { run: true, queue });
    this.tell("");
    const letGo = keepPlace(notebook, cellId);
    try {
      await state.started;
      for (; queue.length && state.queue === queue; queue.shift()) {
        this.show();
        const [cell] = queue;
        const reply = cell.isDisposed ? null : await cell.constructor.execute(cell, panel.sessionContext);
        if (reply && reply.content.status !== "ok") {
          state.run = false;
          letGo();
          notebook.scrollToCell(cell, "start");
          return this.tell("This cell has an error, so the cells after it were not run.");
        }
      }
    } catch (error) {
      if (state.queue === queue && !panel.isDisposed) throw error; // else a restart or closing ended it
    } finally {
      queue.length = 0;
      setTimeout(letGo, 2000); // the last labs are still finding their size
      this.saveAll(); // autosave backs off while the page is busy
      this.show();
    }
  }

  async refresh(panel) {
    const { path } = panel.context;
    const kept = await setAside(panel, this.app.serviceManager.contents);
    await this.open(path);
    this.tell(`This is a fresh copy. Yours is kept as ${kept}.`);
  }

  saveAll() {
    for (const { context } of this.app.shell.widgets("main")) if (context?.model.dirty) context.save();
  }

  stateOf(panel) {
    if (this.states.has(panel)) return this.states.get(panel);
    const { sessionContext, context } = panel;
    const state = { ready: false, slow: false, run: false, queue: [], lost: false };
    this.states.set(panel, state);
    saveInTurn(context);
    let timer;
    const begin = () => {
      clearTimeout(timer);
      timer = setTimeout(() => this.show((state.slow = true)), SLOW);
      state.ready = false;
      state.started = answered(sessionContext).then(() => {
        clearTimeout(timer);
        Object.assign(state, { ready: true, slow: false });
        this.show();
      });
    };
    begin();
    sessionContext.statusChanged.connect((_, status) => {
      if (status === "restarting") {
        Object.assign(state, { run: false, queue: [] });
        begin();
      }
      this.showSoon();
    });
    context.saveState.connect((_, saving) => {
      if (saving !== "started") this.show((state.lost = saving === "failed"));
    });
    context.ready.then(() => this.show());
    return state;
  }

  turnedTo(widget) {
    const path = widget?.context?.path;
    this.news = "";
    if (path) {
      const isCase = path === this.course.case;
      const address = isCase ? `?case#${rgcSite.linked ?? ""}` : `?${new URLSearchParams({ open: path })}`;
      history.replaceState(null, "", address.replaceAll("%2F", "/"));
      if (!isCase) localStorage.setItem(this.last, path);
      linkToBook(path, this.course);
    }
    this.show();
  }

  tell(news) {
    this.news = news;
    this.show();
  }

  // Every click in a lab makes the kernel busy for a moment, which is no news.
  showSoon() {
    this.timer ??= setTimeout(() => this.show((this.timer = null)), 400);
  }

  show() {
    const { panel, course } = this;
    const state = panel && this.stateOf(panel);
    const old = Boolean(panel) && isOutOfDate(panel, course);
    part("run").hidden = !panel || state.run;
    part("update").hidden = !old;
    part("download").hidden = !panel;
    part("fresh").hidden = !(panel?.context.path in course.editions);
    const running = panel?.content.widgets.filter((cell) => cell.model.executionState === "running");
    const waiting = state?.queue.length || running?.length;
    if (waiting) this.showSoon();
    if (state?.lost) say("The browser did not save this notebook. Download it, under Your work.", true);
    else if (this.news) say(this.news);
    else if (state?.slow) say("Python is taking long to start. Load the page again, or read the book.", true);
    else if (state && !state.ready) say("Starting Python…");
    else if (waiting) say(`Running: ${waiting} ${waiting > 1 ? "cells" : "cell"} to go…`);
    else if (old) say("The site has a newer edition of this notebook. If you take it, your copy is kept.", true);
    else say("Your work is saved in this browser every few seconds.");
  }
}
