"""Finds a position of one text in another layout of the same code."""

import re
from bisect import bisect_right
from itertools import accumulate, islice

from cst.text.lines import BYTE_ORDER_MARK, with_line_feeds

# Formatting adds and drops only blanks, and the `>` that starts a line of a Markdown
# quote. So the hundredth of the other characters is the same one in both texts.
_PASSING = " \t\v\f>"
_LASTING = re.compile(f"[^{_PASSING}]")
# Without its continuation bytes, UTF-8 has one byte a character.
_UNCOUNTED = _PASSING.encode() + bytes(range(0x80, 0xC0))

Position = tuple[int, int]


class Landmarks:
    """The characters of a text that formatting keeps. Positions count from 1."""

    def __init__(self, text: str) -> None:
        text = with_line_feeds(text.removeprefix(BYTE_ORDER_MARK))
        self._lines = text.split("\n")
        self._before_line = [0, *accumulate(map(len, _lasting(text).split(b"\n")))]

    def _number_at(self, line: int, column: int) -> int:
        """How many come before a position."""
        start = self._lines[line - 1][: column - 1]
        return self._before_line[line - 1] + len(_lasting(start))

    def _position_of(self, number: int) -> Position:
        """The inverse of `_number_at`. One that is too high stands for the last."""
        number = min(number, self._before_line[-1] - 1)
        if number < 0:
            return 1, 1
        line = bisect_right(self._before_line, number)
        marks = _LASTING.finditer(self._lines[line - 1])
        mark = next(islice(marks, number - self._before_line[line - 1], None))
        return line, mark.start() + 1

    def counterpart(self, position: Position, other: "Landmarks") -> Position:
        """Where the code at a position of this text stands in the other."""
        return other._position_of(self._number_at(*position))


def _lasting(text: str) -> bytes:
    """A byte for each character that formatting keeps, and the line feeds."""
    return text.encode("utf-8", "surrogatepass").translate(None, _UNCOUNTED)
