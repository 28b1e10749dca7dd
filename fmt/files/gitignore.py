"""The ignore files that hold in a folder, as git reads them."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from fmt.config.patterns import Patterns, first_verdict
from fmt.git.config import GitConfig
from fmt.git.repository import content_of, repository_at, top_of


class Ignores(NamedTuple):
    """`files` has the deepest first."""

    files: tuple[Patterns, ...] = ()
    in_repository: bool = False
    ignore_case: bool = False

    def cover(self, path: str, is_folder: bool) -> bool:
        return bool(first_verdict(self.files, path, is_folder))

    def entering(self, folder: str) -> Ignores:
        """What holds in a real folder, where this holds round it."""
        ignores = self
        if os.path.lexists(os.path.join(folder, ".git")):
            ignores = _of_repository(folder)
        path = os.path.join(folder, ".gitignore")
        # Git follows no link here.
        return ignores if os.path.islink(path) else ignores.and_file(path, folder)

    def and_file(self, path: str, base: str) -> Ignores:
        lines = [line.removesuffix(b"\r") for line in content_of(path).split(b"\n")]
        lines = [line for line in lines if line and not line.startswith(b"#")]
        if not lines:
            return self
        if self.ignore_case:
            lines = [_without_dead_capitals(line) for line in lines]
        return self._replace(
            files=(Patterns(base, lines, self.ignore_case), *self.files)
        )


def ignores_above(folder: str) -> Ignores:
    """What a real folder inherits from the repository round it, if any."""
    top = top_of(folder)
    if top is None or top == folder:
        return Ignores()
    parent = os.path.dirname(folder)
    return ignores_above(parent).entering(parent)


def _of_repository(top: str) -> Ignores:
    repository = repository_at(top)
    config = GitConfig(repository)
    return (
        Ignores(in_repository=True, ignore_case=config.is_on("core.ignorecase"))
        .and_file(config.excludes_file, top)
        .and_file(os.path.join(repository.common, "info", "exclude"), top)
    )


def _without_dead_capitals(line: bytes) -> bytes:
    """Git lowers the path, but not a capital that is escaped or listed in brackets."""

    def blank(match: re.Match[bytes]) -> bytes:
        return re.sub(rb"(.-[^]])|[A-Z]", lambda part: part[1] or b"\1", match[0])

    return re.sub(rb"\\.|\[[!^]?\]?(?:\[:\w+:\]|[^]])*\]", blank, line)
