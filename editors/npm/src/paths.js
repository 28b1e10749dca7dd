// Python's paths are POSIX on every host. It knows Windows' `C:\a` as `/C:/a`, and
// `\\server\share` as `/server/share`.

const ABSOLUTE = /^([a-z]:[\\/]|\\\\)/i;

function hostPath(file, platform = process.platform) {
  if (platform !== "win32") return file;
  const [first, ...rest] = file.slice(1).split("/");
  if (/^[a-z]:$/i.test(first)) return `${first}\\${rest.join("\\")}`;
  // A server is no folder to Windows, but Python must pass through one to its shares.
  return rest.length ? `\\\\${[first, ...rest].join("\\")}` : __dirname;
}

function pythonPath(file, platform = process.platform) {
  if (platform !== "win32") return file;
  const slashed = file.replace(/^\\\\\?\\/, "").replaceAll("\\", "/");
  return ABSOLUTE.test(file) ? slashed.replace(/^\/*/, "/") : slashed;
}

/** Any word may be a path, but for a pattern, where a backslash is an escape. */
function pythonWords(words, platform = process.platform) {
  return words.map((word, index) => {
    const [, flag, value] = word.match(/^(--[\w-]+=|)(.*)/s);
    const isPattern = flag === "--exclude=" || words[index - 1] === "--exclude";
    return isPattern ? word : flag + pythonPath(value, platform);
  });
}

module.exports = { hostPath, pythonPath, pythonWords };
