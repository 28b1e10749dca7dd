"""A source beside its formatted text.

The two have the same tokens and comments. A boundary is where both start a line before
the same token or comment. There a mix of the two may pass from one text to the other.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from operator import attrgetter
from typing import Final, NamedTuple, final

from cst.source.parsed import Parsed
from cst.text.lines import BYTE_ORDER_MARK, LINE_END
from cst.tree import Token
from fmt.partial.spacing import Lexeme, Spacings
from fmt.partial.statement_list import statements_in

_SOURCE: Final = attrgetter("source")


@final
class Boundary:
    """The offsets of a line's start, or of the end, in both texts.

    There is one for most lines, and a `NamedTuple` takes ten times as long to make.
    """

    def __init__(self, source: int, output: int) -> None:
        self.source: Final = source
        self.output: Final = output

    def __lt__(self, other: Boundary) -> bool:
        if self.source != other.source:
            return self.source < other.source
        return self.output < other.output


def distinct(ordered: list[Boundary]) -> list[Boundary]:
    found = ordered[:1]
    for boundary in ordered:
        if found[-1] < boundary:
            found.append(boundary)
    return found


class Span(NamedTuple):
    start: Boundary
    end: Boundary


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that overlap or touch made one."""
    found: list[Span] = []
    for span in sorted(spans, key=lambda span: span.start):
        if found and not found[-1].end < span.start:
            found[-1] = Span(found[-1].start, max(found[-1].end, span.end))
        else:
            found.append(span)
    return found


class Edit(NamedTuple):
    """Other text for a part of the output."""

    start: int
    end: int
    text: str


def edited(text: str, edits: Iterable[Edit]) -> str:
    """`text` after edits that come in order."""
    pieces = []
    offset = 0
    for edit in edits:
        pieces += [text[offset : edit.start], edit.text]
        offset = edit.end
    return "".join([*pieces, text[offset:]])


@final
class Alignment:
    """`boundaries` holds, in order, those that lie at the edge of a statement."""

    def __init__(
        self, parsed: Parsed, output: str, statement_kinds: frozenset[str]
    ) -> None:
        self.source = parsed.source
        self.output = output
        self.tokens = parsed.tokens
        self.output_tokens = parsed.tokens_of(output)
        self.spacings = Spacings()
        self.statements = statements_in(parsed.tree, set(statement_kinds))
        mark = 1 if self.source.startswith(BYTE_ORDER_MARK) else 0
        self.start = Boundary(mark, mark)
        self.end = Boundary(len(self.source), len(output))
        self.boundaries = self._boundaries_round_statements()

    def _boundaries_round_statements(self) -> list[Boundary]:
        firsts = {statement.first_token for statement in self.statements}
        lasts = {statement.last_token for statement in self.statements}
        firsts.update((self.tokens[0], self.tokens[-1]))
        found = [self.start]
        for index, old in enumerate(self.tokens):
            if old.space not in ("", " ") or old.comments or not index:
                if old in firsts or self.tokens[index - 1] in lasts:
                    found += self.boundaries_in_gap(old, self.output_tokens[index])
        found.append(self.end)
        return distinct(found)

    def boundaries_in_gap(self, old: Token, new: Token) -> list[Boundary]:
        """The boundaries between a token and the one before it."""
        if not old.comments:
            return self._boundaries_before(old, new)
        found: list[Boundary] = []
        for index, comment in enumerate(old.comments):
            found += self._boundaries_before(comment, new.comments[index])
        return found + self._boundaries_before(old, new)

    def _boundaries_before(self, old: Lexeme, new: Lexeme) -> list[Boundary]:
        """Those above and below the blank lines, if any, that precede a lexeme."""
        if old.offset == len(old.space):
            return [self.line_start(old, new)]
        before, after = self.spacings.before(old), self.spacings.before(new)
        if not (before.ends_line and after.ends_line):
            return []
        above = Boundary(
            old.offset - before.below_first_line, new.offset - after.below_first_line
        )
        if before.has_blank_line or after.has_blank_line:
            return [above, self.line_start(old, new)]
        return [above]

    def line_start(self, old: Lexeme, new: Lexeme) -> Boundary:
        """The boundary before a lexeme that starts its line in both texts."""
        return Boundary(self._line_start(old), self._line_start(new))

    def _line_start(self, lexeme: Lexeme) -> int:
        return lexeme.offset - len(self.spacings.before(lexeme).indentation)

    def next_line(self, ends: Boundary) -> Boundary:
        """The boundary after two offsets that only blanks follow on their lines."""
        return Boundary(
            _next_line(self.source, ends.source), _next_line(self.output, ends.output)
        )

    def lines_round(self, first: int, last: int) -> Span:
        """From one offset in the source to another, out to the nearest boundaries."""
        start = bisect_right(self.boundaries, first, key=_SOURCE) - 1
        end = bisect_right(self.boundaries, last, key=_SOURCE)
        return Span(self.boundaries[start], self.boundaries[end])

    def lines_of(self, first: Token, last: Token) -> Span:
        return self.lines_round(first.offset, last.offset + len(last.text) - 1)

    def output_with(self, edits: Iterable[Edit]) -> str:
        """The formatted text after edits that come in order."""
        return edited(self.output, edits)


def _next_line(text: str, offset: int) -> int:
    line_end = LINE_END.search(text, offset)
    return line_end.end() if line_end else len(text)
