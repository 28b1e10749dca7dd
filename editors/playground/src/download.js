// Downloads the runtime. Pyodide would do it itself, but with no word of its progress, and
// it waits for ever if a file is missing.

/**
 * Resolves to a stand-in for `fetch` that answers from memory.
 *
 * @param {Record<string, number>} sizes The bytes of each file in `folder`.
 * @param {(share: number) => void} onProgress
 */
export async function download(folder, sizes, onProgress) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let received = 0;
  const count = (bytes) => onProgress((received += bytes) / total);
  const files = new Map();
  await Promise.all(
    Object.entries(sizes).map(async ([name, size]) => {
      const url = `${folder}/${name}`;
      try {
        files.set(url, await downloadFile(url, size, count));
      } catch (error) {
        const reason = error instanceof TypeError ? "the connection failed" : error.message;
        throw new Error(`${name} did not arrive: ${reason}`);
      }
    }),
  );
  return async (url) => new Response(files.get(String(url)));
}

async function downloadFile(url, size, count) {
  // The browser may hold the files of another version.
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const parts = [];
  const reader = response.body.getReader();
  for (let part; (part = (await reader.read()).value);) {
    parts.push(part);
    count(part.length);
  }
  const file = new Blob(parts, { type: url.endsWith(".wasm") ? "application/wasm" : "" });
  if (file.size !== size) throw new Error("it is cut short, or of another version");
  return file;
}
