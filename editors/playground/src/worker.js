// Runs the command on a text, away from the page's thread.

import { loadFormatter } from "../../bridge/bridge.js";

const loading = loadFormatter(new URL("runtime", location.href).href, async (url) => {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return new Uint8Array(await response.arrayBuffer());
});

onmessage = async ({ data: { words, input } }) => {
  try {
    const { runOnText } = await loading;
    const start = performance.now();
    postMessage({ ...runOnText(words, input), milliseconds: performance.now() - start });
  } catch (error) {
    postMessage({ crash: explain(error) });
  }
};

function explain(error) {
  // A browser's stack is small, and each browser has its own words for the end of it.
  return /call stack|too much recursion/i.test(error.message)
    ? "the code nests too deeply for this browser; use an installed cstfmt"
    : `the formatter could not run: ${error.message}`;
}
