// Finds the `cstfmt` program. Nothing here needs VS Code.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const WINDOWS = process.platform === "win32";

/**
 * The absolute path of the installed program, if there is one. A setting that names none
 * throws an error meant for the user.
 *
 * @param {string} setting The value of `cstfmt.path`.
 * @param {{name: string, path: string}} [root] The workspace folder that holds the file.
 * @param {{name: string, path: string}[]} roots All that may supply a program.
 */
function findProgram(setting, root, roots) {
  const files = candidates(expanded(setting, root, roots), root, roots)
    // A relative path would run whatever the current folder holds.
    .filter((file) => path.isAbsolute(file));
  const found = files.map(withExtension).find(isProgram);
  if (found || !setting) return found;
  throw new Error(`The setting cstfmt.path is "${setting}", which is not a program.`);
}

/** VS Code leaves the variables in a setting to the extension that reads it. */
function expanded(setting, root, roots) {
  return setting
    .replace(/^~(?=[\\/])|\$\{userHome\}/g, () => os.homedir())
    .replace(/\$\{workspaceFolder(?::(.+?))?\}/g, (variable, name) => {
      const folder = name ? roots.find((each) => each.name === name) : root;
      return folder?.path ?? variable;
    });
}

function candidates(setting, root, roots) {
  if (path.isAbsolute(setting)) return [path.normalize(setting)];
  if (/[\\/]/.test(setting)) {
    // A setting of the whole workspace may count from its first folder.
    return root ? [root, roots[0]].map((folder) => path.join(folder.path, setting)) : [];
  }
  return [
    ...(root ? [path.join(root.path, ".venv", WINDOWS ? "Scripts" : "bin")] : []),
    ...(process.env.PATH ?? "").split(path.delimiter),
    // pipx and uv install here, and a desktop session often leaves it off PATH.
    path.join(os.homedir(), ".local", "bin"),
  ].map((folder) => path.join(folder, setting || "cstfmt"));
}

/** Windows starts only an `.exe`. npm's `cstfmt` and `cstfmt.cmd` are scripts for shells. */
function withExtension(file) {
  return WINDOWS && !/\.exe$/i.test(file) ? `${file}.exe` : file;
}

/** One that cannot be run counts too, so that its user hears why it was passed over. */
function isProgram(file) {
  try {
    // Without a target, a link is still there.
    return fs.existsSync(file)
      ? fs.statSync(file).isFile()
      : fs.lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}

module.exports = { findProgram };
