"""The text being written: its lines and their margins."""

from __future__ import annotations

from typing import final

from cst.gaps import indentation_of, last_line
from cst.width import display_width, width_with_tabs
from rules.engine.columns import Columns, Trailer
from rules.engine.comments import Mover, Row, column_at
from rules.engine.margin import LEFT_EDGE, Margin, tab_width_of
from rules.toolkit.style import Options


@final
class Page:
    """A line break is written only when text follows it, so breaks can merge."""

    def __init__(self, source: str, options: Options) -> None:
        self._source = source
        self._options = options
        self._tab_width = tab_width_of(options)
        self._mover = Mover(source, options)
        self._pieces: list[str] = []
        self._spaces: dict[int, str] = {}
        self._first_of_line = 0
        self._trailers: list[Trailer] = []
        self.column = 0
        self.line_margin = LEFT_EDGE
        # The margin of the line break that is due, if one is.
        self.due: Margin | None = LEFT_EDGE
        self.blank_is_due = False

    def finish(self) -> str:
        if self._pieces:
            self._pieces.append(self._options.newline)
        Columns(self._pieces, self._source, self._options).write(self._trailers)
        return "".join(self._pieces)

    def draft(self) -> Page:
        """A page to throw away, which starts where this one stands."""
        page = Page(self._source, self._options)
        page.column, page.line_margin, page.due = (
            self.column,
            self.line_margin,
            self.due,
        )
        return page

    def break_line(self, margin: Margin, blank: bool) -> None:
        if self._pieces and self._pieces[-1] == " " and self.due is None:
            self._pieces.pop()
        self.due = margin
        self.blank_is_due = self.blank_is_due or blank

    def next_column(self) -> int:
        return self.column if self.due is None else self.due.column

    def last_line(self) -> str:
        return last_line("".join(self._pieces[self._first_of_line :]))

    def written_margin(self) -> Margin:
        """That of the last line, even if it starts inside a string or a comment."""
        blanks = indentation_of(self.last_line())
        column = width_with_tabs(blanks, self._tab_width)
        return Margin(column, blanks.count("\t"))

    def write(self, text: str, width: int) -> None:
        due = self.due
        if due is not None:
            if self._pieces:
                self._pieces.append(self._options.newline)
                if self.blank_is_due:
                    self._pieces.append(self._options.newline)
            self._first_of_line = len(self._pieces)
            self._pieces.append(self._indentation(due))
            self.due, self.blank_is_due = None, False
            self.line_margin, self.column = due, due.column
        self._pieces.append(text)
        self.column += width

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
        self.column = column_at(text, len(text), self._tab_width)

    def write_block(self, lines: list[str], source_offset: int) -> None:
        """Write lines that stood at `source_offset`, moving them as a whole."""
        if len(lines) == 1:
            self.write(lines[0], display_width(lines[0]))
            return
        column, margin = self.next_column(), self.due or self.line_margin
        self.write_exactly(self._mover.block(lines, source_offset, column, margin))

    def hold_back(self, lines: list[str], source_offset: int) -> None:
        """Before a block, see that no line of it goes further left than all can."""
        padding = self._mover.shortfall(lines, source_offset, self.next_column())
        if self.due is None:
            self.write(" " * padding, padding)
        else:
            # In spaces, since a line that ends up left of the margin can have no tabs.
            self.due = Margin(self.due.column + padding, 0)

    def write_trailer(self, row: Row, written: int) -> Trailer:
        """Leave room for comments that end the line, whose column is chosen last.

        They replace the last `written` characters, unless the line goes on after all.
        """
        pieces = self._pieces
        code = len(pieces[-1]) - written
        pieces[-1:] = [pieces[-1][:code], pieces[-1][code:]]
        trailer = Trailer(row, self._first_of_line, len(pieces) - 1, self.line_margin)
        self._trailers.append(trailer)
        return trailer

    def last_trailer(self) -> Trailer | None:
        """The comments that end the last line, if any do."""
        if self._trailers and self._trailers[-1].index == len(self._pieces) - 1:
            return self._trailers[-1]
        return None
