"""Holds kept lines right of the operands that a compiler measures them against."""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import ends_line
from cst.source.parsed import Parsed
from cst.tree import Token
from rules.engine.comments import UNINDENTED, column_at, indentation_before
from rules.engine.margin import tab_width_of
from rules.engine.notes import Notes
from rules.engine.steps import UNKNOWN
from rules.toolkit.style import Fence, Options, Style

# A line may be pushed this far to stay behind its fence.
_MAX_PUSH: Final = 8


@final
class Fences:
    def __init__(self, parsed: Parsed, style: Style, options: Options, notes: Notes):
        self._source = parsed.source
        self._tab_width = tab_width_of(options)
        self._notes = notes
        found = style.fences(parsed) if style.fences else []
        self._fences = [fence for fence in found if fence.tokens]
        self._by_token: dict[int, list[Fence]] = {}
        for fence in self._fences:
            notes.mark(fence.first)
            if fence.lead is not None:
                notes.mark(fence.lead)
            for token in fence.tokens:
                self._by_token.setdefault(token.offset, []).append(fence)

    def limit(self, token: Token) -> int:
        """The first column in which `token` may start a line."""
        limit = 0
        if token.offset in self._by_token:
            for fence in self._by_token[token.offset]:
                limit = max(limit, self._column_of(fence))
        return limit

    def _column_of(self, fence: Fence) -> int:
        first = self._notes.mark(fence.first)
        if fence.lead is not None:
            lead = self._notes.mark(fence.lead)
            if lead.line_number == first.line_number:
                return lead.column + 1
        return first.column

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
