// Builds what `loadFormatter` loads: Pyodide, and the project as pip would install it.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";
import { unzipSync, zipSync } from "fflate";
import { loadPyodide } from "pyodide";
import { loadFormatter } from "./bridge.js";

export const EDITORS = fileURLToPath(new URL("..", import.meta.url));
const PROJECT = path.dirname(EDITORS);
const PYODIDE = path.join(EDITORS, "node_modules", "pyodide");
const PYTHON = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
// What earlier builds left would find its way into this one.
const NOT_SOURCE = /^(\..*|__pycache__|build|dist|editors|.*\.(egg-info|so|pyd))$/;

/** Returns `{folder, version, ask}`. `ask(...words)` is what the command prints. */
export async function buildRuntime(folder) {
  emptyFolder(folder);
  for (const name of ["pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"]) {
    fs.copyFileSync(path.join(PYODIDE, name), path.join(folder, name));
  }
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "cstfmt-"));
  try {
    const python = await loadPyodide();
    python.mountNodeFS("/packages", installProject(scratch));
    python.mountNodeFS("/runtime", folder);
    python.runPython(script("precompile.py"));
    // Pyodide makes files that anyone may write.
    for (const name of fs.readdirSync(folder)) fs.chmodSync(path.join(folder, name), 0o644);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  const { runOnText } = await loadFormatter(folder, fs.promises.readFile);
  function ask(...words) {
    const { status, stdout, stderr } = runOnText(words, "");
    if (status !== 0) throw new Error(stderr);
    return stdout;
  }
  return { folder, version: ask("--version").split(" ")[1], ask };
}

/**
 * The same runtime, for a local disk, where size matters less than the time to start. It
 * gains a snapshot of Python's memory with the formatter loaded, and loses compression.
 */
export async function withSnapshot(runtime, folder) {
  emptyFolder(folder);
  fs.cpSync(runtime.folder, folder, { recursive: true });
  const packages = path.join(folder, "packages.zip");
  fs.writeFileSync(packages, zipSync(unzipSync(fs.readFileSync(packages)), { level: 0 }));
  const options = { _makeSnapshot: true };
  const { python } = await loadFormatter(folder, fs.promises.readFile, options);
  python.runPython(script("preload.py"));
  forgetTrampoline(python._module);
  fs.writeFileSync(path.join(folder, "snapshot.bin"), python.makeMemorySnapshot());
  return { ...runtime, folder };
}

/**
 * Where the engine allows, CPython calls C functions through a helper that it adds when it
 * starts. Node.js 20 has none, and fails on a snapshot that names one. Without the helper's
 * address, the calls go through JavaScript, on any engine.
 */
function forgetTrampoline({ HEAP32, __PyRuntime, __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET }) {
  const offset = HEAP32[__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4];
  if (!offset) throw new Error("this Pyodide keeps its trampoline somewhere else");
  HEAP32[(__PyRuntime + offset) / 4] = 0;
}

function script(name) {
  return fs.readFileSync(new URL(name, import.meta.url), "utf8");
}

function installProject(scratch) {
  const source = path.join(scratch, "source");
  const target = path.join(scratch, "packages");
  fs.cpSync(PROJECT, source, {
    recursive: true,
    filter: (file) => file === PROJECT || !NOT_SOURCE.test(path.basename(file)),
  });
  const words = ["-m", "pip", "install", "--no-compile", "--target", target, source];
  try {
    execFileSync(PYTHON, words, {
      env: { ...process.env, CSTFMT_PURE: "1" },
      stdio: "pipe",
    });
  } catch (error) {
    throw new Error(
      `${error.message}\nBuilding needs Python 3.11 or later, with pip.` +
        ` The variable PYTHON names it, if "${PYTHON}" does not.`,
    );
  }
  return target;
}

/** Bundles scripts into `options.outdir`, beside the runtime and everyone's licences. */
export async function bundle(runtime, options) {
  emptyFolder(options.outdir);
  fs.cpSync(runtime.folder, path.join(options.outdir, "runtime"), { recursive: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: EDITORS,
    bundle: true,
    minify: true,
    metafile: true,
    ...options,
  });
  fs.writeFileSync(path.join(options.outdir, "NOTICES.txt"), notices(metafile));
}

function notices({ inputs }) {
  const packageOf = (file) => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
  const folders = new Set(Object.keys(inputs).map(packageOf).filter(Boolean));
  return [
    "This holds the libraries below, and CPython (PSF-2.0, https://www.python.org).\n" +
      "The Python libraries' licences are in runtime/packages.zip.\n",
    ...[...folders].sort().map((folder) => notice(path.join(EDITORS, folder))),
  ].join(`\n${"-".repeat(80)}\n\n`);
}

function notice(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  const { name, version, license, homepage = "" } = JSON.parse(read("package.json"));
  const texts = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} ${version} (${license}) ${homepage}\n`, ...texts.map(read)].join("\n");
}

function emptyFolder(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
}
