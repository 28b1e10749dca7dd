"""The text being written: its lines and their margins."""

from __future__ import annotations

from typing import final

from cst.source.gaps import indentation_of, last_line
from cst.text.width import display_width, width_with_tabs
from rules.engine.comments.comment_text import CommentLine, Mover, column_at
from rules.engine.comments.trailing_columns import Columns, Trailer
from rules.engine.core.margin import LEFT_EDGE, Margin, tab_width_of
from rules.engine.core.steps import Landing
from rules.engine.modes.mode import Mode
from rules.engine.tables.table_finder import Tables
from rules.toolkit.style import Options


@final
class Page:
    """A line break is written only when text follows it, so breaks can merge."""

    def __init__(self, source: str, options: Options, mode: Mode) -> None:
        self.source = source
        self._options = options
        self._mode = mode
        self._tab_width = tab_width_of(options)
        self._mover = Mover(source, options)
        self._pieces: list[str] = []
        self._spaces: dict[int, str] = {}
        self._first_of_line = 0
        self._trailers: list[Trailer] = []
        self.column = 0
        # It grows with each line, but only tells lines apart.
        self.line_number = 0
        self.line_margin = LEFT_EDGE
        # The margin of the line break that is due, if one is.
        self.due: Margin | None = LEFT_EDGE
        self.blank_is_due = False

    def finish(self, tables: Tables) -> str:
        if self._pieces:
            self._pieces.append(self._options.newline)
        tables.pad(self._pieces, self._options)
        columns = Columns(self._pieces, self.source, self._options)
        columns.write(self._trailers, self._mode)
        return "".join(self._pieces)

    def break_line(self, margin: Margin, blank: bool) -> None:
        if self._pieces and self._pieces[-1] == " " and self.due is None:
            self._pieces.pop()
        self.due = margin
        self.blank_is_due = self.blank_is_due or blank

    def next_column(self) -> int:
        return self.column if self.due is None else self.due.column

    def next_margin(self) -> Margin:
        """That of the line on which the next text lands."""
        return self.due or self.line_margin

    def note(self, mark: Landing, ahead: str, width: int) -> None:
        """`mark` follows `ahead`, the first `width` columns of the next text."""
        self._start_due_line()
        mark.first_piece, mark.piece = self._first_of_line, len(self._pieces)
        mark.index, mark.column = len(ahead), self.column + width
        mark.line_number = self.line_number
        # The line may start inside a string or a comment.
        written = last_line("".join(self._pieces[self._first_of_line :]))
        unseen = self._mode.style.unseen_columns(written + ahead)
        mark.counted_column = mark.column + unseen
        blanks = indentation_of(written)
        column = width_with_tabs(blanks, self._tab_width)
        mark.line_margin = Margin(column, blanks.count("\t"))

    def write(self, text: str, width: int) -> None:
        self._start_due_line()
        self._pieces.append(text)
        self.column += width

    def _start_due_line(self) -> None:
        due = self.due
        if due is not None:
            self.line_number += 1
            if self._pieces:
                self._pieces.append(self._options.newline)
                if self.blank_is_due:
                    self._pieces.append(self._options.newline)
            self._first_of_line = len(self._pieces)
            self._pieces.append(self._indentation(due))
            self.due, self.blank_is_due = None, False
            self.line_margin, self.column = due, due.column

    def _indentation(self, margin: Margin) -> str:
        """Equal ones share a string, since they are most of a deeply nested text."""
        if self._options.tabs:
            return margin.text(self._options)
        text = self._spaces.get(margin.column)
        if text is None:
            text = self._spaces[margin.column] = margin.text(self._options)
        return text

    def write_exactly(self, text: str) -> None:
        """Write text of several lines, with its own line endings."""
        self.write(text, 0)
        self.line_number += 1
        self.column = column_at(text, len(text), self._tab_width)

    def write_block(self, lines: list[str], source_offset: int) -> None:
        """Write lines that stood at `source_offset`, moving them as a whole."""
        if len(lines) == 1:
            self.write(lines[0], display_width(lines[0]))
            return
        column, margin = self.next_column(), self.next_margin()
        self.write_exactly(self._mover.block(lines, source_offset, column, margin))

    def hold_back(self, lines: list[str], source_offset: int) -> None:
        """Before a block, see that no line of it goes further left than all can."""
        padding = self._mover.shortfall(lines, source_offset, self.next_column())
        if self.due is None:
            self.write(" " * padding, padding)
        else:
            # In spaces, since a line that ends up left of the margin can have no tabs.
            self.due = Margin(self.due.column + padding, 0)

    def write_trailer(self, comment_line: CommentLine, written: int) -> Trailer:
        """Leave room for comments that end the line, whose column is chosen last.

        They replace the last `written` characters, unless the line goes on after all.
        """
        pieces = self._pieces
        code = len(pieces[-1]) - written
        pieces[-1:] = [pieces[-1][:code], pieces[-1][code:]]
        trailer = Trailer(
            comment_line, self._first_of_line, len(pieces) - 1, self.line_margin
        )
        self._trailers.append(trailer)
        return trailer

    def last_trailer(self) -> Trailer | None:
        """The comments that end the last line, if any do."""
        if self._trailers and self._trailers[-1].index == len(self._pieces) - 1:
            return self._trailers[-1]
        return None
