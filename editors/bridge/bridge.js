// The `fmt` command, on Python compiled to WebAssembly. The extension and the playground
// reach the formatter only through its command line, so they repeat none of it.

import { unzipSync } from "fflate";
import { loadPyodide } from "pyodide";

/**
 * Starts Python, with the formatter and its libraries installed.
 *
 * @param {string} folder The path or URL of what `buildRuntime` made.
 * @param {(file: string) => Promise<Uint8Array>} read Reads a file of that folder.
 */
export async function loadFormatter(folder, read) {
  const python = await loadPyodide({
    indexURL: folder,
    async fsInit(FS, { sitePackages }) {
      const files = unzipSync(await read(`${folder}/packages.zip`));
      for (const [name, content] of Object.entries(files)) {
        const file = `${sitePackages}/${name}`;
        FS.mkdirTree(file.slice(0, file.lastIndexOf("/")));
        FS.writeFile(file, content, { canOwn: true });
      }
    },
  });
  const { main } = python.pyimport("fmt.__main__");

  /**
   * Runs the command and returns its exit status. If this throws, Python is beyond repair.
   * Each stream is a function that fills or takes a buffer, and returns a count of bytes.
   */
  function run(words, { stdin, stdout, stderr }) {
    python.setStdin({ read: stdin });
    python.setStdout({ write: stdout });
    python.setStderr({ write: stderr });
    const list = python.toPy(words);
    const status = main(list);
    list.destroy();
    return status;
  }

  /** Like `run`, with `input` on stdin. Returns `{status, stdout, stderr}`. */
  function runOnText(words, input) {
    const [stdout, stderr] = [collector(), collector()];
    const status = run(words, { stdin: reader(input), stdout, stderr });
    return { status, stdout: stdout.text, stderr: stderr.text };
  }

  return { run, runOnText, files: python.FS };
}

function reader(text) {
  let rest = new TextEncoder().encode(text);
  return (buffer) => {
    const part = rest.subarray(0, buffer.length);
    buffer.set(part);
    rest = rest.subarray(part.length);
    return part.length;
  };
}

function collector() {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  function write(bytes) {
    write.text += decoder.decode(bytes, { stream: true });
    return bytes.length;
  }
  write.text = "";
  return write;
}
