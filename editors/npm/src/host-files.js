// Gives Python the host's files, under the host's own paths. A mount would need a prefix
// on every path, and would follow an absolute link to the wrong place.

const fs = require("node:fs");
const { hostPath, pythonPath } = require("./paths");

// Python's libraries are in this folder of its own file system, which hides the host's.
const LIBRARIES = "lib";
// Emscripten's number for the flag, whatever the host's is.
const O_NONBLOCK = 0o4000;

/** Python's standard streams must be open by now, since its own `/dev` goes too. */
function showHostFiles(FS) {
  const { NODEFS } = FS.filesystems;
  const onHost = NODEFS.tryFSOperation;
  const pathIn = (parent, name) =>
    hostPath(`${FS.getPath(parent).replace(/\/$/, "")}/${name}`);

  NODEFS.realPath = (node) => hostPath(FS.getPath(node));
  // Emscripten's own refuses devices and pipes, and remembers a file after it is replaced.
  NODEFS.createNode = (parent, name, mode) => {
    const node = FS.createNode(parent, name, mode);
    if (!FS.isDir(mode)) FS.destroyNode(node);
    return Object.assign(node, {
      node_ops: NODEFS.node_ops,
      stream_ops: NODEFS.stream_ops,
    });
  };
  // Emscripten's own makes the file's number up.
  NODEFS.getattr = onHost;

  Object.assign(NODEFS.node_ops, {
    lookup(parent, name) {
      const mode = isUndecodable(name)
        ? onHost(() => listedMode(NODEFS.realPath(parent), name))
        : NODEFS.getMode(pathIn(parent, name));
      return NODEFS.createNode(parent, name, mode);
    },
    readlink: (node) => pythonPath(onHost(() => fs.readlinkSync(NODEFS.realPath(node)))),
    // Emscripten's own removes the target first, and so is not atomic.
    rename(node, parent, name) {
      onHost(() => fs.renameSync(NODEFS.realPath(node), pathIn(parent, name)));
      node.name = name;
    },
  });
  NODEFS.stream_ops.fsync = (stream) => onHost(() => fs.fsyncSync(stream.nfd)) ?? 0;

  const { flagsForNode } = NODEFS;
  NODEFS.flagsForNode = (flags) =>
    flagsForNode(flags) | (flags & O_NONBLOCK && fs.constants.O_NONBLOCK);
  const { open } = FS;
  const umask = process.umask();
  FS.open = (file, flags, mode = 0o666) => open(file, flags, mode & ~umask);
  // The host is the judge of those.
  FS.ignorePermissions = true;

  for (const [name, node] of Object.entries(FS.root.contents)) {
    if (name !== LIBRARIES) FS.destroyNode(node);
  }
  FS.root.node_ops = NODEFS.node_ops;
}

/** Node.js lists a name that is not UTF-8 with this character, and cannot then find it. */
function isUndecodable(name) {
  return name.includes("\uFFFD");
}

/** Lets the rest of the folder be read. Opening the entry itself fails, and is reported. */
function listedMode(folder, name) {
  const entry = fs
    .readdirSync(folder, { withFileTypes: true })
    .find((e) => e.name === name);
  if (!entry) throw Object.assign(new Error(name), { code: "ENOENT" });
  return entry.isDirectory() ? fs.constants.S_IFDIR : fs.constants.S_IFREG;
}

module.exports = { showHostFiles };
