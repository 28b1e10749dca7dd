"""Finds the columns that may be a table, in each run of sibling rows.

A row is a child of a node that starts a line: a statement, a field, a case, or an item
with the items beside it. A blank line ends a run. Rows are read from the finished page,
so a second run, which starts from that page, finds the same ones.
"""

from __future__ import annotations

from typing import Final, final

from cst.source.bodies import index_at
from cst.source.gaps import ends_line, last_line
from cst.source.parsed import Parsed
from cst.text.lines import LINE_END
from cst.text.regex import compiled
from cst.text.width import width_with_tabs
from cst.tree import Element, Node, Token, index_from
from rules.engine.core.margin import tab_width_of
from rules.engine.core.notes import Notes
from rules.engine.core.steps import UNKNOWN
from rules.engine.tables.table_padding import Cell, CellKind, PageLine, pad_column
from rules.toolkit.style import Options, Style

_NUMBER: Final = r"-?\d[\w.]*(?=[ \t]*(?:[,\])}\r\n]|$))"
# A number starts with a character in this range.
_MINUS: Final = 0x2D
_NINE: Final = 0x39
# Columns are measured only this far, so that a file of one line takes linear time.
_LAST_COLUMN: Final = 1000

# The child that starts each row of a run, by the first piece of its line on the page.
_Rows = dict[int, Element]
# The cells of a run of rows, by a key that is the same for those of one column.
_Columns = dict[tuple[CellKind, int, int, int], list[Cell]]


@final
class Tables:
    """Call `find` before the measurer starts, and `pad` once the page is written.

    `kept` has the offsets of the tokens that a directive puts back as they were.
    """

    def __init__(self, parsed: Parsed, style: Style, notes: Notes, kept: set[int]):
        self._parsed, self._style, self._notes, self._kept = parsed, style, notes, kept
        # The nodes that may hold a table, each with its children that have padding.
        self._parents: dict[Node, set[Element]] = {}

    def find(self) -> None:
        for number, token in enumerate(self._parsed.tokens):
            if len(token.space) > 0 and self._may_be_padded(number, token):
                self._note_rows(token)
        for parent in self._parents:
            for child in parent.children:
                self._notes.mark(child.first_token)
                self._notes.mark(child.last_token)

    def _may_be_padded(self, number: int, token: Token) -> bool:
        """Any gap before the first number of a row may be padding, or a wide gap."""
        space, tokens = token.space, self._parsed.tokens
        if len(token.text) > 0 and _MINUS <= ord(token.text[0]) <= _NINE:
            if ends_line(space) or tokens[number - 1].text in self._style.openers:
                return bool(compiled(_NUMBER).match(self._parsed.source, token.offset))
        is_wide = len(space) > 1 or space == "\t"
        return is_wide and not ends_line(space) and self._kind_at(number) is not None

    def _note_rows(self, padded: Token) -> None:
        """Note each node of several lines that has a child on the line of `padded`."""
        start = padded.offset - len(self._source_before(padded))
        rest = self._parsed.source[padded.offset : padded.offset + _LAST_COLUMN]
        end = padded.offset + len(LINE_END.split(rest, 1)[0])
        node: Element = self._parsed.tree
        while isinstance(node, Node):
            if start <= node.first_token.offset and node.last_token.offset < end:
                return
            child = node.children[index_at(node.children, padded.offset)]
            if child.first_token.offset >= start:
                self._parents.setdefault(node, set()).add(child)
            node = child

    def pad(self, pieces: list[str], options: Options) -> None:
        lines: dict[int, PageLine] = {}
        runs: list[_Columns] = []
        # Outer nodes come first, since their cells are further left.
        for parent in sorted(self._parents, key=_outer_first):
            for rows in self._padded_runs(parent, pieces, options.newline * 2):
                runs.append({})
                for start, child in rows.items():
                    mark = self._notes.mark(child.first_token)
                    line = lines.get(start) or PageLine(pieces, start, lines, options)
                    index = len("".join(pieces[start : mark.piece])) + mark.index
                    self._add_row(runs[-1], child, parent, line, index)
        for columns in runs:
            for cells in sorted(columns.values(), key=_left_to_right):
                if len(cells) > 1 and any(cell.is_padded() for cell in cells):
                    pad_column(cells)

    def _padded_runs(self, parent: Node, pieces: list[str], blank: str) -> list[_Rows]:
        runs: list[_Rows] = [{}]
        padded, above = set[int](), 0
        for child in parent.children:
            mark = self._notes.mark(child.first_token)
            is_item = child.kind != "," and child.kind not in self._style.openers
            if is_item and mark.line_number != UNKNOWN:
                if runs[-1] and blank in "".join(pieces[above : mark.first_piece]):
                    runs.append({})
                runs[-1].setdefault(above := mark.first_piece, child)
            if child in self._parents[parent]:
                padded.add(len(runs) - 1)
        return [runs[number] for number in sorted(padded) if len(runs[number]) > 1]

    def _add_row(
        self, columns: _Columns, child: Element, parent: Node, line: PageLine, at: int
    ) -> None:
        """Add the cells from `child`, which starts at `line.text[at]`, to the line end.

        Cells are of one column if they have the same kind, the same depth of brackets,
        and as many operators and cells like them to their left.
        """
        style, tokens, end = self._style, self._parsed.tokens, parent.last_token.offset
        # The brackets in a row of several lines may hold a table of their own.
        is_whole = self._notes.mark(child.last_token).first_piece == line.first
        counts: dict[tuple[CellKind, int, int], int] = {}
        depth, operators, is_first, tab_width = 0, 0, True, tab_width_of(line.options)
        first = index_from(tokens, child.first_token.offset)
        # The rest of a line that was too long shows nothing that its author lined up.
        was_first = ends_line(tokens[first].space) or ends_line(tokens[first - 1].space)
        is_rest = not was_first and tokens[first - 1].text == ","
        for number in range(first, len(tokens)):
            token, at = tokens[number], at + line.text.startswith(" ", at)
            is_here = token.offset <= end and line.text.startswith(token.text, at)
            if not is_here or token.offset in self._kept:
                return
            kind = "first number" if is_first else self._kind_at(number)
            may_be_number = kind is not None and token.kind != "NAME"
            digits = compiled(_NUMBER).match(line.text, at) if may_be_number else None
            if kind and (digits or not is_first) and (is_whole or depth == 0):
                place = kind, depth, operators
                counts[place] = counts.get(place, 0) + 1
                word = digits[0] if digits else token.text if kind == "operator" else ""
                column = width_with_tabs(self._source_before(token), tab_width)
                cell = Cell(kind, line, at, len(word), column, token.space)
                if is_rest:
                    cell.column, cell.gap = None, 1
                columns.setdefault((*place, counts[place]), []).append(cell)
                operators += kind == "operator" and depth == 0
            is_first = is_first and token.text in style.openers
            depth += (token.text in style.openers) - (token.text in style.closers)
            at += len(token.text)

    def _kind_at(self, number: int) -> CellKind | None:
        tokens = self._parsed.tokens
        text, previous = tokens[number].text, tokens[number - 1].text
        if text in self._style.tabulated:
            return "closer" if text in self._style.closers else "operator"
        if text == ":":
            return "colon"
        return "type" if previous == ":" else "item" if previous == "," else None

    def _source_before(self, token: Token) -> str:
        start = max(0, token.offset - _LAST_COLUMN)
        return last_line(self._parsed.source[start : token.offset])


def _outer_first(node: Node) -> tuple[int, int]:
    return node.first_token.offset, -node.last_token.offset


def _left_to_right(cells: list[Cell]) -> int:
    return max([cell.printed_column for cell in cells])
