"""Reads and replaces what is staged."""

from __future__ import annotations

import io
import os
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from fmt.git.process import Git, GitError, as_files

_FILE_MODES = ("100644", "100755")


class Entry(NamedTuple):
    """`name` is as git spells it. A file with a merge conflict has no `blob`."""

    name: str
    mode: str
    blob: str | None


class Index:
    def __init__(self, git: Git) -> None:
        self.top = git.folder
        self._git = git

    def staged(self) -> list[Entry]:
        """The files that differ from HEAD, or all before the first commit."""
        options = "--raw", "-z", "--no-abbrev", "--no-renames", "--no-color"
        fields = self._git.fields("diff", "--cached", *options)
        entries = []
        for record, name in zip(fields[::2], fields[1::2], strict=True):
            _, mode, _, blob, status = record.split()
            if status == "U" or mode in _FILE_MODES:
                entries.append(Entry(name, mode, None if status == "U" else blob))
        return entries

    def read(self, entries: Sequence[Entry]) -> list[bytes]:
        question = "".join(f"{entry.blob}\n" for entry in entries).encode()
        answer = io.BytesIO(self._git.ask("cat-file", "--batch", stdin=question))
        contents = []
        for entry in entries:
            size = answer.readline().split()[-1]
            if not size.isdigit():
                raise GitError(f"git has lost the staged content of {entry.name}")
            contents.append(answer.read(int(size) + 1)[:-1])
        return contents

    def owns_line_endings(self, entry: Entry) -> bool:
        """Whether git stores the file with LF, whatever it has on disk."""
        attribute = self._text_attributes[entry.name]
        return attribute.startswith("text") or (not attribute and self._converts_all)

    def replace(self, contents: Mapping[Entry, bytes]) -> None:
        """Stages all of `contents`, or nothing."""
        blobs = dict(zip(contents, self._store(list(contents.values())), strict=True))
        if not blobs.keys() <= set(self.staged()):
            raise GitError("the index changed while fmt ran")
        self._point_at(blobs)
        # `git commit FILE` commits an index of its own, and has the real one locked.
        folder, name = os.path.split(self._git.index or "")
        if name.startswith("next-index-"):
            usual = Index(Git(self.top, os.path.join(folder, "index.lock")))
            usual._point_at({e: blobs[e] for e in usual.staged() if e in blobs})

    def refresh(self) -> None:
        """Has git notice which files on disk agree with the index."""
        self._git.ask("update-index", "-q", "--unmerged", "--refresh", ok=range(256))

    def _store(self, contents: Sequence[bytes]) -> list[str]:
        with as_files({str(n): each for n, each in enumerate(contents)}) as paths:
            question = "hash-object", "-w", "--no-filters", "--stdin-paths"
            answer = self._git.ask(*question, stdin=os.fsencode("\n".join(paths)))
        return answer.decode().split()

    def _point_at(self, blobs: Mapping[Entry, str]) -> None:
        lines = "".join(f"{e.mode} {blob}\t{e.name}\0" for e, blob in blobs.items())
        self._git.ask("update-index", "-z", "--index-info", stdin=os.fsencode(lines))

    @cached_property
    def _text_attributes(self) -> dict[str, str]:
        records = (
            r.partition("\t") for r in self._git.fields("ls-files", "--eol", "-z")
        )
        return {name: facts.partition("attr/")[2].strip() for facts, _, name in records}

    @cached_property
    def _converts_all(self) -> bool:
        answer = self._git.ask("config", "--get", "core.autocrlf", ok=(0, 1))
        return answer.strip().lower() in (b"true", b"yes", b"on", b"1", b"input")
