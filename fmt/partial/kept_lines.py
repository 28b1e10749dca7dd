"""The `fmt: off`, `fmt: on` and `fmt: skip` comments, and the lines that they keep."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cst.source.directives import (
    LINE_OPENER,
    WORDS,
    directive_of,
    directives_in,
    trailing_directive_of,
)
from cst.source.gaps import starts_line
from cst.source.parsed import Parsed
from cst.text.positions import Positions
from cst.tree import BLOCK_COMMENT, LINE_COMMENT, Comment, Node, Token, index_from
from fmt.partial.alignment import Alignment, Boundary, Span, merged
from fmt.partial.statement_list import Statement
from fmt.results import Notice, TurnedOff
from rules.toolkit.style import Style

_MISSPELT = re.compile(LINE_OPENER + r"fmt:[ \t]*([\w-]+)\s*$")
_IN_BLOCK = re.compile(r"(?:/\*+|\{-)\s*" + WORDS)


class Directives:
    """Reads the directives of a source.

    kept: the spans to leave as written, which may overlap.
    """

    def __init__(self, alignment: Alignment, openers: frozenset[str]) -> None:
        self._alignment = alignment
        self.kept: list[Span] = []
        self._idle: list[tuple[Comment, str]] = []
        self._region_starts: list[Comment] = []
        self._off: tuple[Comment, Boundary] | None = None

        statements = alignment.statements
        self._outermost_from = {s.first_token: s for s in reversed(statements)}
        # A block that ends a larger statement stands for that statement.
        self._innermost_to: dict[Token, Statement] = {}
        for statement in statements:
            last = statement.last_token
            if statement.first_token.text not in openers:
                self._innermost_to[last] = statement
            else:
                self._innermost_to.setdefault(last, statement)

        previous = None
        for old, new in zip(alignment.tokens, alignment.output_tokens, strict=True):
            trails_code = True
            for comment, formatted in zip(old.comments, new.comments, strict=True):
                trails_code = trails_code and not starts_line(comment)
                if "fmt:" in comment.text:
                    self._read(comment, formatted, trails_code, previous, old)
            if "fmt:" in old.text and old.text.startswith("#"):
                self._read_within(old)
            previous = old
        self._end_region(alignment.end)

    def warnings(self) -> list[Notice]:
        """One for each comment that can have no effect, which says why."""
        at = Positions(self._alignment.source).at
        return [Notice(*at(comment.offset), reason) for comment, reason in self._idle]

    def regions(self) -> tuple[TurnedOff, ...]:
        """One for each `fmt: off` that keeps some lines."""
        at = Positions(self._alignment.source).at
        return tuple(TurnedOff.at(*at(c.offset)) for c in self._region_starts)

    def _read_within(self, line: Token) -> None:
        """C0's `#use` line is one token, with the comment that ends it."""
        for match in directives_in(line.text)[:1]:
            offset = line.offset + match.start()
            comment = Comment(LINE_COMMENT, match[0], "", offset)
            self._read(comment, comment, True, line, line)

    def _read(
        self,
        comment: Comment,
        formatted: Comment,
        trails_code: bool,
        before: Token | None,
        after: Token,
    ) -> None:
        # On a line of its own, `// // fmt: skip` is a directive that is commented out.
        word = trailing_directive_of(comment) if trails_code else directive_of(comment)
        if not word:
            self._warn_of_near_miss(comment)
        elif word != "skip" and not starts_line(comment):
            self._warn(comment, word, "it must be on a line of its own")
        elif word == "on":
            if self._off is None:
                self._warn(comment, word, "formatting is not off")
            self._end_region(self._alignment.line_start(comment, formatted))
        elif self._off is not None:
            self._warn(comment, word, "formatting is already off")
        elif word == "off":
            ends = Boundary(_end_of(comment), _end_of(formatted))
            self._off = (comment, self._alignment.next_line(ends))
        elif trails_code:
            ended = self._innermost_to.get(before) if before else None
            start = ended.start if ended else comment.offset
            self.kept.append(self._alignment.lines_round(start, comment.offset))
        elif statement := self._outermost_from.get(after):
            self.kept.append(self._alignment.lines_of(after, statement.last_token))
        else:
            self._warn(comment, word, "no statement or declaration starts below it")

    def _end_region(self, end: Boundary) -> None:
        if self._off is not None:
            comment, start = self._off
            self._off = None
            if start.source < end.source:
                self.kept.append(Span(start, end))
                self._region_starts.append(comment)
            else:
                self._warn(comment, "off", "there is no line for it to keep")

    def _warn_of_near_miss(self, comment: Comment) -> None:
        text = comment.text
        if comment.kind == BLOCK_COMMENT and (match := _IN_BLOCK.match(text)):
            self._warn(comment, match[1], "it must be a line comment")
        elif comment.kind != LINE_COMMENT:
            # Futhark's test blocks are one comment. Code that `#if` disables is too,
            # but a directive there is rightly disabled with it.
            if text.lstrip().startswith("--") and (found := directives_in(text)):
                reason = "a blank line must separate it from this test block"
                self._warn(comment, found[0][1], reason)
        elif match := _MISSPELT.match(text):
            self._warn(comment, match[1], "expected 'off', 'on' or 'skip'")
        elif not starts_line(comment) and (found := directives_in(text)):
            self._warn(comment, found[0][1], "it must come first in its comment")

    def _warn(self, comment: Comment, word: str, reason: str) -> None:
        self._idle.append((comment, f"'fmt: {word}' has no effect: {reason}"))


def tokens_left_alone(
    parsed: Parsed, style: Style, spared: Iterable[Node] = ()
) -> set[int]:
    """The offsets of the tokens on the lines that directives keep, or of `spared`."""
    unchanged = Alignment(parsed, parsed.source, style.statements)
    kept = Directives(unchanged, style.openers).kept
    kept += [unchanged.lines_of(node.first_token, node.last_token) for node in spared]
    tokens = parsed.tokens
    found: set[int] = set()
    for start, end in merged(kept):
        first, last = index_from(tokens, start.source), index_from(tokens, end.source)
        found.update(token.offset for token in tokens[first:last])
    return found


def _end_of(lexeme: Token | Comment) -> int:
    return lexeme.offset + len(lexeme.text)
