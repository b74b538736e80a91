// Checks that this browser can run the course, then starts JupyterLite and opens what was asked for.
//
// ?open=PATH opens a file, and &run=CELL then runs it, if it is one of the course's notebooks.
// ?case#PAYLOAD opens the workbench, which reads the payload from `window.rgcSite` as data.

import { linkToBook, say } from "./bar.js";
import { Desk } from "./desk.js";
import { letMenusBeTapped } from "./touch.js";
import { revalidate } from "./editions.js";

const asked = new URLSearchParams(location.search);
window.rgcSite = {
  address: new URL("../..", location.href).href,
  linked: asked.has("case") ? location.hash.slice(1) : null,
};
// A second link that differs only after the # loads no page by itself.
addEventListener("hashchange", () => location.search === "?case" && location.reload());

function hasStorage() {
  return new Promise((resolve) => {
    const request = indexedDB.open("rgc-probe");
    request.onsuccess = () => resolve(!request.result.close());
    request.onerror = () => resolve(false);
  }).catch(() => false);
}

async function whatIsMissing() {
  if (typeof WebAssembly !== "object") return "has no WebAssembly, or has it switched off";
  if (!(await hasStorage())) return "gives this site no storage, so your work would be lost";
  return null;
}

// Into the browser's cache, while JupyterLab loads. The kernel would ask only after that.
async function fetchPython(sizes, report) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  const megabytes = (bytes) => Math.round(bytes / 1e6);
  let fetched = 0;
  const fetchOne = async (path) => {
    const reply = await fetch(`../${path}`, { cache: "force-cache" });
    if (!reply.ok) throw new Error(`the site answered ${reply.status} for ${path}`);
    const reader = reply.body.getReader();
    for (let piece; (piece = (await reader.read()).value); ) {
      fetched += piece.length;
      report(`Fetching Python: ${megabytes(fetched)} of ${megabytes(total)} MB. It is kept for next time.`);
    }
  };
  await Promise.all(Object.keys(sizes).map(fetchOne));
}

async function startJupyter() {
  await revalidate("jupyter-lite.json", "api/contents/all.json", "api/contents/notebooks/all.json");
  const failed = new Promise((_, reject) => {
    const lost = ({ target }) => target.src && reject(new Error("a script did not arrive"));
    document.head.addEventListener("error", lost, { capture: true });
  });
  const started = async () => {
    await import("../config-utils.js");
    while (!window.jupyterapp) await new Promise((resolve) => setTimeout(resolve, 20));
    await jupyterapp.restored;
    return jupyterapp;
  };
  return Promise.race([started(), failed]);
}

async function start() {
  say("Starting…");
  const course = await (await fetch("../course.json", { cache: "no-cache" })).json();
  const wanted = asked.has("case") ? course.case : asked.get("open");
  linkToBook(wanted, course);
  const missing = await whatIsMissing();
  if (missing) return say(`The labs cannot run here: this browser ${missing}. The book has every chapter, with its pictures.`, true);

  const python = fetchPython(course.python, say).then(() => say("Loading JupyterLab…"));
  const [app] = await Promise.all([startJupyter(), python]);
  letMenusBeTapped();
  const desk = new Desk(app, course);
  const panel = await desk.open(wanted);
  if (asked.has("run") || asked.has("case")) {
    if (panel?.context.path === wanted && wanted in course.editions) await desk.run(panel, asked.get("run"));
  }
}

start().catch((error) => say(`The live notebooks could not start: ${error.message}. Load the page again, or read the book.`, true));
