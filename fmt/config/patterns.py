"""Lists of patterns in the syntax of `.gitignore`."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable
from functools import cached_property

from fmt.paths import holds, ignores_case, name_in

# A pattern of pathspec's also matches all that lies below a match, whereas git judges
# each entry alone. So every pattern and path gets a last part that no real name has.
_FILE, _FOLDER, _EITHER = "/\0f", "/\0d", "/\0?"
_NAMED_GROUP = re.compile(r"\(\?P<\w+>")
_UNANCHORED = re.compile(rb"!?(?:\*\*/)?[^/]*/? *")
_WITHOUT_TRAILING_SPACES = re.compile(r"(?: *(?:\\.?|[^ \\]))*", re.DOTALL)
# Git knows these inside brackets, and pathspec does not.
_CLASSES = {
    "[:alnum:]": "0-9A-Za-z",
    "[:alpha:]": "A-Za-z",
    "[:blank:]": " \t",
    "[:cntrl:]": "\1-\x1f\x7f",
    "[:digit:]": "0-9",
    "[:graph:]": '0-~#-."!',
    "[:lower:]": "a-z",
    "[:print:]": " -.0-~",
    "[:punct:]": ":-@!-.[-`{-~",
    "[:space:]": " \t\n\r",
    "[:upper:]": "A-Z",
    "[:xdigit:]": "0-9A-Fa-f",
}


class Patterns:
    """Patterns that count from the real folder `base`. As in git, they match bytes.

    ignore_case: None leaves it to the file system.
    """

    def __init__(
        self, base: str, lines: Iterable[bytes], ignore_case: bool | None
    ) -> None:
        self._base = base
        self._lines = list(lines)
        self._ignore_case = ignore_case

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches excludes `path`; None if none does."""
        if holds(path, self._base):
            return None
        if holds(self._base, path):
            return self.verdict_on(name_in(self._base, path), is_folder)
        return self._anywhere.verdict_on(os.path.basename(path), is_folder)

    def verdict_on(self, relative: str, is_folder: bool) -> bool | None:
        if not relative.isascii():
            relative = os.fsencode(relative).decode("latin-1")
        relative += _FOLDER if is_folder else _FILE
        by_name, by_path, excludes = self._compiled
        name = relative.rfind("/", 0, -len(_FILE)) + 1
        matches = (by_name.match(relative[name:]), by_path.match(relative))
        found = [int(m.lastgroup[1:]) for m in matches if m and m.lastgroup]
        return excludes[max(found)] if found else None

    @cached_property
    def _anywhere(self) -> Patterns:
        """Those that hold outside `base` too: `*.dfy` and `**/a`, but not `/*/*`."""
        lines = filter(_UNANCHORED.fullmatch, self._lines)
        return Patterns(self._base, lines, self._ignore_case)

    @cached_property
    def _compiled(self) -> tuple[re.Pattern[str], re.Pattern[str], list[bool]]:
        """One expression for names and one for paths, and what each group means."""
        # `re` remarks on sets such as `[a&&b]`, which mean here what they do in git.
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            return self._compile()

    def _compile(self) -> tuple[re.Pattern[str], re.Pattern[str], list[bool]]:
        by_name: list[str] = []
        by_path: list[str] = []
        excludes: list[bool] = []
        for line in self._lines:
            pattern = _trimmed(line.decode("latin-1"))
            glob = pattern.removeprefix("!")
            if not pattern.startswith("#") and (expression := _translate(glob)):
                choices = by_path if "/" in glob.removesuffix("/") else by_name
                choices.append(f"(?P<p{len(excludes)}>{expression})")
                excludes.append(glob == pattern)
        folds = self._ignore_case
        if folds is None:
            folds = ignores_case(self._base)
        return _last_of(by_name, folds), _last_of(by_path, folds), excludes


def first_verdict(lists: Iterable[Patterns], path: str, is_folder: bool) -> bool | None:
    for patterns in lists:
        verdict = patterns.verdict(path, is_folder)
        if verdict is not None:
            return verdict
    return None


def _trimmed(line: str) -> str:
    match = _WITHOUT_TRAILING_SPACES.match(line)
    return match[0] if match else line


def _translate(glob: str) -> str | None:
    """A regular expression, or None for a pattern that can match nothing."""
    from pathspec import GitIgnoreSpec

    last_part = _FOLDER if glob.endswith("/") else _EITHER
    glob = "/" + glob.removesuffix("/").removeprefix("/")
    glob = re.sub(r"(?<=/)\*{3,}", "**", glob)
    glob = re.sub(r"\[:\w+:\]", lambda name: _CLASSES.get(name[0], name[0]), glob)
    if glob.endswith("/**"):
        glob += "/*"
    try:
        [pattern] = GitIgnoreSpec.from_lines([glob + last_part]).patterns
    except (ValueError, re.error):
        return None
    regex = getattr(pattern, "regex", None)
    return _NAMED_GROUP.sub("(?:", regex.pattern) if regex else None


def _last_of(choices: list[str], ignore_case: bool) -> re.Pattern[str]:
    flags = re.DOTALL | re.ASCII | (re.IGNORECASE if ignore_case else 0)
    return re.compile("|".join(reversed(choices)), flags)
