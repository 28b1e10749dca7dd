// Lets Python find `fmt.toml` and `.editorconfig` under the paths that the editor sends.

const fs = require("node:fs");

/**
 * Whatever Python's own small file system lacks is looked up on the host. A mount would
 * need a prefix on every path, and would follow an absolute link to the wrong place.
 */
function showHostFiles(FS) {
  const { NODEFS } = FS.filesystems;
  const resolve = (file) => withoutLinks(hostPath(file, process.platform));
  const lookup = (parent, name) => {
    const file = `${FS.getPath(parent).replace(/\/$/, "")}/${name}`;
    return NODEFS.createNode(parent, name, NODEFS.getMode(resolve(file)));
  };
  NODEFS.realPath = (node) => resolve(FS.getPath(node));
  NODEFS.node_ops.lookup = lookup;
  // The root, and the names that the host may have too, such as /home and /tmp.
  for (const name of FS.readdir("/")) {
    const { node } = FS.lookupPath(`/${name}`);
    node.node_ops = { ...node.node_ops, lookup };
  }
}

/** Python knows `C:\a` as `/C:/a`, and `\\server\share` as `/server/share`. */
function hostPath(file, platform) {
  if (platform !== "win32") return file;
  const [first, ...rest] = file.slice(1).split("/");
  if (/^[a-z]:$/i.test(first)) return `${first}\\${rest.join("\\")}`;
  // A server is no folder to Windows, but Python must pass through one to its shares.
  return rest.length ? `\\\\${[first, ...rest].join("\\")}` : __dirname;
}

function withoutLinks(file) {
  try {
    return fs.realpathSync(file);
  } catch {
    return file;
  }
}

module.exports = { hostPath, showHostFiles };
