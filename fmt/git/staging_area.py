"""Lists what is staged, and replaces its content."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import NamedTuple

from fmt.git.blobs import FILE_MODES, Version
from fmt.git.process import Git, GitError
from fmt.git.revisions import merged_in

# Each keeps `git update-index` from changing more than it is told to.
_ONLY_AS_TOLD = (
    # Git 2.39 adds a file a second time if it is in a folder that the index collapses.
    "index.sparse=false",
    # It would mark each entry that it touches as assume-unchanged.
    "core.ignoreStat=false",
    # It would clear skip-worktree for each file that is on the disk.
    "sparse.expectFilesOutsideOfPatterns=true",
)


class StagedEntry(NamedTuple):
    """`name` is as git spells it. The `blob` of a file in conflict is all zeros."""

    name: str
    mode: str
    blob: str
    has_conflict: bool

    @property
    def version(self) -> Version:
        return Version(self.name, self.blob)


class Index:
    def __init__(self, git: Git) -> None:
        self._git = git

    def staged(self) -> list[StagedEntry]:
        """The files that differ from every parent that the next commit will have."""
        entries = self._differences()
        for parent in merged_in(self._git):
            names = {entry.name for entry in self._differences(parent)}
            entries = [entry for entry in entries if entry.name in names]
        return [e for e in entries if e.has_conflict or e.mode in FILE_MODES]

    def would_commit_nothing(self) -> bool:
        return not (self._differences() or merged_in(self._git))

    def replace(self, blobs: Mapping[StagedEntry, str]) -> None:
        """Gives each entry its new blob, and changes nothing else; or does nothing."""
        path = self._git.own_file("index")
        with _locked_copy(path) as copy:
            index = Index(self._git.with_index(copy))
            if not blobs.keys() <= set(index._differences()):
                raise GitError("the index changed while fmt ran")
            index._point_at(blobs)
            # `git commit FILE` commits an index of its own, and holds the usual one
            # in its lock file meanwhile.
            folder, name = os.path.split(path)
            if name.startswith("next-index-"):
                with _locked_copy(os.path.join(folder, "index.lock")) as other:
                    usual = Index(self._git.with_index(other))
                    shared = blobs.keys() & set(usual._differences())
                    usual._point_at({entry: blobs[entry] for entry in shared})

    def refresh(self) -> None:
        """Has git note which files agree with the disk, and collapse a sparse index."""
        options = "-q", "--unmerged", "--refresh", "--force-write-index"
        self._git.ask("update-index", *options, ok=range(256))

    def _differences(self, *commit: str) -> list[StagedEntry]:
        """From HEAD by default, and from nothing before the first commit."""
        options = "--raw", "-z", "--no-abbrev", "--no-renames", "--no-color"
        git = self._git.with_config("diff.ignoreSubmodules=none")
        fields = git.fields("diff", "--cached", *options, *commit, "--")
        entries = []
        for record, name in zip(fields[::2], fields[1::2], strict=True):
            _, mode, _, blob, status = record.split()
            entries.append(StagedEntry(name, mode, blob, has_conflict=status == "U"))
        return entries

    def _point_at(self, blobs: Mapping[StagedEntry, str]) -> None:
        """Git can only replace a whole entry, so its two flags are set again."""
        git = self._git.with_config(*_ONLY_AS_TOLD)
        names = {entry.name for entry in blobs}
        tags = {
            r[2:]: r[0] for r in git.fields("ls-files", "-v", "-z") if r[2:] in names
        }
        records = (
            f"{entry.mode} {blob}\t{entry.name}" for entry, blob in blobs.items()
        )
        git.fields("update-index", "-z", "--index-info", stdin=records)
        for flag, marks in ("--skip-worktree", "Ss"), ("--assume-unchanged", "hs"):
            if marked := [name for name, tag in tags.items() if tag in marks]:
                git.fields("update-index", flag, "-z", "--stdin", stdin=marked)


@contextmanager
def _locked_copy(path: str) -> Iterator[str]:
    """Locks an index as git does: the lock is a copy, which then takes its place."""
    path = os.path.realpath(path)
    lock = f"{path}.lock"
    try:
        open(lock, "xb").close()
        try:
            # Git tells by the index's own time which files it must read again.
            shutil.copy2(path, lock)
            yield lock
            os.replace(lock, path)
        except BaseException:
            with suppress(OSError):
                os.remove(lock)
            raise
    except FileExistsError:
        raise GitError(f"another git process is running: {lock} exists") from None
    except OSError as error:
        raise GitError(f"cannot write git's index ({error.strerror})") from None
