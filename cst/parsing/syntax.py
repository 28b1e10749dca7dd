"""One language's lexer and grammar, put together."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import final

from cst import limits
from cst.errors import ParseError, error_at
from cst.lexing.lexer import Scanner, Vocabulary
from cst.parsing.conflicts import conflict_in
from cst.parsing.precedence import Precedence
from cst.peg import store
from cst.peg.matcher import Grammar, State, TooDeep
from cst.source.bodies import OpenBodies
from cst.source.parsed import Parsed
from cst.tree import Node, Token

# A huge source is probed for depth when it reaches 500,000 tokens, then 2 million, ...
_FIRST_PROBE = 500_000
_PROBE_FACTOR = 4


class _Refused(Exception):
    """Carries a `ParseError` past the other vocabularies, which need not be tried."""


@final
class Syntax:
    """What `cst/languages/NAME.py` exports as `SYNTAX`; its grammar is `NAME.peg`.

    vocabularies: tried in order, for a language whose versions lex differently.
    labels: what error messages call a grammar rule or a token kind.
    solid: the kinds of node that some version reads as one token. Formatting may close
        a gap between their children, but must not open one.
    bodies: those that no brace closes, at whose end a comment may stand.
    fallbacks: for each further alternative of the grammar's first rule, what makes its
        vocabulary. They are tried when the first has failed, and have no say in errors.
    precedence: of the operators in a `binary` node.
    """

    def __init__(
        self,
        name: str,
        vocabularies: Sequence[Vocabulary],
        labels: Mapping[str, str],
        solid: Sequence[str] = (),
        bodies: OpenBodies | None = None,
        fallbacks: Sequence[Callable[[], Vocabulary]] = (),
        precedence: Precedence | None = None,
    ) -> None:
        self.grammar_path = store.grammar_path(name)
        self.grammar = Grammar(store.plan_of(name), name)
        self.vocabularies = vocabularies
        self.fallbacks = [cache(make) for make in fallbacks]
        self.labels = labels
        self.solid = frozenset(solid)
        self.bodies = bodies or OpenBodies()
        self.precedence = precedence or Precedence()

    def parse(self, source: str, original: Parsed | None = None) -> Parsed:
        """If `source` is a layout of an `original`, that may have its tokens ready."""
        if len(source) > limits.MAX_SIZE:
            megabytes = limits.MAX_SIZE >> 20
            raise ParseError(f"the text is larger than {megabytes} MB", 1, 1, "")
        try:
            return self._parse(source, original)
        except _Refused as refused:
            raise refused.args[0] from None

    def _parse(self, source: str, original: Parsed | None) -> Parsed:
        failed: list[tuple[Vocabulary, list[Token]] | ParseError] = []
        for vocabulary in self.vocabularies:
            try:
                if original is not None and original.vocabulary is vocabulary:
                    tokens = original.tokens_of(source)
                else:
                    tokens = self._scan(source, vocabulary)
            except ParseError as error:
                failed.append(conflict_in(source, None) or error)
                continue
            if conflict := conflict_in(source, tokens):
                raise conflict
            try:
                if parsed := self._parse_tokens(source, tokens, vocabulary):
                    return parsed
                failed.append((vocabulary, tokens))
            except ParseError as error:
                failed.append(error)
        if parsed := self._parse_by_fallback(source):
            return parsed

        from cst.diagnosis import diagnose

        raise limits.with_room(
            lambda: diagnose(source, failed, self.grammar, self.labels)
        )

    def _parse_by_fallback(self, source: str) -> Parsed | None:
        for alternative, make_vocabulary in enumerate(self.fallbacks, 1):
            vocabulary = make_vocabulary()
            try:
                tokens = self._scan(source, vocabulary)
                if parsed := self._parse_tokens(
                    source, tokens, vocabulary, alternative
                ):
                    return parsed
            except ParseError:
                continue
        return None

    def _parse_tokens(
        self,
        source: str,
        tokens: list[Token],
        vocabulary: Vocabulary,
        alternative: int = 0,
    ) -> Parsed | None:
        tree, is_deep = limits.with_room(
            lambda: (self._match(source, tokens, alternative), limits.is_roomy())
        )
        if tree is None:
            return None
        return Parsed(source, tree, tokens, vocabulary, self.bodies, is_deep)

    def _scan(self, source: str, vocabulary: Vocabulary) -> list[Token]:
        """Refuses megabytes of nesting before their tokens fill the memory."""
        scanner, count = Scanner(source, vocabulary), _FIRST_PROBE
        while not scanner.read_up_to(count):
            count *= _PROBE_FACTOR
            # With less text left, a probe would cost more than it could save.
            if len(source) - scanner.position > count:
                try:
                    limits.with_room(lambda: self._match(source, scanner.tokens))
                except ParseError as error:
                    raise _Refused(error) from None
        return scanner.tokens

    def _match(
        self, source: str, tokens: list[Token], alternative: int = 0
    ) -> Node | None:
        try:
            return self.grammar.match(State(self.grammar, tokens, False), alternative)
        except TooDeep as error:
            message = f"the code nests more than {limits.MAX_NESTING:,} levels deep"
            raise error_at(source, tokens[error.args[0]].offset, message) from None
