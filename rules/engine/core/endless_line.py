"""All the tokens on one line, with a guard that keeps neighbours from fusing."""

from __future__ import annotations

from typing import Final, final

from cst.lexing.lexer import lines_in, would_fuse
from cst.native import i64
from cst.source.gaps import same_column
from cst.source.parsed import Parsed
from cst.text.lines import line_before
from cst.text.width import display_width
from cst.tree import Token
from rules.engine.comments.comment_text import touches_opener
from rules.toolkit.doc import Line

# Three tokens can fuse where no two do, as `0`, `.` and `1`.
_FUSING_REACH: Final = 3
_FUSING_CONTEXT: Final = 6


@final
class EndlessLine:
    """`offset` counts its characters and `position` its columns."""

    def __init__(self, parsed: Parsed) -> None:
        self._vocabulary = parsed.vocabulary
        self._tokens = parsed.tokens
        self.source = parsed.source
        self.source_line_end = lines_in(parsed.source).last_character
        self.tokens_passed: i64 = 0
        self._pieces: list[str] = []
        self._text = ""
        self._pieces_in_text = 0
        self._tokens_to_guard: i64 = 0
        self.offset: i64 = 0
        self.position: i64 = 0
        self.last_token = ""
        # Whether a space is due before the next token.
        self.spaced = False

    def next_token(self) -> Token:
        return self.token_at(0)

    def token_at(self, distance: i64) -> Token:
        """A token of the source, counted from the next. Past the end it is the last."""
        return self._tokens[min(self.tokens_passed + distance, len(self._tokens) - 1)]

    def token_across(self, line: Line) -> Token | None:
        """The token after the gap on the other side of the operator beside `line`."""
        if line.side == "no operator":
            return None
        return self.token_at(1 if line.side == "before operator" else -1)

    def starts_under(self, token: Token, other: Token) -> bool:
        """Whether `token` starts a source line directly under `other`."""
        start, above = [line_before(self.source, t.offset) for t in (token, other)]
        return not start.strip() and same_column(start, above)

    def text(self) -> str:
        """All that has been written."""
        self._text += "".join(self._pieces[self._pieces_in_text :])
        self._pieces = self._pieces[-_FUSING_CONTEXT:]
        self._pieces_in_text = len(self._pieces)
        return self._text

    def write_token(self, text: str) -> None:
        self._pieces.append(text)
        length = len(text)
        self.offset += length
        self.position += length if text.isascii() else display_width(text)
        self.last_token = text

    def write_space(self) -> None:
        self._pieces.append(" ")
        self.offset += 1
        self.position += 1

    def write_comments(self, token: Token) -> None:
        """Write the comments before `token`, none of which ends the line."""
        if not touches_opener(self.last_token, token.comments[0]):
            self.write_space()
        text = " ".join([comment.text for comment in token.comments])
        self._pieces.append(text)
        self.offset += len(text)
        self.position += display_width(text)
        self._tokens_to_guard = 0

    def write_space_before(self, token: Token) -> None:
        """Write a space if one is due, or if `token` would fuse without it."""
        if self.spaced:
            self.spaced = False
            self._tokens_to_guard = 0
            if self._pieces:
                self.write_space()
            return
        # Tokens that touched in the source are safe, so only closed gaps are tried.
        if token.space:
            self._tokens_to_guard = _FUSING_REACH
        if self._tokens_to_guard:
            self._tokens_to_guard -= 1
            if would_fuse(self._vocabulary, self._last_word(), token.text):
                self.write_space()

    def _last_word(self) -> str:
        pieces = self._pieces
        start, limit = len(pieces), max(0, len(pieces) - _FUSING_CONTEXT)
        while start > limit and pieces[start - 1] != " ":
            start -= 1
        return "".join(pieces[start:])
