"""Positions in a text, as the protocol counts them."""

from __future__ import annotations

import re
from bisect import bisect_left
from itertools import accumulate

from cst.text.positions import Positions
from fmt.lsp.rpc import Code, Params, RpcError

Position = dict[str, int]
Range = dict[str, Position]

ENCODINGS = ("utf-8", "utf-16", "utf-32")
# For each encoding, the code points from which a character takes one more unit.
_WIDENINGS = {"utf-8": (0x80, 0x800, 0x10000), "utf-16": (0x10000,), "utf-32": ()}
_NOT_ASCII = re.compile(r"[^\0-\x7f]")


class Ranges:
    """Lines count from 0, and columns in the units of `encoding`."""

    def __init__(self, text: str, encoding: str) -> None:
        self._text = text
        self._positions = Positions(text)
        # Counted once, since a long line may get thousands of edits.
        self._wide = [match.start() for match in _NOT_ASCII.finditer(text)]
        widenings = _WIDENINGS[encoding]
        extras = (sum(ord(text[at]) >= w for w in widenings) for at in self._wide)
        self._extra_units = [0, *accumulate(extras)]

    def between(self, start: int, end: int) -> Range:
        return {"start": self._position(start), "end": self._position(end)}

    def at(self, offset: int) -> Range:
        """One character, or none at the end of a line."""
        at_line_end = self._text[offset : offset + 1] in ("", "\r", "\n")
        return self.between(offset, offset if at_line_end else offset + 1)

    def _position(self, offset: int) -> Position:
        line = self._positions.at(offset).line
        # To an editor that sends a byte-order mark, it is a character like any other.
        start = self._positions.offset_of(line, 1) if line > 1 else 0
        character = self._units_to(offset) - self._units_to(start)
        return {"line": line - 1, "character": character}

    def _units_to(self, offset: int) -> int:
        return offset + self._extra_units[bisect_left(self._wide, offset)]


def rest_of_line(line: int, column: int) -> Range:
    """For a file whose text is not at hand. Both count from 1."""
    start = {"line": line - 1, "character": column - 1}
    return {"start": start, "end": {"line": line, "character": 0}}


def selected_lines(params: Params) -> tuple[int, int]:
    """A selection that ends at the start of a line does not hold that line."""
    start = params.required("range.start.line", int)
    end = params.required("range.end.line", int)
    end_character = params.required("range.end.character", int)
    if not 0 <= start <= end:
        raise RpcError(Code.INVALID_PARAMS, "range: expected lines from 0, in order")
    return start + 1, end + 1 if end_character or end == start else end
