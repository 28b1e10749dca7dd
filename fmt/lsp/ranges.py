"""Places in a text, as the protocol counts them."""

from __future__ import annotations

import re
from bisect import bisect_left
from itertools import accumulate

from lsprotocol import types
from pygls.workspace import TextDocument

from cst.positions import Positions

_NOT_ASCII = re.compile(r"[^\0-\x7f]")


class Ranges:
    """Lines count from 0, and columns in the units that the editor chose."""

    def __init__(self, document: TextDocument) -> None:
        self._text = document.source
        # pygls splits lines as Python does, also at form feeds and the like.
        self._positions = Positions(self._text)
        # Counted once, since a long line may get thousands of edits.
        units_of = document.position_codec.client_num_units
        self._wide = [match.start() for match in _NOT_ASCII.finditer(self._text)]
        extras = (units_of(self._text[offset]) - 1 for offset in self._wide)
        self._extra_units = [0, *accumulate(extras)]

    def between(self, start: int, end: int) -> types.Range:
        return types.Range(self._position(start), self._position(end))

    def at(self, line: int, column: int) -> types.Range:
        """The character that a message names."""
        offset = self._positions.offset_of(line, column)
        at_line_end = self._text[offset : offset + 1] in ("", "\r", "\n")
        return self.between(offset, offset if at_line_end else offset + 1)

    def _position(self, offset: int) -> types.Position:
        line = self._positions.at(offset).line
        # To an editor that sends a byte-order mark, it is a character like any other.
        start = self._positions.offset_of(line, 1) if line > 1 else 0
        return types.Position(line - 1, self._units_to(offset) - self._units_to(start))

    def _units_to(self, offset: int) -> int:
        return offset + self._extra_units[bisect_left(self._wide, offset)]


def selected_lines(selection: types.Range) -> tuple[int, int]:
    """A selection that ends at the start of a line does not hold that line."""
    start, end = selection.start, selection.end
    last = end.line + 1 if end.character or end.line == start.line else end.line
    return start.line + 1, last
