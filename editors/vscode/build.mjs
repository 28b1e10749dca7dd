import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { bundle, EDITORS } from "../bridge/build.js";

const FOLDER = path.join(EDITORS, "vscode");

/** Returns the path of the package. */
export async function buildExtension(runtime) {
  await bundle(runtime, {
    entryPoints: ["vscode/src/extension.js", "vscode/src/cstfmt.js"],
    outdir: path.join(FOLDER, "dist"),
    platform: "node",
    // Pyodide wants `ws` only for sockets, and the formatter opens none.
    external: ["vscode", "ws"],
  });
  const packagePath = path.join(FOLDER, "cstfmt.vsix");
  await createVSIX({
    cwd: FOLDER,
    packagePath,
    dependencies: false,
    skipLicense: true,
    allowMissingRepository: true,
  });
  return packagePath;
}
