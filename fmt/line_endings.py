"""Chooses the line ending to write, and tells when nothing else changes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from cst.source.parsed import Parsed
from cst.text.lines import LINE_END, count_line_ends, line_ending_of, with_line_feeds

_NAMES = {"\n": "LF", "\r\n": "CRLF", "\r": "CR"}
_OF_SETTING = {"lf": "\n", "crlf": "\r\n"}


def choose_line_ending(
    parsed: Parsed, setting: str, lines: Sequence[tuple[int, int]] | None
) -> tuple[str, str]:
    """The ending, and a warning if it is not the one that `setting` asks for."""
    wanted = _OF_SETTING.get(setting)
    if wanted and (lines is None or _cover(lines, parsed.source)):
        return wanted, ""
    if "\r" not in parsed.source and wanted != "\r\n":
        return "\n", ""
    own = next(_line_feeds(parsed), None) or line_ending_of(parsed.source)
    if not wanted:
        return own, ""
    if wanted in _line_feeds(parsed) or not LINE_END.search(parsed.source):
        return wanted, ""
    return own, (
        f"line endings stay {_NAMES[own]}, since changing only some would mix them;"
        f" format the whole file to get {_NAMES[wanted]}"
    )


def only_endings_differ(old: str, new: str) -> str:
    """A sentence that says how, if that is all the difference between two texts."""
    if not ("\r" in old or "\r" in new) or with_line_feeds(old) != with_line_feeds(new):
        return ""
    pairs = zip(LINE_END.findall(old), LINE_END.findall(new), strict=True)
    found, wanted = next(pair for pair in pairs if pair[0] != pair[1])
    return f"only line endings differ: {_NAMES[found]} becomes {_NAMES[wanted]}"


def _line_feeds(parsed: Parsed) -> Iterator[str]:
    """Each LF or CRLF, but for those in a token, which are part of its value."""
    if "\n" in parsed.source:
        for token in parsed.tokens:
            *ended, _ = token.leading.split("\n")
            yield from ("\r\n" if line.endswith("\r") else "\n" for line in ended)


def _cover(lines: Sequence[tuple[int, int]], text: str) -> bool:
    reached = 0
    for first, last in sorted(lines):
        if first <= reached + 1:
            reached = max(reached, last)
    return reached > count_line_ends(text.rstrip())
