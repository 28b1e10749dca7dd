"""Pads one column of a table, from the first row that the author lined up to the last.

heading = 90;         heading  = 90;
x       = 0;          x        = 0;
altitude = 5;    ->   altitude = 5;
y       = 0;          y        = 0;
"""

from __future__ import annotations

from typing import Literal, final

from cst.source.gaps import ends_line, indentation_of
from cst.text.width import width_with_tabs
from rules.engine.core.margin import tab_width_of
from rules.toolkit.style import Options

# A "type" follows a `:`, and an "item" a comma. The only "closer" is C0's `@*/`.
CellKind = Literal["operator", "closer", "colon", "type", "item", "first number"]


@final
class PageLine:
    """The line that starts at `pieces[first]`. `known` has those read so far.

    Its `text` and `margin` stay as they were printed, without the `padding`.
    """

    def __init__(
        self,
        pieces: list[str],
        first: int,
        known: dict[int, PageLine],
        options: Options,
    ) -> None:
        self._pieces, self._known, self.options = pieces, known, options
        self.first, self._end = first, pieces.index(options.newline, first)
        self.text = "".join(pieces[first : self._end])
        self.margin = self.column_at(len(indentation_of(self.text)))
        # How far the line may move right. A string of several lines cannot move at all.
        room = options.line_width - self.column_at(len(self.text))
        self.room = 0 if ends_line(self.text) else max(0, room)
        # The text up to `settled` is in a table, and must not be pushed out of it.
        self.padding, self.settled = 0, -1
        known[first] = self

    def column_at(self, index: int) -> int:
        return width_with_tabs(self.text[:index], tab_width_of(self.options))

    def hanging_from(self, column: int) -> list[PageLine]:
        """The lines below that stand under what this line has from `column` on."""
        found: list[PageLine] = []
        pieces, known, line = self._pieces, self._known, self
        while (first := line._end + 1) < len(pieces):
            line = known.get(first) or PageLine(pieces, first, known, self.options)
            is_indented = line.margin == self.margin + self.options.indent_width
            if line.text and (line.margin < column or (is_indented and not found)):
                break
            found += [line] if line.text else []
        return found

    def pad(self, index: int, width: int) -> None:
        """Put spaces before `text[index]`. A line is padded from left to right."""
        pieces, piece, index = self._pieces, self.first, index + self.padding
        while index >= len(pieces[piece]):
            piece, index = piece + 1, index - len(pieces[piece])
        pieces[piece] = pieces[piece][:index] + " " * width + pieces[piece][index:]
        self.padding, self.room = self.padding + width, self.room - width


@final
class Cell:
    """The token at `line.text[at]`. The lines that hang under its value move with it.

    It stands at `column`, after a `gap` of so many spaces: at first, as in the source.
    A cell whose place its author did not choose has no `column`, and matches no other.
    Operators and numbers may line up by their ends, and so have a `width`.
    """

    def __init__(
        self, kind: CellKind, line: PageLine, at: int, width: int, column: int, gap: str
    ) -> None:
        self.kind, self.line, self.at, self.width = kind, line, at, width
        self.column: int | None = column
        self.gap = 0 if ends_line(gap) else len(gap.replace("\t", "  "))
        self.printed_column = line.column_at(at)
        self.printed_gap = int(line.text[at - 1] == " ")

    def unpadded(self) -> int:
        return self.printed_column + self.line.padding

    def is_padded(self) -> bool:
        is_first = self.kind == "first number"
        return self.column != self.unpadded() if is_first else self.gap > 1

    def hanging(self) -> list[PageLine]:
        return self.line.hanging_from(self.printed_column + self.width)


def pad_column(cells: list[Cell]) -> None:
    # A row that hangs under another moves with it, and so cannot line up with it.
    hung = {line for cell in cells for line in cell.hanging()}
    cells = [c for c in cells if c.at > c.line.settled and c.line not in hung]
    table: list[Cell] = []
    # The new column may happen to be that of a row further off. A second run would take
    # that row for part of the table, so the table is read again until it stops growing.
    while True:
        plans = [_plan(cells, table, by_end) for by_end in (False, True)]
        _, _, rows, paddings = max(plans, key=lambda plan: plan[:2])
        if len(rows) <= len(table):
            break
        table = rows
        for cell in cells:
            cell.column = cell.unpadded() + paddings.get(cell, 0)
            cell.gap = cell.printed_gap + paddings.get(cell, 0)
    for cell, width in paddings.items():
        cell.line.pad(cell.at, width)
        cell.line.settled = cell.at
        for line in cell.hanging():
            line.pad(len(indentation_of(line.text)), width)


def _plan(
    cells: list[Cell], table: list[Cell], by_end: bool
) -> tuple[bool, int, list[Cell], dict[Cell, int]]:
    """The rows and their paddings, after two reasons to prefer this way of lining up.

    The first is that it leaves every row as it is, which keeps a second run from
    choosing the other way. The second is how many rows are lined up in this way.
    """
    lined_up = _lined_up(cells, by_end)
    if not lined_up:
        return False, 0, [], {}
    members = lined_up.union(table)
    found = [n for n, cell in enumerate(cells) if cell in members or cell.is_padded()]
    rows = cells[found[0] : found[-1] + 1]
    paddings = _paddings(rows, lined_up, by_end)
    stays = all(c.column == c.unpadded() + paddings.get(c, 0) for c in rows)
    return stays, len(lined_up), rows, paddings


def _lined_up(cells: list[Cell], by_end: bool) -> set[Cell]:
    """The cells that share a column with another, where that took padding."""
    by_column: dict[int, list[Cell]] = {}
    for cell in cells:
        if cell.column is not None:
            by_column.setdefault(cell.column + cell.width * by_end, []).append(cell)
    found: set[Cell] = set()
    for sharing in by_column.values():
        if len(sharing) > 1 and any(cell.is_padded() for cell in sharing):
            # Rows all start in one column, so only the ends of first numbers tell.
            differ = by_end and len({cell.width for cell in sharing}) > 1
            if sharing[0].kind != "first number" or differ:
                found.update(sharing)
    return found


def _paddings(table: list[Cell], lined_up: set[Cell], by_end: bool) -> dict[Cell, int]:
    """For the column that the most rows can reach without passing the width."""
    room = {c: min([line.room for line in (c.line, *c.hanging())]) for c in table}
    # Even the longest row keeps its distance before `@*/` and in a grid of numbers.
    kind, slack = table[0].kind, max(0, min([cell.gap for cell in lined_up]) - 1)
    is_grid = kind == "item" and all(cell.width for cell in lined_up)
    if kind == "colon":
        slack = 1 - max([cell.printed_gap for cell in table])
    elif not (is_grid or kind == "closer") or slack > min(room.values()):
        slack = 0
    edges = {cell: cell.unpadded() + cell.width * by_end for cell in table}
    best: dict[Cell, int] = {}
    for column in sorted(set(edges.values())):
        paddings = {cell: column + slack - edge for cell, edge in edges.items()}
        fitting = {cell: n for cell, n in paddings.items() if slack <= n <= room[cell]}
        best = max(fitting, best, key=len)
    return best
