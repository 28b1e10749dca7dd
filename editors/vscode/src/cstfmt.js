// The built-in `cstfmt`: a Node.js program that stands in for an installed one.

const fs = require("node:fs");
const path = require("node:path");
const { isMainThread, Worker } = require("node:worker_threads");
const { loadFormatter } = require("../../bridge/bridge.js");
const { showHostFiles } = require("./host-files");

// Enough that Python reaches the end of its own stack first, which it survives.
const STACK_MEGABYTES = 256;

async function run(words) {
  const folder = path.join(__dirname, "runtime");
  const formatter = await loadFormatter(folder, fs.promises.readFile);
  showHostFiles(formatter.files);
  return formatter.run(words, {
    stdin: readInput,
    stdout: (bytes) => fs.writeSync(1, bytes),
    stderr: (bytes) => fs.writeSync(2, bytes),
  });
}

function readInput(buffer) {
  try {
    return fs.readSync(0, buffer);
  } catch (error) {
    // This is how Windows ends a pipe.
    if (error.code === "EOF") return 0;
    throw error;
  }
}

const argv = process.argv.slice(2);
if (isMainThread) {
  // Only a new thread can choose the size of its stack.
  const worker = new Worker(__filename, {
    argv,
    // Else Node.js makes stdout non-blocking, and Pyodide sleeps whenever the pipe is full.
    stdout: true,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  worker.on("exit", (status) => (process.exitCode = status));
} else {
  run(argv).then(process.exit);
}
