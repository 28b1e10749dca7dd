import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { bundle, EDITORS } from "../bridge/build.js";

const FOLDER = path.join(EDITORS, "npm");
const DIST = path.join(FOLDER, "dist");

/** Puts `cstfmt.js` and its runtime in `outdir`, with any other scripts beside it. */
export function bundleCommand(runtime, outdir, ...scripts) {
  return bundle(runtime, {
    entryPoints: [path.join(FOLDER, "src", "cstfmt.js"), ...scripts],
    entryNames: "[name]",
    outdir,
    platform: "node",
    loader: { ".py": "text" },
    // Pyodide wants `ws` only for sockets, and the formatter opens none.
    external: ["vscode", "ws"],
  });
}

/** Returns the path of the packed file. */
export async function buildPackage(runtime) {
  await bundleCommand(runtime, DIST);
  const { name, ...rest } = JSON.parse(fs.readFileSync(path.join(FOLDER, "package.json")));
  const manifest = JSON.stringify({ name, version: runtime.version, ...rest }, null, 2);
  fs.writeFileSync(path.join(DIST, "package.json"), `${manifest}\n`);
  fs.copyFileSync(path.join(FOLDER, "README.md"), path.join(DIST, "README.md"));
  execSync("npm pack --pack-destination ..", { cwd: DIST, stdio: "pipe" });
  return path.join(FOLDER, `${name}-${runtime.version}.tgz`);
}
