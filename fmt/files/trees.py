"""What a search looks through."""

from __future__ import annotations

import os
import stat
from typing import NamedTuple

from fmt.paths import is_link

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
