"""One language's lexer and grammar, put together."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import final

from cst import limits
from cst.bodies import OpenBodies
from cst.conflicts import conflict_in
from cst.errors import ParseError, error_at
from cst.lexer import Vocabulary, scan
from cst.peg import store
from cst.peg.matcher import Grammar, State, TooDeep
from cst.tree import Node, Token, commented

_PROBE_SIZE = 64 * 1024


@final
class Parsed:
    """A source, its tree and tokens, and the vocabulary that read it."""

    def __init__(
        self,
        source: str,
        tree: Node,
        tokens: list[Token],
        vocabulary: Vocabulary,
        bodies: OpenBodies,
        is_deep: bool = False,
    ) -> None:
        self.source = source
        self.tree = tree
        self.tokens = tokens
        # The index of each that has comments.
        self.commented = commented(tokens)
        self.vocabulary = vocabulary
        self.bodies = bodies
        self.is_deep = is_deep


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
    """

    def __init__(
        self,
        name: str,
        vocabularies: Sequence[Vocabulary],
        labels: Mapping[str, str],
        solid: Sequence[str] = (),
        bodies: OpenBodies | None = None,
        fallbacks: Sequence[Callable[[], Vocabulary]] = (),
    ) -> None:
        self.grammar_path = store.grammar_path(name)
        self.grammar = Grammar(store.plan_of(name), name)
        self.vocabularies = vocabularies
        self.fallbacks = [cache(make) for make in fallbacks]
        self.labels = labels
        self.solid = frozenset(solid)
        self.bodies = bodies or OpenBodies()

    def parse(self, source: str) -> Parsed:
        if len(source) > limits.MAX_SIZE:
            megabytes = limits.MAX_SIZE >> 20
            raise ParseError(f"the text is larger than {megabytes} MB", 1, 1, "")
        if len(source) > 8 * _PROBE_SIZE:
            limits.with_room(lambda: self._probe_depth(source[:_PROBE_SIZE]))
        failed: list[tuple[Vocabulary, list[Token]] | ParseError] = []
        for vocabulary in self.vocabularies:
            try:
                tokens = scan(source, vocabulary)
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
        for reading, make_vocabulary in enumerate(self.fallbacks, 1):
            vocabulary = make_vocabulary()
            try:
                tokens = scan(source, vocabulary)
                if parsed := self._parse_tokens(source, tokens, vocabulary, reading):
                    return parsed
            except ParseError:
                continue
        return None

    def _parse_tokens(
        self, source: str, tokens: list[Token], vocabulary: Vocabulary, reading: int = 0
    ) -> Parsed | None:
        tree, is_deep = limits.with_room(
            lambda: (self._match(source, tokens, reading), limits.is_roomy())
        )
        if tree is None:
            return None
        return Parsed(source, tree, tokens, vocabulary, self.bodies, is_deep)

    def _probe_depth(self, start: str) -> None:
        """Refuse megabytes of nothing but nesting before paying to lex them all."""
        try:
            tokens = scan(start, self.vocabularies[0])
        except ParseError:
            return
        self._match(start, tokens)

    def _match(self, source: str, tokens: list[Token], reading: int = 0) -> Node | None:
        try:
            return self.grammar.match(State(self.grammar, tokens, False), reading)
        except TooDeep as error:
            message = f"the code nests more than {limits.MAX_NESTING:,} levels deep"
            raise error_at(source, tokens[error.args[0]].offset, message) from None
