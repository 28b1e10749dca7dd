// Runs the command on a text, away from the page's thread.

import { loadFormatter } from "../../bridge/bridge.js";
import { download } from "./download.js";

async function start() {
  const folder = new URL("runtime", location.href).href;
  self.fetch = await download(folder, ABOUT.sizes, (progress) => postMessage({ progress }));
  const read = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());
  const { runOnText } = await loadFormatter(folder, read);
  onmessage = ({ data: { words, input } }) => {
    try {
      const started = performance.now();
      const result = runOnText(words, input);
      postMessage({ result: { ...result, milliseconds: performance.now() - started } });
    } catch (error) {
      postMessage({ crash: explain(error) });
    }
  };
}

function explain(error) {
  // A browser's stack is small, and each browser has its own words for the end of it.
  return /call stack|too much recursion/i.test(error.message)
    ? "the code nests too deeply for this browser; use an installed cstfmt"
    : `the formatter could not run: ${error.message}`;
}

start().then(
  () => postMessage({ isReady: true }),
  // A traceback ends with its cause.
  (error) => postMessage({ failure: String(error.message).trim().split("\n").at(-1) }),
);
