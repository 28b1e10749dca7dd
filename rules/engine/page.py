"""The text being written: its lines, their margins, and the comments between them."""

from __future__ import annotations

from typing import Final, final

from cst.gaps import ends_line, has_blank_line, starts_line
from cst.tree import BLOCK_COMMENT, PINNED_LINES
from cst.width import display_width
from rules.engine.comments import (
    column_at,
    lines_of,
    moved_margin,
    split_margin,
    touches_opener,
)
from rules.engine.steps import Gap
from rules.toolkit.style import Options

# What a tab in the source is taken for when the output has none.
_USUAL_TAB_WIDTH: Final = 4


@final
class Margin:
    """Where lines start. With tabs, the first `levels` steps are tabs."""

    __slots__ = ("column", "levels")

    def __init__(self, column: int, levels: int) -> None:
        self.column = column
        self.levels = levels

    def indented(self, steps: int, step_width: int) -> Margin:
        column = max(0, self.column + steps * step_width)
        if self.column == self.levels * step_width:
            return Margin(column, column // step_width)
        return self.moved_to(column, step_width)

    def moved_to(self, column: int, step_width: int) -> Margin:
        column = max(0, column)
        return Margin(column, min(self.levels, column // step_width))


LEFT_EDGE: Final = Margin(0, 0)


@final
class Page:
    """A line break is written only when text follows it, so breaks can merge."""

    def __init__(self, source: str, options: Options) -> None:
        self._source = source
        self._options = options
        self._tab_width = options.indent_width if options.tabs else _USUAL_TAB_WIDTH
        self._pieces: list[str] = []
        self._blank = False
        self.column = 0
        self.line_margin = LEFT_EDGE
        # The margin of the line break that is due, if one is.
        self.due: Margin | None = LEFT_EDGE

    def finish(self) -> str:
        if self._pieces:
            self._pieces.append(self._options.newline)
        return "".join(self._pieces)

    def break_line(self, margin: Margin, blank: bool) -> None:
        if self._pieces and self._pieces[-1] == " " and self.due is None:
            self._pieces.pop()
        self.due = margin
        self._blank = self._blank or blank

    def next_column(self) -> int:
        return self.column if self.due is None else self.due.column

    def write(self, text: str, width: int) -> None:
        due = self.due
        if due is not None:
            if self._pieces:
                self._pieces.append(self._options.newline)
                if self._blank:
                    self._pieces.append(self._options.newline)
            self._pieces.append(self._indentation(due))
            self.due, self._blank = None, False
            self.line_margin, self.column = due, due.column
        self._pieces.append(text)
        self.column += width

    def _indentation(self, margin: Margin) -> str:
        if not self._options.tabs:
            return " " * margin.column
        spaces = margin.column - margin.levels * self._tab_width
        return "\t" * margin.levels + " " * spaces

    def write_exactly(self, text: str) -> None:
        """Write text of several lines, with its own line endings."""
        self.write(text, 0)
        self.column = column_at(text, len(text), self._tab_width)

    def write_block(self, lines: list[str], source_offset: int) -> None:
        """Write lines that stood at `source_offset`, moving them as a whole."""
        start = self.next_column()
        self.write(lines[0], display_width(lines[0]))
        if len(lines) > 1:
            distance = start - column_at(self._source, source_offset, self._tab_width)
            margin, body = split_margin(lines[1:])
            column = moved_margin(margin, body, distance, self._tab_width)
            moved = self.line_margin.moved_to(column, self._options.indent_width)
            self._write_later_lines(body, self._indentation(moved))

    def _write_later_lines(self, lines: list[str], indentation: str) -> None:
        newline = self._options.newline
        self.write_exactly(
            "".join([newline + (indentation + line if line else "") for line in lines])
        )

    def write_gap(
        self, gap: Gap, margin: Margin, token_margin: Margin, after_opener: bool
    ) -> None:
        """Write a gap's comments, each as it stood: trailing, or on its own line."""
        planned, blank = self.due, self._blank
        self.due, self._blank = None, False
        own_line, keep = False, self._options.keep_breaks
        for index, comment in enumerate(gap.token.comments):
            if starts_line(comment):
                authors = has_blank_line(comment.space)
                pinned = comment.kind == PINNED_LINES
                # A run of comments is never joined to another, nor split.
                if index or keep or pinned:
                    blank = authors
                elif authors and not after_opener:
                    blank = True
                self.break_line(LEFT_EDGE if pinned else margin, blank)
                own_line, blank = True, False
            elif index or not touches_opener(gap.previous, comment):
                self.write(" ", 1)
            lines = lines_of(comment)
            if comment.kind != PINNED_LINES:
                self.write_block(lines, comment.offset)
                continue
            self.write(lines[0], 0)
            if len(lines) > 1:
                self._write_later_lines(lines[1:], "")

        space = gap.token.space
        if own_line or (keep and ends_line(space)):
            must_break = ends_line(space)
            blank = has_blank_line(space) and (keep or not gap.before_closer)
        else:
            must_break = planned is not None
        if must_break or gap.token.comments[-1].kind != BLOCK_COMMENT:
            self.break_line(token_margin, blank)
