#!/usr/bin/env node
// `cstfmt` as a Node.js program: the npm package's command, and the extension's own copy.

const fs = require("node:fs");
const path = require("node:path");
const tty = require("node:tty");
const { isMainThread, Worker, workerData } = require("node:worker_threads");
const { loadFormatter } = require("../../bridge/bridge.js");
const { imitateHost } = require("./host");
const { passSignalsOn, waitingForInput } = require("./signals");

// Enough that Python reaches the end of its own stack first, which it survives.
const STACK_MEGABYTES = 256;
const FAILED = 2;

/** Only a new thread can choose the size of its stack. */
function startThread() {
  const worker = new Worker(__filename, {
    workerData: { words: process.argv.slice(2), signals: passSignalsOn() },
    // Else Node.js makes them non-blocking, and Pyodide sleeps whenever a pipe is full.
    stdout: true,
    stderr: true,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  worker.on("exit", (status) => (process.exitCode ??= status));
  worker.on("error", (error) => {
    console.error(`fmt: error: the formatter could not run: ${error.message}`);
    process.exitCode = FAILED;
  });
}

async function run({ words, signals }) {
  const folder = path.join(__dirname, "runtime");
  const formatter = await loadFormatter(folder, fs.promises.readFile, {
    _loadSnapshot: fs.readFileSync(path.join(folder, "snapshot.bin")),
  });
  const { python } = formatter;
  formatter.connect({
    stdin: { read: (buffer) => waitingForInput(signals, () => readInput(buffer)) },
    stdout: output(1),
    stderr: output(2),
  });
  imitateHost(python);
  python.setInterruptBuffer(signals);
  return formatter.run(words);
}

function output(descriptor) {
  return {
    write: (bytes) => fs.writeSync(descriptor, bytes),
    isatty: tty.isatty(descriptor),
  };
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

if (isMainThread) startThread();
else run(workerData).then(process.exit);
