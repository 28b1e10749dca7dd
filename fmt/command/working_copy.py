"""Makes the changes of `--staged` on the disk too, lest the disk seem to undo them."""

from __future__ import annotations

from typing import NamedTuple

from fmt.command.job import FileJob, failure_from
from fmt.encoding import NotSourceError
from fmt.files.discovery import Source
from fmt.files.reading import read_file
from fmt.files.writing import WriteError, rewrite
from fmt.git.blobs import Blobs, Version
from fmt.git.merging import Sides, in_utf8, merge
from fmt.git.process import GitError
from fmt.paths import is_link
from fmt.reports.outcome import WARNING, Message, Outcome, failure

_LEFT_ALONE = "formatted in the index, but not on disk, where it has unstaged edits"


class Change(NamedTuple):
    """A staged file that was formatted."""

    source: Source
    outcome: Outcome
    old: Version
    new: Version


def carry_to_disk(change: Change, path: str, blobs: Blobs) -> tuple[Message, ...]:
    """Returns what there is to tell."""
    try:
        on_disk = read_file(path)
        new = None if is_link(path) else _for_disk(change, on_disk, blobs)
        if new is None:
            return (Message(WARNING, _LEFT_ALONE),)
        if new != on_disk:
            rewrite(path, on_disk, new)
    except FileNotFoundError:
        return ()
    except (OSError, NotSourceError) as error:
        return failure_from(error).messages
    except (GitError, WriteError) as error:
        return failure(f"formatted in the index, but on disk: {error}").messages
    return ()


def _for_disk(change: Change, on_disk: bytes, blobs: Blobs) -> bytes | None:
    """None if the changes collide with unstaged edits."""
    name = change.old.name
    old, new = change.outcome.old, change.outcome.new
    if blobs.has(name, "working-tree-encoding"):
        old, new = blobs.checked_out(change.old), blobs.checked_out(change.new)
    if b"\r\n" in on_disk and b"\r" not in old + new:
        old, new = (text.replace(b"\n", b"\r\n") for text in (old, new))
    if on_disk == old:
        return new
    # Git sees no edit, though the bytes differ: as with mixed line endings, or with
    # lines that a filter holds back. A fresh checkout would lose those.
    if blobs.checked_in(name, on_disk) == change.old:
        return _formatted(change.source, on_disk)
    return _with_edits(change.source, Sides(on_disk, old, new))


def _with_edits(source: Source, sides: Sides) -> bytes | None:
    try:
        merged, conflicts = in_utf8(merge, sides)
    except GitError:
        return None
    if conflicts:
        return None
    # Git merges lines, and does not know if an edit has put some of them in a string.
    whole = source._replace(lines=None)
    before = _formatted(whole, sides.ours)
    return merged if before and before == _formatted(whole, merged) else None


def _formatted(source: Source, content: bytes) -> bytes | None:
    outcome = FileJob(wants_content=True).on_bytes(source, content)
    return None if outcome.failed else outcome.new or content
