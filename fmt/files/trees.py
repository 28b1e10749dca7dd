"""What a search looks through."""

import os
import stat
from collections.abc import Iterable
from typing import NamedTuple

from fmt.paths import is_link, parent_of

FILE, FOLDER, LINK, OTHER = "file", "folder", "link", "other"


class Status(NamedTuple):
    """Hard links to one file have one `identity`."""

    is_folder: bool
    size: int
    identity: object


class Tree:
    """The disk. Both methods take a path as it was named, and as it really is."""

    def status(self, path: str, real: str) -> Status:
        found = os.stat(path)
        identity = found.st_dev, found.st_ino or real
        return Status(stat.S_ISDIR(found.st_mode), found.st_size, identity)

    def entries(self, path: str, real: str) -> dict[str, str]:
        """The kind of each name in a folder."""
        with os.scandir(path) as listing:
            return {entry.name: _kind_of(entry) for entry in listing}


def _kind_of(entry: os.DirEntry[str]) -> str:
    if is_link(entry):
        return LINK
    return FOLDER if entry.is_dir() else FILE if entry.is_file() else OTHER


class ListedTree(Tree):
    """Only some files, by their real paths, whether or not they are on the disk."""

    def __init__(self, files: Iterable[str]) -> None:
        self._files = set(files)
        self._folders: dict[str, dict[str, str]] = {}
        for path in self._files:
            kind = FILE
            while folder := parent_of(path):
                self._folders.setdefault(folder, {})[os.path.basename(path)] = kind
                path, kind = folder, FOLDER

    def status(self, path: str, real: str) -> Status:
        if real not in self._files and real not in self._folders:
            os.stat(path)
        # What is only on the disk is no error, and holds nothing, like an empty folder.
        return Status(real not in self._files, 0, real)

    def entries(self, path: str, real: str) -> dict[str, str]:
        return self._folders.get(real, {})
