"""The ignore files that hold in a folder, as git reads them."""

import os
import re
from typing import NamedTuple

from fmt.config.patterns import Patterns, first_verdict
from fmt.git.config import ignore_config
from fmt.git.repository import common_folder, content_of, is_top, top_of


class Ignores(NamedTuple):
    """`files` has the deepest first."""

    files: tuple[Patterns, ...] = ()
    in_repository: bool = False
    ignore_case: bool = False

    def cover(self, path: str, is_folder: bool) -> bool:
        return bool(first_verdict(self.files, path, is_folder))

    def entering(self, folder: str) -> "Ignores":
        """What holds in a real folder, where this holds round it."""
        ignores = _of_repository(folder) if is_top(folder) else self
        path = os.path.join(folder, ".gitignore")
        # Git follows no link here.
        return ignores if os.path.islink(path) else ignores.and_file(path, folder)

    def and_file(self, path: str, base: str) -> "Ignores":
        lines = [line.removesuffix(b"\r") for line in content_of(path).split(b"\n")]
        lines = [line for line in lines if line and not line.startswith(b"#")]
        if not lines:
            return self
        if self.ignore_case:
            lines = [_without_dead_capitals(line) for line in lines]
        return self._replace(
            files=(Patterns(base, lines, self.ignore_case), *self.files)
        )


class IgnoreFiles:
    """For the many paths of one run, so that git is asked once a repository."""

    def __init__(self) -> None:
        self._in_folder: dict[str, Ignores] = {}

    def at_start(self, folder: str) -> Ignores:
        """What holds in a real folder where a search starts."""
        if folder not in self._in_folder:
            inherits = top_of(folder) not in (None, folder)
            outer = self.at_start(os.path.dirname(folder)) if inherits else Ignores()
            self._in_folder[folder] = outer.entering(folder)
        return self._in_folder[folder]


def _of_repository(top: str) -> Ignores:
    config = ignore_config(top)
    return (
        Ignores(in_repository=True, ignore_case=config.ignore_case)
        .and_file(config.excludes_file, top)
        .and_file(os.path.join(common_folder(top), "info", "exclude"), top)
    )


def _without_dead_capitals(line: bytes) -> bytes:
    """Git lowers the path, but not a capital that is escaped or listed in brackets."""

    def blank(match: re.Match[bytes]) -> bytes:
        return re.sub(rb"(.-[^]])|[A-Z]", lambda part: part[1] or b"\1", match[0])

    return re.sub(rb"\\.|\[[!^]?\]?(?:\[:\w+:\]|[^]])*\]", blank, line)
