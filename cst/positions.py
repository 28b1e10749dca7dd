"""Offsets as lines and columns."""

import re
from bisect import bisect_right
from typing import Final, NamedTuple

from cst.tree import Element

LINE_END: Final = re.compile(r"\r\n?|\n")
LONE_CR: Final = re.compile(r"\r(?!\n)")
BYTE_ORDER_MARK: Final = "\ufeff"
_LONGEST_COMPARISON: Final = 1024


def line_ending_of(text: str) -> str:
    """The first one, but a lone CR counts only in a text that has no LF."""
    first = text.find("\n")
    if first < 0:
        return "\r" if "\r" in text else "\n"
    return "\r\n" if text[first - 1 : first] == "\r" else "\n"


def shared_length(one: str, other: str) -> int:
    """How many characters both start with."""
    length, step = 0, _LONGEST_COMPARISON
    while step:
        piece = one[length : length + step]
        if len(piece) == step and other.startswith(piece, length):
            length += step
        else:
            step //= 2
    return length


def shared_start(texts: list[str]) -> str:
    """What all of them start with: what the two extremes in sorted order do."""
    first, last = min(texts, default=""), max(texts, default="")
    return first[: shared_length(first, last)]


def indentation_at(text: str, offset: int) -> int:
    """The width of the blanks that start the line that holds `offset`."""
    before = line_before(text, offset).removeprefix(BYTE_ORDER_MARK)
    return len(before[: len(before) - len(before.lstrip())].expandtabs(4))


class Position(NamedTuple):
    """Both count from 1; a column is one code point."""

    line: int
    column: int


class Positions:
    """Locates the elements of the tree that was parsed from `text`."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._line_starts = [1 if text.startswith(BYTE_ORDER_MARK) else 0]
        self._line_starts += [match.end() for match in LINE_END.finditer(text)]

    def at(self, offset: int) -> Position:
        line = max(1, bisect_right(self._line_starts, offset))
        return Position(line, offset - self._line_starts[line - 1] + 1)

    def offset_of(self, line: int, column: int) -> int:
        """The inverse of `at`."""
        return self._line_starts[line - 1] + column - 1

    def start(self, element: Element) -> Position:
        """Where the element's first token begins."""
        return self.at(element.first_token.offset)

    def end(self, element: Element) -> Position:
        """Just past the element's last token."""
        last = element.last_token
        return self.at(last.offset + len(last.text))

    def line_text(self, line: int) -> str:
        start = self._line_starts[line - 1]
        end = LINE_END.search(self._text, start)
        return self._text[start : end.start() if end else len(self._text)]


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
