"""Keeps a formatted row in the columns of the untouched rows round it.

    left     = 1;
    top      = 7;    <- only this line is formatted
    depth    = 0;

A whole-file run would move the column of all three, but only one of them may change.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from cst.source.gaps import ends_line, indentation_of, line_by_line
from cst.source.parsed import Parsed
from cst.text.lines import line_before, line_starts
from cst.text.width import display_width, width_with_tabs
from cst.tree import Token, index_from
from fmt.partial.alignment import Edit, edited
from fmt.partial.intervals import Intervals
from fmt.partial.outline import add_to_level
from fmt.partial.spacing import Lexeme
from rules.engine import tab_width_of
from rules.toolkit.style import Options, Style

_COMMENT = "comment"
_BEFORE_CELLS = (",", ":", "(", "[")

# What a cell is or follows, and how many such the row has had: the second operator.
_CellName = tuple[str, int]
# A column, and whether cells end there, as numbers may.
_Edge = tuple[int, bool]


class _RowCell(NamedTuple):
    """One token or trailing comment, in the source and in the mix."""

    old: Lexeme
    new: Lexeme
    column: int  # In the source.

    @property
    def edges(self) -> tuple[_Edge, _Edge]:
        return (self.column, False), (self.column + display_width(self.old.text), True)


class _MixedRow(NamedTuple):
    """A line of the mix that starts with a token. `end` is where its code ends."""

    start: int
    end: int
    indentation: int
    is_formatted: bool
    cells: dict[_CellName, _RowCell]


def hold_columns(
    parsed: Parsed, mix: str, formatted: Intervals, style: Style, options: Options
) -> str:
    """`formatted` has the offsets in the source of what may change."""
    columns = _RowColumns(parsed, mix, formatted, style, options)
    edits = [edit for rows in columns.paragraphs() for edit in columns.edits(rows)]
    return edited(mix, sorted(edits))


class _RowColumns:
    def __init__(
        self,
        parsed: Parsed,
        mix: str,
        formatted: Intervals,
        style: Style,
        options: Options,
    ) -> None:
        self._source, self._mix = parsed.source, mix
        self._old, self._new = parsed.tokens, parsed.tokens_of(mix)
        self._formatted = formatted
        self._style, self._options = style, options

    def paragraphs(self) -> Iterator[list[_MixedRow]]:
        """The rows between two blank lines, where any of them is formatted."""
        if len(self._old) != len(self._new):
            return  # That is for the token check to report.
        lines: list[tuple[int, int]] = []
        end_of_text = len(self._mix)
        for start, end in pairwise([*line_starts(self._mix), *[end_of_text] * 2]):
            if self._mix[start:end].strip():
                lines.append((start, end))
            elif lines:
                first = index_from(self._new, lines[0][0])
                last = index_from(self._new, start) - 1
                if first <= last and self._formatted.touch(
                    self._old[first].offset, self._old[last].offset
                ):
                    yield [row for line in lines if (row := self._row(*line))]
                lines = []

    def _row(self, start: int, end: int) -> _MixedRow | None:
        first, after = index_from(self._new, start), index_from(self._new, end)
        if first >= min(after, len(self._new) - 1):
            return None
        cells: dict[_CellName, _RowCell] = {}
        counts: Counter[str] = Counter()
        # Only the default mode has no tables. It too lines up comments.
        if self._options.line_breaks != "canonical":
            for index in range(first + 1, after):
                previous = self._new[index - 1].text if index > first + 1 else ""
                if kind := self._kind(self._new[index], previous):
                    counts[kind] += 1
                    cells[kind, counts[kind]] = self._cell(
                        self._old[index], self._new[index]
                    )
        if after < len(self._new):
            old, new = self._old[after].comments, self._new[after].comments
            if old and line_by_line(new)[0] and not ends_line(new[0].text):
                cells[_COMMENT, 1] = self._cell(old[0], new[0])
        last = self._new[after - 1]
        return _MixedRow(
            start,
            min(last.offset + len(last.text), end),
            self._width(indentation_of(self._mix[start:end])),
            self._old[first].offset in self._formatted,
            cells,
        )

    def _kind(self, token: Token, previous: str) -> str:
        if token.comments or not token.text:
            return ""
        if token.text in self._style.tabulated:
            return "operator"
        if token.text == ":":
            return "colon"
        return previous if previous in _BEFORE_CELLS else ""

    def _cell(self, old: Lexeme, new: Lexeme) -> _RowCell:
        return _RowCell(old, new, self._width(line_before(self._source, old.offset)))

    def edits(self, rows: list[_MixedRow]) -> Iterator[Edit]:
        edges: dict[tuple[int, _CellName], _Edge] = {}
        for siblings in _sibling_runs(rows):
            for name in {name for row in siblings for name in row.cells}:
                having = [row for row in siblings if name in row.cells]
                edges |= {(r.start, name): e for r, e in _edges_to_hold(having, name)}
        # For each cell that has moved: its former column, and how far it has moved.
        moves: list[tuple[int, int]] = []
        for row in rows:
            moves = [move for move in moves if move[0] < row.indentation]
            shift = sum(distance for _, distance in moves) if row.is_formatted else 0
            if shift:  # The row hangs under a value above.
                blanks = indentation_of(self._mix[row.start : row.end])
                moved = blanks + " " * shift if shift > 0 else blanks[:shift]
                yield Edit(row.start, row.start + len(blanks), moved)
            for name, cell in row.cells.items():
                edge = edges.get((row.start, name)) or self._own_edge(row, name)
                if edge and (distance := self._distance(row, name, edge, shift)):
                    new, size = cell.new, len(cell.new.space) + distance
                    yield Edit(new.offset - len(new.space), new.offset, " " * size)
                    moves.append((self._column(row, new.offset), distance))
                    shift += distance

    def _own_edge(self, row: _MixedRow, name: _CellName) -> _Edge | None:
        """With `keep` a comment has the author's column, wherever its code moves."""
        if self._options.line_breaks == "keep" and name[0] == _COMMENT:
            cell = row.cells[name]
            if row.is_formatted and _is_padded(cell.new):
                return cell.column, False
        return None

    def _distance(
        self, row: _MixedRow, name: _CellName, edge: _Edge, shift: int
    ) -> int:
        """How far a cell must move, if its row has moved by `shift` before it."""
        new, (column, is_end) = row.cells[name].new, edge
        present = self._column(row, new.offset + len(new.text) * is_end) + shift
        is_tight = not new.space or name[0] in ("(", "[")
        least = (0 if is_tight else 1) - len(new.space)
        distance = max(column - present, least)
        room = self._options.line_width - self._column(row, row.end) - shift
        return distance if distance <= room or name[0] == _COMMENT else least

    def _column(self, row: _MixedRow, offset: int) -> int:
        return self._width(self._mix[row.start : offset])

    def _width(self, text: str) -> int:
        return width_with_tabs(text, tab_width_of(self._options))


def _sibling_runs(rows: list[_MixedRow]) -> list[list[_MixedRow]]:
    """The rows of one indentation, up to a row that is further left."""
    runs: list[list[_MixedRow]] = []
    open_runs: list[list[_MixedRow]] = []
    for row in rows:
        run = add_to_level(open_runs, row, lambda each: each.indentation)
        if run[0] is row:
            runs.append(run)
    return runs


def _edges_to_hold(
    rows: list[_MixedRow], name: _CellName
) -> Iterator[tuple[_MixedRow, _Edge]]:
    """For the formatted rows that belong to a column which an untouched row has."""
    sharing: dict[_Edge, list[_MixedRow]] = defaultdict(list)
    for row in rows:
        for edge in row.cells[name].edges[: 1 if name[0] == _COMMENT else 2]:
            sharing[edge].append(row)
    held = {
        edge: len(members)
        for edge, members in sharing.items()
        if len(members) > 1 and not all(row.is_formatted for row in members)
        if any(_is_padded(row.cells[name].old) for row in members)
    }
    own = [
        max(filter(held.get, row.cells[name].edges), key=held.__getitem__, default=None)
        for row in rows
    ]
    anchors = [n for n, row in enumerate(rows) if own[n] and not row.is_formatted]
    for number, row in enumerate(rows):
        if row.is_formatted and anchors:
            cell = row.cells[name]
            nearest = anchors[max(bisect_left(anchors, number) - 1, 0)]
            is_between = anchors[0] < number < anchors[-1]
            is_row = is_between or _is_padded(cell.old) or _is_padded(cell.new)
            if wanted := own[number] or (own[nearest] if is_row else None):
                yield row, wanted


def _is_padded(lexeme: Lexeme) -> bool:
    return lexeme.space not in ("", " ") and not ends_line(lexeme.space)
