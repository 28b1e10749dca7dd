// Python's file system has one root and slashes, on every host. There, Windows' `C:\a` is
// `/C:/a`, and `\\server\share` is `/server/share`. The formatter never sees those names.

const path = require("node:path");

const WINDOWS = process.platform === "win32";
// Python's libraries are in this folder of its own file system, which hides the host's.
const LIBRARIES = "lib";

function hostPath(file) {
  if (!WINDOWS) return file;
  const [first, ...rest] = file.slice(1).split("/");
  if (/^[a-z]:$/i.test(first)) return `${first}\\${rest.join("\\")}`;
  // A server is no folder to Windows, but Python must pass through one to its shares.
  return rest.length ? `\\\\${[first, ...rest].join("\\")}` : __dirname;
}

/** The inverse of `hostPath`. A relative path counts from `folder`. */
function innerPath(file, folder = ".") {
  if (!WINDOWS || !file) return file;
  if (file.startsWith(`/${LIBRARIES}/`)) return file.replaceAll("\\", "/");
  const absolute = path.resolve(folder, file).replace(/^\\\\\?\\(UNC\\)?/, "");
  return absolute.replaceAll("\\", "/").replace(/^\/*/, "/");
}

module.exports = { hostPath, innerPath, LIBRARIES, WINDOWS };
