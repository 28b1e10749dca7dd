"""Holds lines right of the operands that a compiler measures them against.

The rules' shapes do that by themselves, unless a line break is kept or a comment moves
an operand off its margin:

    var a := 1;
    /* why */ assert a > 0;
              a
"""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import ends_line
from cst.source.parsed import Parsed
from cst.tree import Token
from rules.engine.comments.comment_text import (
    UNINDENTED,
    column_at,
    indentation_before,
    trailing_comments,
    width_before,
)
from rules.engine.core.margin import Margin, tab_width_of
from rules.engine.core.notes import Notes
from rules.engine.core.steps import UNKNOWN
from rules.toolkit.style import Fence, Options, Style

# A line may be pushed this far to stay behind its fence.
_MAX_PUSH: Final = 8


@final
class Fences:
    def __init__(self, found: list[Fence], source: str, notes: Notes, options: Options):
        self._source = source
        self._tab_width = tab_width_of(options)
        self._notes = notes
        self._indent_width = options.indent_width
        self._fences = [fence for fence in found if fence.tokens]
        self._by_token: dict[int, list[Fence]] = {}
        for fence in self._fences:
            notes.mark(fence.first)
            if fence.lead is not None:
                notes.mark(fence.lead)
            for token in fence.tokens:
                self._by_token.setdefault(token.offset, []).append(fence)

    def limit(self, token: Token) -> int:
        """The first column in which the line of `token` may start."""
        if not self._fences or token.offset not in self._by_token:
            return 0
        column = max([self._column_of(f) for f in self._by_token[token.offset]])
        return column - _lead_of(token)

    def held(self, token: Token, margin: Margin) -> Margin:
        """`margin`, or the `limit` of `token` if that is further right."""
        limit = self.limit(token)
        if margin.column >= limit:
            return margin
        return margin.moved_to(limit, self._indent_width)

    def _column_of(self, fence: Fence) -> int:
        first = self._notes.mark(fence.first)
        if fence.lead is not None:
            lead = self._notes.mark(fence.lead)
            if lead.line_number == first.line_number:
                return lead.counted_column + 1
        return first.counted_column

    def crossed(self) -> set[int]:
        """The operands that start mid-line, although a later line is well left."""
        return {fence.first.offset for fence in self._fences if self._is_crossed(fence)}

    def _is_crossed(self, fence: Fence) -> bool:
        if ends_line(fence.first.space):
            return False
        limit = UNKNOWN
        for token in fence.tokens:
            indentation = indentation_before(token, self._tab_width)
            if indentation == UNKNOWN:
                continue
            indentation += _lead_of(token)
            if limit == UNKNOWN:
                limit = self._column_in_source(fence)
            if self._follows_parenthesis(token):
                if indentation < limit:
                    return True
            elif UNINDENTED < indentation < limit - _MAX_PUSH:
                return True
        return False

    def _follows_parenthesis(self, token: Token) -> bool:
        first = token.comments[0] if token.comments else token
        return self._source[first.offset - len(first.space) - 1] == "("

    def _column_in_source(self, fence: Fence) -> int:
        first, lead = fence.first, fence.lead
        if lead is None or ends_line(self._source[lead.offset : first.offset]):
            return column_at(self._source, first.offset, self._tab_width)
        return column_at(self._source, lead.offset, self._tab_width) + 1


def _lead_of(token: Token) -> int:
    """The columns that comments surely take between a line's margin and `token`."""
    if any(ends_line(comment.text) for comment in token.comments):
        return 0
    return width_before(token)


def needed_fences(parsed: Parsed, style: Style, margins_move: bool) -> list[Fence]:
    """Unless lines may leave their usual margins, few sources call for any."""
    if style.fences is None:
        return []
    if margins_move or style.unseen_columns(parsed.source):
        return style.fences(parsed)
    commented = [parsed.tokens[index] for index in parsed.commented]
    moved = {token for token in commented if _follows_comment_at_line_start(token)}
    return [f for f in style.fences(parsed) if f.first in moved] if moved else []


def _follows_comment_at_line_start(token: Token) -> bool:
    """That may be the last line of a comment that began beside earlier code."""
    trailing = trailing_comments(token)
    return width_before(token) > 0 or any(ends_line(c.text) for c in trailing)
