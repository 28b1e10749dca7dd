// Builds what `loadFormatter` loads: Pyodide, and the project as pip would install it.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";
import { loadPyodide } from "pyodide";

export const EDITORS = fileURLToPath(new URL("..", import.meta.url));
const PROJECT = path.dirname(EDITORS);
const PYODIDE = path.join(EDITORS, "node_modules", "pyodide");
const PYTHON = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
// What earlier builds left would find its way into this one.
const NOT_SOURCE = /^(\..*|__pycache__|build|dist|editors|.*\.(egg-info|so|pyd))$/;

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
    python.runPython(fs.readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
    // Pyodide makes files that anyone may write.
    for (const name of fs.readdirSync(folder)) fs.chmodSync(path.join(folder, name), 0o644);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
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
  fs.cpSync(runtime, path.join(options.outdir, "runtime"), { recursive: true });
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
