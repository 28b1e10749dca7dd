"""A path's identity.

One file goes by many paths: relative ones, through links and junctions, and on Windows
and macOS in any letter case. Only what `real` returns may be compared with another.
"""

from __future__ import annotations

import os
import stat
import sys
from functools import lru_cache


def on_windows() -> bool:
    """Not a constant: the npm package loads this module before it knows its host."""
    return os.sep == "\\"


def real(path: str) -> str:
    """Absolute, with no link in it, and spelt as on disk. It need not exist."""
    return _as_stored(os.path.realpath(path))


def located(path: str) -> str:
    """As `real`, but a last part that is a link stands for itself."""
    folder, name = os.path.split(path)
    return os.path.join(real(folder), name)


def routes(path: str) -> list[str]:
    """The real path, and then the path as seen from the folder of each link in it.

    A link that only leads to where we are, as macOS's `/tmp` does, is no route.
    """
    found = [real(path)]
    current, rest = os.path.abspath(path), ""
    if current == found[0] or real(current) != found[0]:
        return found
    while folder := parent_of(current):
        if is_link(current) and not holds(real(current), real(os.curdir)):
            found.append(located(current) + rest)
        current, rest = folder, os.sep + os.path.basename(current) + rest
    return found


class Router:
    """`routes` for the many paths of one run, which share a few folders."""

    def __init__(self) -> None:
        self._routes_of_folder = lru_cache(maxsize=None)(routes)

    def routes(self, path: str) -> list[str]:
        folder, name = os.path.split(path)
        # Windows has more spellings of a name than `_stored_name` knows.
        if on_windows() or name in ("", os.curdir, os.pardir) or is_link(path):
            return routes(path)
        home, *others = self._routes_of_folder(folder)
        found = os.path.join(home, _stored_name(home, name))
        return [found, *[os.path.join(other, name) for other in others]]


def parent_of(path: str) -> str | None:
    """The folder that holds an absolute path; the root has none."""
    parent = os.path.dirname(path)
    return None if parent == path else parent


def holds(folder: str, path: str) -> bool:
    """Whether one real path is another, or lies above it."""
    return path == folder or path.startswith(os.path.join(folder, ""))


def name_in(folder: str, path: str) -> str:
    """A real path as git spells it: from `folder` if that holds it, with slashes."""
    return path.removeprefix(os.path.join(folder, "")).replace(os.sep, "/")


def shown(path: str) -> str:
    """A real path for a message: from the current folder, if that holds it."""
    return path.removeprefix(os.path.join(real(os.curdir), ""))


def is_link(entry: str | os.DirEntry[str]) -> bool:
    """Whether it is a symbolic link, or one of Windows' junctions."""
    if sys.platform == "win32":
        tags = stat.IO_REPARSE_TAG_SYMLINK, stat.IO_REPARSE_TAG_MOUNT_POINT
        try:
            if isinstance(entry, str):
                return os.lstat(entry).st_reparse_tag in tags
            return entry.stat(follow_symlinks=False).st_reparse_tag in tags
        except OSError:
            return False
    return os.path.islink(entry) if isinstance(entry, str) else entry.is_symlink()


def ignores_case(folder: str) -> bool:
    """Whether the entries of a folder answer to their names in any letter case."""
    try:
        names = os.listdir(folder)
    except OSError:
        return on_windows()
    for name in names:
        if name.isascii() and (other := name.swapcase()) != name:
            return other not in names and os.path.lexists(os.path.join(folder, other))
    return on_windows()


def folded(name: str) -> str:
    """The same for all names that Windows or macOS may take for one."""
    if name.isascii():
        return name.lower()

    from unicodedata import normalize

    return normalize("NFC", name).casefold()


def _as_stored(path: str) -> str:
    """`realpath` leaves letter case as it was typed, except on some Windows drives."""
    folder, name = os.path.split(path)
    if not name:
        drive = folder.removeprefix("\\\\?\\")
        return drive.upper() if on_windows() and drive[1:2] == ":" else folder
    folder = _as_stored(folder)
    return os.path.join(folder, _stored_name(folder, name))


def _stored_name(folder: str, name: str) -> str:
    # Where letter case matters, this spares us the listing.
    if name.isascii() and not os.path.lexists(os.path.join(folder, name.swapcase())):
        return name
    try:
        os.lstat(os.path.join(folder, name))
        names = _names_in(folder, os.stat(folder).st_mtime_ns)
    except OSError:
        return name
    return names.get(name) or names.get(folded(name), name)


@lru_cache(maxsize=256)
def _names_in(folder: str, _modified: int) -> dict[str, str]:
    """Each name, by itself and by its folded form."""
    names = os.listdir(folder)
    return {folded(name): name for name in names} | {name: name for name in names}
