"""Reads and stores files in git, through its conversions where they matter."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from fmt.git.process import Git, GitError, folder_with

FILE_MODES = ("100644", "100755")
_ATTRIBUTES = ("filter", "ident", "working-tree-encoding", "text", "eol")


class Version(NamedTuple):
    """A file's name as git spells it, and the id of one content that it has had."""

    name: str
    blob: str


class Blobs:
    """A file's text is its blob, which git has made UTF-8 and given LF if told to.

    Under a filter or `ident`, it is what git would check out: a git process a file.
    """

    def __init__(self, git: Git, names: Iterable[str]) -> None:
        self._git = git
        self._attributes = git.attributes(names, *_ATTRIBUTES)

    def has(self, name: str, attribute: str) -> bool:
        return self._attributes[name].get(attribute, "unset") != "unset"

    def is_filtered(self, name: str) -> bool:
        return self.has(name, "filter") or self.has(name, "ident")

    def converts_line_endings(self, name: str) -> bool:
        """Whether git stores the file with LF, whatever it has on disk."""
        if "text" in self._attributes[name]:
            return self.has(name, "text")
        return self.has(name, "eol") or self._converts_all_line_endings

    def texts(self, versions: Iterable[Version]) -> dict[Version, bytes | GitError]:
        versions = list(versions)
        question = "".join(f"{each.blob}\n" for each in versions).encode()
        answer = io.BytesIO(self._git.ask("cat-file", "--batch", stdin=question))
        found: dict[Version, bytes | GitError] = {}
        for version in versions:
            try:
                found[version] = _next_content(answer)
                if self.is_filtered(version.name):
                    found[version] = self.checked_out(version)
            except GitError as error:
                found[version] = error
        return found

    def store(self, texts: Mapping[str, bytes]) -> dict[str, Version | GitError]:
        """The inverse of `texts`, by name."""
        plain = [name for name in texts if not self.is_filtered(name)]
        files = {str(number): texts[name] for number, name in enumerate(plain)}
        with folder_with(files) as folder:
            paths = os.fsencode("\n".join(os.path.join(folder, n) for n in files))
            command = "hash-object", "-w", "--no-filters", "--stdin-paths"
            blobs = self._git.line(*command, stdin=paths).split()
        stored: dict[str, Version | GitError] = {
            name: Version(name, blob) for name, blob in zip(plain, blobs, strict=True)
        }
        for name in texts.keys() - stored.keys():
            try:
                stored[name] = self.checked_in(name, texts[name], "-w")
            except GitError as error:
                stored[name] = error
        return stored

    def checked_out(self, version: Version) -> bytes:
        """What git would write to the disk."""
        git = self._requiring_filter(version.name, "smudge")
        return git.ask("cat-file", "--filters", f"--path={version.name}", version.blob)

    def checked_in(self, name: str, on_disk: bytes, *options: str) -> Version:
        """What `git add` would stage."""
        git = self._requiring_filter(name, "clean").with_config("core.safecrlf=false")
        command = "hash-object", *options, "--stdin", f"--path={name}"
        return Version(name, git.line(*command, stdin=on_disk))

    def _requiring_filter(self, name: str, direction: str) -> Git:
        """By default git passes over a filter that fails, as one that encrypts may."""
        if self.has(name, "filter"):
            section = f"filter.{self._attributes[name]['filter']}"
            if {f"{section}.{direction}", f"{section}.process"} & self._config_keys:
                return self._git.with_config(f"{section}.required=true")
        return self._git

    @cached_property
    def _config_keys(self) -> set[str]:
        return set(self._git.fields("config", "-z", "--list", "--name-only"))

    @cached_property
    def _converts_all_line_endings(self) -> bool:
        key = "core.autocrlf"
        if (self._git.config(key) or "").lower() == "input":
            return True
        return self._git.config(key, "--bool") == "true"


def _next_content(batch: io.BytesIO) -> bytes:
    """From the answer of `git cat-file --batch`."""
    size = batch.readline().split()[-1]
    if not size.isdigit():
        raise GitError("git has lost the content of this file")
    return batch.read(int(size) + 1)[:-1]
