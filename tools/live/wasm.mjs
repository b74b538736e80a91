// Runs the job that wasm.py writes to standard input.
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const { runtime, script, argv, mounts } = await json(process.stdin);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const python = await loadPyodide({ indexURL: join(runtime, "/") });
for (const [place, root] of Object.entries(mounts)) python.mountNodeFS(place, root);
python.pyimport("sys").argv = python.toPy(argv);
try {
  await python.runPythonAsync(script, { filename: argv[0] });
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
