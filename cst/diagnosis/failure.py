"""Where a match failed, and the shape of the lines round that place."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from cst.diagnosis.expectations import Expectations, either
from cst.errors import ParseError, error_at
from cst.lexing.lexer import UNKNOWN, Vocabulary, scan
from cst.peg.matcher import Grammar, State
from cst.source.gaps import ends_line
from cst.text.lines import indentation_at, split_lines
from cst.text.positions import Positions
from cst.tree import END_OF_FILE, Token

NAME_KINDS = ("NAME", "CAPITALISED")
_MAX_QUOTED = 40

Reading = tuple[Vocabulary, list[Token]]


class Failure:
    """`found`, at `position`, is the first token that no program could have there."""

    def __init__(
        self, source: str, reading: Reading, grammar: Grammar, labels: Mapping[str, str]
    ) -> None:
        self.source = source
        self.vocabulary, self.tokens = reading
        self.grammar = grammar
        self.language = grammar.language.title()
        state = State(grammar, self.tokens, True)
        grammar.match(state)
        self.position = min(state.furthest, len(self.tokens) - 1)
        self.found = self.tokens[self.position]
        self.expectations = Expectations(state, grammar, labels)
        self.expected = either(self.expectations.shortlist())
        self.positions = Positions(source)
        self.line = self.line_of(self.position)

    def line_of(self, index: int) -> int:
        return self.positions.start(self.tokens[index]).line

    def starts_line(self, index: int) -> bool:
        return index == 0 or ends_line(self.tokens[index].leading)

    def first_on_line(self, index: int) -> int:
        while not self.starts_line(index):
            index -= 1
        return index

    @cached_property
    def indentation(self) -> list[int]:
        """For each token, that of its line."""
        widths: list[int] = []
        for index, token in enumerate(self.tokens):
            if self.starts_line(index):
                width = indentation_at(token.leading, len(token.leading))
            widths.append(width)
        return widths

    def end_before(self, index: int) -> int:
        """The offset at which a token that is missing before `index` belongs."""
        return self.tokens[index].offset - len(self.tokens[index].leading)

    def text_before(self, index: int) -> str:
        return self.tokens[index - 1].text if index else ""

    def follows_statement(self, index: int) -> bool:
        return self.text_before(index) in (";", "{", "}", "")

    def may_start_statement(self, index: int) -> bool:
        return self.starts_line(index) or self.follows_statement(index)

    def is_new_name(self, index: int) -> bool:
        token = self.tokens[index]
        return token.kind in NAME_KINDS and self._first_uses[token.text] is token

    @cached_property
    def _first_uses(self) -> dict[str, Token]:
        return {token.text: token for token in reversed(self.tokens)}

    def lex(self, text: str) -> list[Token] | None:
        """The tokens of a piece of code, if the language has them all."""
        try:
            tokens = scan(f" {text}", self.vocabulary)[:-1]
        except ParseError:
            return None
        return None if any(token.kind == UNKNOWN for token in tokens) else tokens

    def missing(self, what: str, index: int) -> str:
        """The message for something that should stand before the token at `index`."""
        token = self.tokens[index]
        if what == described(token):
            return f"expected another {what} here"
        message = f"expected {what}, found {described(token)}"
        if index and token.text and self.starts_line(index):
            message += f" on line {self.line_of(index)}"
        return message

    def error(self, offset: int, message: str) -> ParseError:
        return error_at(self.source, offset, message)


def described(token: Token) -> str:
    if not token.text:
        return f"the end of the {'file' if token.kind == END_OF_FILE else 'line'}"
    return quoted(token.text)


def quoted(text: str) -> str:
    shown = split_lines(text)[0][:_MAX_QUOTED]
    shown += "" if shown == text else "..."
    return f'"{shown}"' if "'" in shown and '"' not in shown else f"'{shown}'"
