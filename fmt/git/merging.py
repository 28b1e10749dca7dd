"""Git's merge of three texts."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from fmt.encoding import NotSourceError, decode, encode
from fmt.git.process import folder_with
from fmt.git.repository import git_here

_Value = TypeVar("_Value")

# Up to here, the exit status of `git merge-file` counts the conflicts.
_MOST_CONFLICTS = 127


class Sides(NamedTuple):
    """In the order of `git merge-file`."""

    ours: bytes
    base: bytes
    theirs: bytes


class Markers(NamedTuple):
    """How a conflict is marked. `labels` is in the order of `Sides`."""

    size: int = 7
    labels: Sequence[str] = Sides._fields


class Merged(NamedTuple):
    content: bytes
    conflicts: int


def merge(sides: Sides, markers: Markers | None = None) -> Merged:
    size, labels = markers or Markers()
    options = [f"--marker-size={size}", *(w for each in labels for w in ("-L", each))]
    with folder_with(sides._asdict()) as folder:
        paths = [os.path.join(folder, name) for name in Sides._fields]
        result = git_here().run(
            "merge-file", "--stdout", *options, *paths, ok=range(_MOST_CONFLICTS + 1)
        )
    return Merged(result.stdout, result.returncode)


def in_utf8(merge_sides: Callable[[Sides], Merged], sides: Sides) -> Merged:
    """Git merges no UTF-16, so `merge_sides` gets such sides in UTF-8."""
    try:
        texts, encodings = zip(*map(decode, sides), strict=True)
        written = Sides(*map(encode, texts))
    except (NotSourceError, UnicodeError):
        return merge_sides(sides)
    content, conflicts = merge_sides(written)
    if (encoding := prevailing(*encodings)) != "utf-8":
        text = decode(content).text.removeprefix("\ufeff")
        content = encode("\ufeff" + text, encoding)
    return Merged(content, conflicts)


def prevailing(ours: _Value, base: _Value, theirs: _Value) -> _Value:
    """Merges a property of a whole file: the side that changed it wins."""
    return theirs if ours == base else ours
