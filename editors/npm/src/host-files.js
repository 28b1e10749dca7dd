// Gives Python the host's files, under the host's own paths. A mount would need a prefix
// on every path, and would follow an absolute link to the wrong place.

const fs = require("node:fs");
const path = require("node:path");
const { hostPath, innerPath, LIBRARIES } = require("./paths");

// Emscripten's number for the flag, whatever the host's is.
const O_NONBLOCK = 0o4000;

/** Python's standard streams must be open by now, since its own `/dev` goes too. */
function showHostFiles(FS, SYSCALLS) {
  const { NODEFS } = FS.filesystems;
  const onHost = NODEFS.tryFSOperation;
  const pathIn = (parent, name) =>
    hostPath(`${FS.getPath(parent).replace(/\/$/, "")}/${name}`);

  // Every path that Python hands to the system passes through here.
  const { getStr } = SYSCALLS;
  SYSCALLS.getStr = (pointer) => innerPath(getStr(pointer));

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
  NODEFS.stream_ops.getattr = (stream) => onHost(() => status(fs.fstatSync, stream.nfd));

  Object.assign(NODEFS.node_ops, {
    getattr: (node) => onHost(() => status(fs.lstatSync, NODEFS.realPath(node))),
    lookup(parent, name) {
      const mode = isUndecodable(name)
        ? onHost(() => listedMode(NODEFS.realPath(parent), name))
        : NODEFS.getMode(pathIn(parent, name));
      return NODEFS.createNode(parent, name, mode);
    },
    readlink(node) {
      const link = NODEFS.realPath(node);
      const target = onHost(() => fs.readlinkSync(link));
      return innerPath(target, path.dirname(link));
    },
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
  FS.chdir(innerPath(process.cwd()));
}

/**
 * Emscripten's own makes the file's number up. That of NTFS has 64 bits, so only a BigInt
 * tells two files apart.
 */
function status(stat, file) {
  const exact = stat(file, { bigint: true });
  const { ino, atime, mtime, ctime } = exact;
  const rounded = Object.entries(exact).map(([name, value]) => [name, Number(value)]);
  return { ...Object.fromEntries(rounded), ino, atime, mtime, ctime };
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
