"""A source beside its formatted text.

The two have the same tokens and comments. Where both start a line before the same one,
they have a seam, and a mix of the two may pass from one text to the other.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cst.gaps import ends_line, last_line
from cst.lexer import scan
from cst.lines import BYTE_ORDER_MARK, LINE_END
from cst.syntax import Parsed
from cst.tree import Comment, Node, Token


class Seam(NamedTuple):
    """The offsets of a line's start, or of the end, in both texts."""

    source: int
    output: int


class Span(NamedTuple):
    start: Seam
    end: Seam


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


class Alignment:
    """`seams` holds, in order, those that lie at the edge of a statement."""

    def __init__(
        self, parsed: Parsed, output: str, statement_kinds: frozenset[str]
    ) -> None:
        self.source = parsed.source
        self.output = output
        self.tokens = parsed.tokens
        is_same = output == parsed.source
        self.output_tokens = (
            parsed.tokens if is_same else scan(output, parsed.vocabulary)
        )
        # Outer statements come before the ones that they hold.
        self.statements = [
            element
            for element in parsed.tree.walk()
            if isinstance(element, Node) and element.kind in statement_kinds
        ]
        # A declaration may be one token, as C0's `#use` line is.
        self.statements += [
            Node(element.kind, (element,))
            for element in parsed.tree.children[:-1]
            if isinstance(element, Token)
        ]
        mark = 1 if self.source.startswith(BYTE_ORDER_MARK) else 0
        self.start = Seam(mark, mark)
        self.end = Seam(len(self.source), len(output))
        self.seams = sorted({self.start, *self._seams_round_statements(), self.end})

    def _seams_round_statements(self) -> Iterator[Seam]:
        firsts = {statement.first_token for statement in self.statements}
        lasts = {statement.last_token for statement in self.statements}
        firsts.update((self.tokens[0], self.tokens[-1]))
        after_statement = False
        for old, new in zip(self.tokens, self.output_tokens, strict=True):
            if after_statement or old in firsts:
                yield from self.seams_in_gap(old, new)
            after_statement = old in lasts

    def seams_in_gap(self, old: Token, new: Token) -> Iterator[Seam]:
        """The seams between a token and the one before it."""
        for comments in zip(old.comments, new.comments, strict=True):
            yield from self._seams_before(*comments)
        yield from self._seams_before(old, new)

    def _seams_before(self, old: Token | Comment, new: Token | Comment) -> list[Seam]:
        """The seams above and below the blank lines, if any, that precede a lexeme."""
        if old.offset == len(old.space):
            return [self.line_start(old, new)]
        if not (ends_line(old.space) and ends_line(new.space)):
            return []
        gap = Seam(old.offset - len(old.space), new.offset - len(new.space))
        return [self.next_line(gap), self.line_start(old, new)]

    def line_start(self, old: Token | Comment, new: Token | Comment) -> Seam:
        """The seam before a lexeme that starts its line in both texts."""
        mark = self.start.source
        return Seam(max(mark, _line_start(old)), max(mark, _line_start(new)))

    def next_line(self, place: Seam) -> Seam:
        """The seam after a place that only blanks follow on its line."""
        return Seam(
            _next_line(self.source, place.source), _next_line(self.output, place.output)
        )

    def output_with(self, edits: Iterable[Edit]) -> str:
        """The formatted text after edits that come in order."""
        return edited(self.output, edits)

    def source_of(self, span: Span) -> str:
        return self.source[span.start.source : span.end.source]


def _line_start(lexeme: Token | Comment) -> int:
    return lexeme.offset - len(last_line(lexeme.space))


def _next_line(text: str, offset: int) -> int:
    line_end = LINE_END.search(text, offset)
    return line_end.end() if line_end else len(text)
