// Gives Python the host's files, variables, kind of path and programs.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { showHostFiles } = require("./host-files");
const script = require("./host.py");
const { WINDOWS } = require("./paths");

function imitateHost(python) {
  showHostFiles(python.FS, python._module.SYSCALLS);
  python.runPython(`${script}\nimitate`)({
    isWindows: WINDOWS,
    variables: variables(),
    cwd: () => process.cwd(),
    realPath,
    run,
  });
}

function variables() {
  return Object.entries(process.env)
    .filter(([name]) => name && !name.includes("=")) // Windows has some, such as "=C:".
    .map(([name, value]) => [WINDOWS ? name.toUpperCase() : name, value]);
}

/** Nothing, if there is no such file. */
function realPath(file) {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return undefined;
  }
}

/** The arguments are Python's objects. */
function run(command, input, variables) {
  const [program, ...words] = command.toJs();
  const { error, status, stdout, stderr } = spawnSync(program, words, {
    input: input.toJs(),
    env: variables.toJs({ dict_converter: Object.fromEntries }),
    maxBuffer: Infinity,
    windowsHide: true,
  });
  // A program that fails before it reads its input still has an answer.
  if (!stdout) return { error: error.code };
  const bytes = (buffer) => new Uint8Array(buffer);
  return { error: "", status: status ?? -1, stdout: bytes(stdout), stderr: bytes(stderr) };
}

module.exports = { imitateHost };
