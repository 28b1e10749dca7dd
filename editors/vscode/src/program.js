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
 * @param {string[]} folders The workspace folders that may supply a program.
 */
function findProgram(setting, folders) {
  const found = candidates(setting, folders)
    // A relative path would run whatever the current folder holds.
    .filter((file) => path.isAbsolute(file))
    .flatMap((file) => (WINDOWS ? [`${file}.exe`, file] : [file]))
    .find(isProgram);
  if (found || !setting) return found;
  throw new Error(`The setting cstfmt.path is "${setting}", which is not a program.`);
}

function candidates(setting, folders) {
  if (/^~[\\/]/.test(setting)) return [path.join(os.homedir(), setting.slice(1))];
  if (path.isAbsolute(setting)) return [setting];
  if (/[\\/]/.test(setting)) {
    return folders.slice(0, 1).map((folder) => path.join(folder, setting));
  }
  return [
    ...folders.map((folder) => path.join(folder, ".venv", WINDOWS ? "Scripts" : "bin")),
    ...(process.env.PATH ?? "").split(path.delimiter),
    // pipx and uv install here, and a desktop session often leaves it off PATH.
    path.join(os.homedir(), ".local", "bin"),
  ].map((folder) => path.join(folder, setting || "cstfmt"));
}

function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

module.exports = { findProgram };
