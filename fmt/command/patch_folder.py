"""Where a patch is to be applied. Git takes no absolute path, no `..` and no link."""

from __future__ import annotations

import os
from collections.abc import Iterable

from fmt.git.repository import top_of
from fmt.paths import holds, parent_of, real


def patch_folder(paths: Iterable[str]) -> str:
    """The current folder if it holds all the files, or else their repository's top."""
    here, files = real(os.curdir), [real(path) for path in paths]
    if all(holds(here, file) for file in files):
        return here
    top = top_of(_above_all(os.path.dirname(files[0]), files))
    return top or _above_all(os.path.dirname(files[0]), [here, *files])


def _above_all(folder: str, paths: list[str]) -> str:
    while not all(holds(folder, p) for p in paths) and (parent := parent_of(folder)):
        folder = parent
    return folder
