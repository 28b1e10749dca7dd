import fs from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { EDITORS } from "../bridge/build.js";
import { bundleCommand } from "../npm/build.mjs";

const FOLDER = path.join(EDITORS, "vscode");
const DIST = path.join(FOLDER, "dist");

/** Returns the path of the package. */
export async function buildExtension(runtime) {
  await bundleCommand(runtime, DIST, path.join(FOLDER, "src", "extension.js"));
  fs.writeFileSync(path.join(DIST, "fmt.schema.json"), runtime.ask("--schema"));
  const packagePath = path.join(FOLDER, "cstfmt.vsix");
  await createVSIX({
    cwd: FOLDER,
    packagePath,
    // The formatter's version takes the place of the manifest's 0.0.0, in the package only.
    version: runtime.version,
    updatePackageJson: false,
    dependencies: false,
    skipLicense: true,
    allowMissingRepository: true,
  });
  return packagePath;
}
