"""Holds kept lines right of the operands that a compiler measures them against."""

from __future__ import annotations

from typing import Final, final

from rules.engine.author import UNINDENTED, Author
from rules.toolkit.style import Fence

# A line may be pushed this far to stay behind its fence.
_MAX_PUSH: Final = 8


@final
class Fences:
    def __init__(self, fences: list[Fence], author: Author) -> None:
        self._author = author
        self._indices = {t.offset: index for index, t in enumerate(author.tokens)}
        self._fences = [fence for fence in fences if fence.tokens]
        self._by_token: dict[int, list[Fence]] = {}
        for fence in self._fences:
            for token in fence.tokens:
                self._by_token.setdefault(token.offset, []).append(fence)
        self._leads = {f.first.offset: f.lead for f in self._fences if f.lead}
        posts = [f.first for f in self._fences] + list(self._leads.values())
        # The tokens whose columns matter and are not yet known, last first.
        self.awaited = sorted({self._indices[t.offset] for t in posts}, reverse=True)
        self._columns_on_line: dict[int, int] = {}
        self._limits: dict[int, int] = {}

    def crossed(self) -> list[int]:
        """The operands that start mid-line, although a later line is well left."""
        firsts = [(self._indices[f.first.offset], f) for f in self._fences]
        starts = self._author.indentations
        return [i for i, f in firsts if i not in starts and self._is_crossed(i, f)]

    def _is_crossed(self, first: int, fence: Fence) -> bool:
        author, limit = self._author, -1
        for token in fence.tokens:
            index = self._indices[token.offset]
            if index not in author.indentations:
                continue
            if limit < 0:
                limit = self._source_limit(first, fence)
            indentation = author.indentations[index]
            if author.text(index - 1) == "(":
                if indentation < limit:
                    return True
            elif UNINDENTED < indentation < limit - _MAX_PUSH:
                return True
        return False

    def _source_limit(self, first: int, fence: Fence) -> int:
        if fence.lead is not None:
            lead = self._indices[fence.lead.offset]
            if self._author.next_line_start(lead) > first:
                return self._author.column(lead) + 1
        return self._author.column(first)

    def place_next(self, column: int) -> None:
        """Learn the column of the next token that is `awaited`."""
        offset = self._author.tokens[self.awaited.pop()].offset
        self._columns_on_line[offset] = column
        lead = self._leads.get(offset)
        if lead is not None and lead.offset in self._columns_on_line:
            column = self._columns_on_line[lead.offset] + 1
        self._limits[offset] = column

    def end_line(self) -> None:
        self._columns_on_line.clear()

    def limit(self, index: int) -> int:
        """The first column in which the token may start a line."""
        fences = self._by_token.get(self._author.tokens[index].offset, [])
        return max([self._limits[fence.first.offset] for fence in fences], default=0)
