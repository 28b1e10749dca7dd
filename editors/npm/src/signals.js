// Only the main thread hears a signal. It tells Python's thread through shared memory, so
// that Python can finish the file that it is writing.

const { constants } = require("node:os");

// Pyodide reads the first cell, and sets it back to 0.
const [SIGNAL, IS_WAITING] = [0, 1];
const POLL_MILLISECONDS = 20;

/** For the main thread. Returns the shared memory. */
function passSignalsOn() {
  const shared = new Int32Array(new SharedArrayBuffer(8));
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      Atomics.store(shared, SIGNAL, constants.signals[name]);
      // While Python waits for input it looks for no signal, and is writing no file.
      setInterval(() => {
        if (!Atomics.load(shared, IS_WAITING)) return;
        process.removeAllListeners(name);
        process.kill(process.pid, name);
      }, POLL_MILLISECONDS).unref();
    });
  }
  return shared;
}

/** For Python's thread. Returns the result of `read`. */
function waitingForInput(shared, read) {
  Atomics.store(shared, IS_WAITING, 1);
  try {
    return read();
  } finally {
    Atomics.store(shared, IS_WAITING, 0);
  }
}

module.exports = { passSignalsOn, waitingForInput };
