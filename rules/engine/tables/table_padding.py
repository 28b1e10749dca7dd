"""Pads the cells of each table to one column again, once all lines are written."""

from __future__ import annotations

from typing import final

from cst.source.gaps import ends_line, indentation_of
from cst.text.width import width_with_tabs
from rules.engine.core.margin import tab_width_of
from rules.engine.core.steps import UNKNOWN, Landing
from rules.toolkit.style import Options


@final
class Cell:
    """A token in a table's column. A short number starts `inset` after the others."""

    def __init__(self, mark: Landing, inset: int) -> None:
        self.mark = mark
        self.inset = inset


@final
class Table:
    """A column of cells, which stands `slack` further right than it must.

    Only in the first column of a row of numbers may a cell start its line.
    """

    def __init__(self, cells: list[Cell], slack: int, is_first: bool) -> None:
        self.cells = cells
        self.slack = slack
        self.is_first = is_first


@final
class _Line:
    """One of the page's, from the piece `first` up to its line ending at `end`."""

    def __init__(self, pieces: list[str], first: int, options: Options) -> None:
        self.end = pieces.index(options.newline, first)
        code, tab_width = "".join(pieces[first : self.end]), tab_width_of(options)
        self.is_plain = not ends_line(code)
        self.room = options.line_width - width_with_tabs(code, tab_width)
        below = pieces[self.end + 1] if self.end + 1 < len(pieces) else ""
        self.margin_below = width_with_tabs(indentation_of(below), tab_width)
        # Each padded cell so far, from the left, and the padding of all of them.
        self.pads: list[tuple[Landing, int]] = []
        self.padding = 0


def pad_tables(pieces: list[str], tables: list[Table], options: Options) -> None:
    """Of `tables` that share a line, those further left come first."""
    lines: dict[int, _Line] = {}
    for table in tables:
        cells = [cell for cell in table.cells if _is_written(cell.mark, pieces)]
        if not table.is_first:
            cells = [c for c in cells if c.mark.column > c.mark.line_margin.column]
        for cell in cells:
            first = cell.mark.first_piece
            if first not in lines:
                lines[first] = _Line(pieces, first, options)
        for run in _runs(cells, lines):
            column = _least_column(run, lines)
            fitting = [cell for cell in run if _may_move(cell, column, lines)]
            for part in _runs(fitting, lines):
                _pad(part, table.slack, lines)
    for line in lines.values():
        for mark, width in reversed(line.pads):
            text = pieces[mark.piece]
            pieces[mark.piece] = text[: mark.index] + " " * width + text[mark.index :]


def _is_written(mark: Landing, pieces: list[str]) -> bool:
    """A token inside a remark, or inside text that is kept as written, is not."""
    return mark.line_number != UNKNOWN and mark.index < len(pieces[mark.piece])


def _runs(cells: list[Cell], lines: dict[int, _Line]) -> list[list[Cell]]:
    """The cells whose lines are still next to each other."""
    runs: list[list[Cell]] = []
    next_first = UNKNOWN
    for cell in cells:
        line = lines[cell.mark.first_piece]
        if not line.is_plain or (
            line.pads and line.pads[-1][0].offset > cell.mark.offset
        ):
            continue
        if cell.mark.first_piece != next_first:
            runs.append([])
        runs[-1].append(cell)
        next_first = line.end + 1
    return runs


def _start(cell: Cell, lines: dict[int, _Line]) -> int:
    """The table's column, if `cell` had no padding."""
    return cell.mark.column + lines[cell.mark.first_piece].padding - cell.inset


def _least_column(run: list[Cell], lines: dict[int, _Line]) -> int:
    return max([_start(cell, lines) for cell in run])


def _may_move(cell: Cell, column: int, lines: dict[int, _Line]) -> bool:
    """Not past the width, and not away from a line that hangs under what follows."""
    line, width = lines[cell.mark.first_piece], column - _start(cell, lines)
    is_hung_from = line.margin_below >= cell.mark.column > cell.mark.line_margin.column
    return width == 0 or (line.padding + width <= line.room and not is_hung_from)


def _pad(run: list[Cell], slack: int, lines: dict[int, _Line]) -> None:
    column = _least_column(run, lines)
    if len(run) > 1 and all(_may_move(cell, column + slack, lines) for cell in run):
        column += slack
    for cell in run:
        line, width = lines[cell.mark.first_piece], column - _start(cell, lines)
        line.pads.append((cell.mark, width))
        line.padding += width
