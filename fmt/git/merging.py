"""Git's merge of three texts."""

from __future__ import annotations

import os
from typing import NamedTuple

from fmt.git.process import Git, as_files

# Up to here, the exit status of `git merge-file` counts the conflicts.
_MOST_CONFLICTS = 127


class Sides(NamedTuple):
    """In the order of `git merge-file`."""

    ours: bytes
    base: bytes
    theirs: bytes


class Merged(NamedTuple):
    content: bytes
    conflicts: int


def merge(sides: Sides) -> Merged:
    with as_files(sides._asdict()) as paths:
        labels = [word for name in Sides._fields for word in ("-L", name)]
        result = Git(os.curdir).run(
            "merge-file", "--stdout", *labels, *paths, ok=range(_MOST_CONFLICTS + 1)
        )
    return Merged(result.stdout, result.returncode)
