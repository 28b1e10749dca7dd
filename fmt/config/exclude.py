"""Reads `exclude` and `--exclude`, where people also write paths as in a shell."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator

from fmt.config.patterns import Patterns
from fmt.paths import holds, real

# A backslash is no separator where it opens a pattern as an escape, as in `\#a`.
_SEPARATOR = re.compile(r"(?<=.)\\|\\(?=\w)")
_WILDCARD = re.compile(r"[*?[]")


def exclusions(base: str, words: Iterable[str]) -> list[Patterns]:
    """Patterns that count from a real folder. The one that ranks highest is first."""
    groups: list[tuple[str, list[bytes]]] = []
    for word in words:
        for folder, pattern in _readings(base, word):
            if not groups or groups[-1][0] != folder:
                groups.append((folder, []))
            groups[-1][1].append(pattern.encode("utf-8", "surrogateescape"))
    return [Patterns(folder, lines, None) for folder, lines in reversed(groups)]


def _readings(base: str, word: str) -> Iterator[tuple[str, str]]:
    """Each thing that a word may mean, as a pattern and the folder it counts from."""
    yield base, word
    sign = "!" if word.startswith("!") else ""
    path = _SEPARATOR.sub("/", word.removeprefix("!"))
    if path.startswith(("./", "../")) or os.path.isabs(path):
        folder, pattern = _split_at_wildcard(os.path.join(base, path))
        # `/tmp` means a `tmp` in the project, even in a project under `/tmp`.
        if not holds(real(os.path.join(folder, pattern)), base):
            yield real(folder), f"{sign}/{pattern}"
    if sign + path != word:
        yield base, sign + path


def _split_at_wildcard(path: str) -> tuple[str, str]:
    """A folder that is named in full, and a pattern for the rest."""
    folder, name = os.path.split(path.rstrip("/"))
    pattern = name + ("/" if path.endswith("/") else "")
    while name and _WILDCARD.search(folder) and not os.path.isdir(folder):
        folder, name = os.path.split(folder)
        pattern = f"{name}/{pattern}"
    return folder, pattern
