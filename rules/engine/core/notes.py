"""What the measurer notes for the printer, beside the steps."""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import CONTINUING, read_gaps
from cst.source.parsed import Parsed
from cst.tree import Token
from rules.engine.comments.comment_text import CommentLine
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.steps import Comments, Landing

_NO_MORE: Final = 1 << 60


@final
class Notes:
    """inline: by the offset at which they end on the endless line, the comments that
        are on it, and their length.
    passed_marks: those that are on the endless line so far, in order.
    """

    def __init__(self, parsed: Parsed) -> None:
        self._gaps = read_gaps(parsed, parsed.source, parsed.tokens)
        self._marks: dict[int, Landing] = {}
        # The offsets of the marked tokens that are still to come, the next one last.
        self._marked: list[int] = []
        self._next_marked = 0
        self.passed_marks: list[Landing] = []
        self.inline: dict[int, tuple[CommentLine, int]] = {}
        for gap in self._gaps.values():
            if gap.body is not None:
                self.mark(gap.body.owner)

    def mark(self, token: Token) -> Landing:
        """Ask where `token` lands. Do so before the measurer starts."""
        mark = self._marks.get(token.offset)
        if mark is None:
            mark = self._marks[token.offset] = Landing()
        return mark

    def pass_token(self, token: Token, line: EndlessLine) -> None:
        if token.offset < self._next_marked:
            return
        if not self._next_marked:
            self._marked = [_NO_MORE, *sorted(self._marks, reverse=True)]
        while self._marked[-1] <= token.offset:
            self._marked.pop()
        self._next_marked = self._marked[-1]
        mark = self._marks.get(token.offset)
        if mark is not None:
            mark.offset, mark.position = line.offset, line.position
            self.passed_marks.append(mark)

    def has_own_lines(self, token: Token) -> bool:
        """Whether a comment before `token` stands apart from the code above."""
        gap = self._gaps.get(token.offset)
        return gap is not None and gap.places[-1] != CONTINUING

    def add_places(self, comments: Comments) -> None:
        gap = self._gaps.get(comments.token.offset)
        if gap is None:
            return
        comments.places = gap.places
        if gap.body is not None:
            comments.indents_comments = False
            if comments.token.text == "}":
                comments.owner = self.mark(gap.body.owner)
