"""Replaces a file's content, so that it is wholly old or wholly new."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress
from io import FileIO

from fmt import signals
from fmt.files.reading import BINARY

_CLOSED_FOLDER = (errno.EACCES, errno.EPERM, errno.EROFS)
# Or the file is a mount point.
_NO_RENAME = (*_CLOSED_FOLDER, errno.EBUSY, errno.EXDEV)


class WriteError(Exception):
    """The message is for the user, and says what became of the file."""


def rewrite(path: str, old: bytes, new: bytes) -> None:
    """Put `new` in the file at `path`, or behind it, if it still holds `old`."""
    path = os.path.realpath(path)
    try:
        status = os.stat(path)
        # The mode is asked too, since root may write to anything.
        if not status.st_mode & 0o222 or not os.access(path, os.W_OK):
            raise WriteError("the file is read-only, and was not changed")
        with signals.postponed():
            if status.st_nlink > 1 or not _swap(path, old, new):
                _overwrite(path, old, new)
    except OSError as error:
        reason = error.strerror or error
        raise WriteError(f"cannot write the file ({reason}); it is unchanged") from None


def _swap(path: str, old: bytes, new: bytes) -> bool:
    """Rename a new file over the old, unless that would lose any of its metadata."""
    # On Linux an ACL is an extended attribute. Elsewhere Python can read neither.
    if not hasattr(os, "listxattr"):
        return False
    try:
        temporary = _create(os.path.dirname(path), ".fmt-", ".tmp", new)
        try:
            if not _copy_metadata(path, temporary):
                return False
            with FileIO(path) as file:
                _require_unchanged(file, old)
            os.replace(temporary, path)
        finally:
            _remove(temporary)
    except OSError as error:
        if error.errno not in _NO_RENAME:
            raise
        return False
    return True


def _overwrite(path: str, old: bytes, new: bytes) -> None:
    """Write in place. Should the process be killed meanwhile, a backup remains."""
    backup = _back_up(path, old)
    is_whole = True
    try:
        with FileIO(path, "r+") as file:
            _require_unchanged(file, old)
            is_whole = False
            try:
                _fill(file, new)
                is_whole = True
            except OSError:
                _fill(file, old)
                is_whole = True
                raise
    except OSError as error:
        if is_whole:
            raise
        raise WriteError(
            f"cannot write the file ({error.strerror}), nor restore it;"
            f" its old content is in {backup}"
        ) from None
    finally:
        if is_whole:
            _remove(backup)


def _back_up(path: str, content: bytes) -> str:
    """Beside the file if trying allows: on Windows, `os.access` ignores ACLs."""
    folder, name = os.path.split(path)
    prefix, suffix = f"{name[:40]}.", ".fmt-backup"
    try:
        return _create(folder, prefix, suffix, content)
    except OSError as error:
        if error.errno not in _CLOSED_FOLDER:
            raise
    from tempfile import gettempdir

    return _create(gettempdir(), prefix, suffix, content)


def _require_unchanged(file: FileIO, old: bytes) -> None:
    if os.fstat(file.fileno()).st_size != len(old) or file.readall() != old:
        raise WriteError("the file changed while fmt ran, and was not overwritten")


def _fill(file: FileIO, content: bytes) -> None:
    """Truncating comes last, so that the old content keeps its room on the disk."""
    file.seek(0)
    rest = memoryview(content)
    while rest:
        rest = rest[file.write(rest) :]
    file.truncate()
    os.fsync(file.fileno())


def _create(folder: str, prefix: str, suffix: str, content: bytes) -> str:
    """The path of a new, private file whose `content` has reached the disk."""
    path = os.path.join(folder, prefix + os.urandom(6).hex() + suffix)
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | BINARY, 0o600)
    try:
        with FileIO(descriptor, "w") as file:
            _fill(file, content)
    except BaseException:
        _remove(path)
        raise
    return path


def _remove(path: str) -> None:
    with suppress(OSError):
        os.remove(path)


def _copy_metadata(source: str, target: str) -> bool:
    """Whether the two now agree. Some file systems refuse the calls, yet do agree."""
    wanted = owner, group, mode, attributes = _metadata(source)
    with suppress(OSError):
        os.chown(target, owner, group)
        os.chmod(target, mode)
        for name, value in attributes.items():
            os.setxattr(target, name, value)
    return _metadata(target) == wanted


def _metadata(path: str) -> tuple[int, int, int, dict[str, bytes]]:
    status = os.stat(path)
    attributes = {}
    with suppress(OSError):
        attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode), attributes
