"""Offsets as lines and columns."""

from bisect import bisect_right
from typing import NamedTuple

from cst.text.lines import LINE_END, line_starts
from cst.tree import Element


class Position(NamedTuple):
    """Both count from 1; a column is one code point."""

    line: int
    column: int


class Positions:
    """Locates the elements of the tree that was parsed from `text`."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._line_starts = line_starts(text)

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
