"""Copies the endless line to the page, as far as the printer asks."""

from __future__ import annotations

from typing import Final, final

from rules.engine.core.margin import Margin
from rules.engine.core.notes import Notes
from rules.engine.core.page import Page
from rules.engine.core.steps import Comments, Step
from rules.toolkit.style import Style

_SPACE: Final = 0x20


@final
class Pen:
    def __init__(self, notes: Notes, page: Page, style: Style) -> None:
        self._inline = notes.inline
        self._marks = notes.passed_marks
        self._marks_noted = 0
        self.page = page
        self._style = style
        self.line = ""
        # How much of the endless line is on the page, and was when its last line began.
        self.offset = 0
        self._position = 0
        self._line_start = 0

    def column_of(self, position: int) -> int:
        """Where `position` lands if the line is not broken before it."""
        return self.page.next_column() + position - self._position

    def start_of(self, step: Step) -> int:
        """The position of the first token after `step`."""
        return step.position + self._spaces_at(step.offset)

    def column_after(self, step: Step) -> int:
        return self.column_of(self.start_of(step))

    def has_broken_since(self, offset: int) -> bool:
        """Whether a line has ended after the first token from `offset` on."""
        return self._line_start > offset + self._spaces_at(offset)

    def starts_line(self, offset: int) -> bool:
        return offset == self._line_start

    def may_start_line(self, step: Step) -> bool:
        never_first = self._style.never_first
        if never_first is None or not self._precedes_pragma_sign(step.offset):
            return True
        start = step.offset + self._spaces_at(step.offset)
        return not never_first.match(self.line, start)

    def write_up_to(self, offset: int, position: int) -> None:
        if offset <= self.offset:
            return
        page = self.page
        if page.due is not None and page.due.column == 0:
            if self._precedes_pragma_sign(self.offset):
                page.break_line(Margin(1, 0), False)
        self._note_marks(offset)
        page.write(self.line[self.offset : offset], position - self._position)
        self.offset, self._position = offset, position
        if self._inline and offset in self._inline:
            page.write_trailer(*self._inline[offset])

    def write_rest(self) -> None:
        self.write_up_to(len(self.line), self._position)
        self.line = ""

    def write_space(self, step: Step) -> None:
        if not self._spaces_at(step.offset):
            self.write_up_to(step.offset, step.position)
            self.page.write(" ", 1)

    def break_line(self, step: Step, margin: Margin, blank: bool) -> None:
        """All up to `step` has been written."""
        self.page.break_line(margin, blank)
        self._skip_space(step)

    def resume_after(self, comments: Comments) -> None:
        if self.page.due is not None:
            self._skip_space(comments)
        elif self.offset > comments.offset or (comments.token.text and not self.offset):
            # A break, or the file's start, took the space that the token now needs.
            self.page.write(" ", 1)
        self._line_start = comments.offset + self._spaces_at(comments.offset)

    def skip_stand_in(self) -> None:
        """Pass the one character that stands for a `Passage`."""
        self.page.write("", 0)
        self._note_marks(self.offset + 1)
        self.offset += 1
        self._position += 1
        self._line_start = self.offset

    def _skip_space(self, step: Step) -> None:
        if self.offset == step.offset and self._spaces_at(step.offset):
            self.offset += 1
            self._position += 1
        self._line_start = self.offset

    def _note_marks(self, end: int) -> None:
        while self._marks_noted < len(self._marks):
            mark = self._marks[self._marks_noted]
            if mark.offset >= end:
                return
            ahead = self.line[self.offset : mark.offset]
            self.page.note(mark, ahead, mark.position - self._position)
            self._marks_noted += 1

    def _spaces_at(self, offset: int) -> int:
        line = self.line
        return 1 if offset < len(line) and ord(line[offset]) == _SPACE else 0

    def _precedes_pragma_sign(self, offset: int) -> bool:
        start, sign = offset + self._spaces_at(offset), self._style.pragma_sign
        return sign != "" and start < len(self.line) and self.line[start] == sign
