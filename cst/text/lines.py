"""Line ends, and the lines of a text."""

from __future__ import annotations

import re
from typing import Final

LINE_END: Final = re.compile(r"\r\n?|\n")
LONE_CR: Final = re.compile(r"\r(?!\n)")
BYTE_ORDER_MARK: Final = "\ufeff"
_LONGEST_COMPARISON: Final = 1024


def with_line_feeds(text: str) -> str:
    """`text` with an LF for each line end."""
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def split_lines(text: str) -> list[str]:
    """As `LINE_END.split`, and several times quicker."""
    return with_line_feeds(text).split("\n")


def line_starts(text: str) -> list[int]:
    """The offset of each line. The first starts after any byte-order mark."""
    if "\r" in text:
        text = text.replace("\r\n", " \n").replace("\r", "\n")
    starts, start = [1 if text.startswith(BYTE_ORDER_MARK) else 0], 0
    while start := text.find("\n", start) + 1:
        starts.append(start)
    return starts


def trimmed_lines(text: str) -> list[str]:
    """Its lines, without the blanks at their ends."""
    return [line.rstrip(" \t") for line in split_lines(text)]


def count_line_ends(text: str) -> int:
    return with_line_feeds(text).count("\n")


def line_ending_of(text: str) -> str:
    """The first one, but a lone CR counts only in a text that has no LF."""
    first = text.find("\n")
    if first < 0:
        return "\r" if "\r" in text else "\n"
    return "\r\n" if text[first - 1 : first] == "\r" else "\n"


def shared_length(one: str, other: str) -> int:
    """How many characters both start with."""
    length, stride = 0, _LONGEST_COMPARISON
    while stride:
        end = length + stride
        if end <= len(one) and one[length:end] == other[length:end]:
            length = end
        else:
            stride //= 2
    return length


def shared_start(texts: list[str]) -> str:
    """What all of them start with: what the two extremes in sorted order do."""
    first, last = min(texts, default=""), max(texts, default="")
    return first[: shared_length(first, last)]


def indentation_at(text: str, offset: int) -> int:
    """The width of the blanks that start the line that holds `offset`."""
    before = line_before(text, offset).removeprefix(BYTE_ORDER_MARK)
    return len(before[: len(before) - len(before.lstrip())].expandtabs(4))


def line_before(text: str, offset: int) -> str:
    """The part of its line that precedes `offset`."""
    # A search for an ending that the text never uses must not run to its start.
    reach = 128
    while True:
        limit = max(0, offset - reach)
        end = max(text.rfind("\n", limit, offset), text.rfind("\r", limit, offset))
        if end >= 0 or not limit:
            return text[end + 1 : offset]
        reach *= 4
