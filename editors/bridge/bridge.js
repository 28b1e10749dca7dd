// The `fmt` command, on Python compiled to WebAssembly. The extension, the npm package and
// the playground reach the formatter only through its command line, so they repeat none
// of it.

import { unzipSync } from "fflate";
import { loadPyodide } from "pyodide";

/**
 * Starts Python, with the formatter and its libraries installed.
 *
 * @param {string} folder The path or URL of what `buildRuntime` made.
 * @param {(file: string) => Promise<Uint8Array>} read Reads a file of that folder.
 * @param {object} options More options for Pyodide.
 */
export async function loadFormatter(folder, read, options = {}) {
  let sitePackages;
  const [archive, python] = await Promise.all([
    read(`${folder}/packages.zip`),
    loadPyodide({
      indexURL: folder,
      fsInit: async (_, folders) => ({ sitePackages } = folders),
      _sysExecutable: "cstfmt",
      ...options,
    }),
  ]);
  // Not in `fsInit`: Pyodide refuses a snapshot if it finds packages there when it starts.
  unpack(archive, python.FS, sitePackages);
  // Pyodide puts the current folder first, where a project may have a `fmt.py` of its own.
  python.runPython(`
    import sys
    sys.path[:] = filter(None, sys.path)
    sys.argv[:] = ["cstfmt"]
  `);

  /** Takes Pyodide's handlers: `{read, isatty}` for stdin, and else `{write, isatty}`. */
  function connect({ stdin, stdout, stderr }) {
    python.setStdin(stdin);
    python.setStdout(stdout);
    python.setStderr(stderr);
  }

  /** Runs the command and returns its exit status. If this throws, Python is beyond repair. */
  function run(words) {
    const { main } = python.pyimport("fmt.__main__");
    const list = python.toPy(words);
    const status = main(list);
    list.destroy();
    return status;
  }

  /** Like `run`, with `input` on stdin. Returns `{status, stdout, stderr}`. */
  function runOnText(words, input) {
    const [stdout, stderr] = [collector(), collector()];
    connect({ stdin: reader(input), stdout, stderr });
    return { status: run(words), stdout: stdout.text, stderr: stderr.text };
  }

  return { connect, run, runOnText, python };
}

function unpack(archive, FS, target) {
  const files = Object.entries(unzipSync(archive));
  const folderOf = ([name]) => name.slice(0, name.lastIndexOf("/") + 1);
  for (const folder of new Set(files.map(folderOf))) FS.mkdirTree(`${target}/${folder}`);
  for (const [name, content] of files) {
    FS.writeFile(`${target}/${name}`, content, { canOwn: true });
  }
}

function reader(text) {
  let rest = new TextEncoder().encode(text);
  return {
    read(buffer) {
      const part = rest.subarray(0, buffer.length);
      buffer.set(part);
      rest = rest.subarray(part.length);
      return part.length;
    },
  };
}

function collector() {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return {
    text: "",
    write(bytes) {
      this.text += decoder.decode(bytes, { stream: true });
      return bytes.length;
    },
  };
}
