"""One language's lexer and grammar, put together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import final

from cst import limits
from cst.bodies import OpenBodies
from cst.conflicts import conflict_in
from cst.errors import ParseError, error_at
from cst.lexer import Vocabulary, scan
from cst.peg import store
from cst.peg.matcher import Grammar, State, TooDeep
from cst.tree import Node, Token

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
    """

    def __init__(
        self,
        name: str,
        vocabularies: Sequence[Vocabulary],
        labels: Mapping[str, str],
        solid: Sequence[str] = (),
        bodies: OpenBodies | None = None,
    ) -> None:
        self.grammar_path = store.grammar_path(name)
        self.grammar = Grammar(store.plan_of(name), name)
        self.vocabularies = vocabularies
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

        from cst.diagnosis import diagnose

        raise limits.with_room(
            lambda: diagnose(source, failed, self.grammar, self.labels)
        )

    def _parse_tokens(
        self, source: str, tokens: list[Token], vocabulary: Vocabulary
    ) -> Parsed | None:
        tree, is_deep = limits.with_room(
            lambda: (self._match(source, tokens), limits.is_roomy())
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

    def _match(self, source: str, tokens: list[Token]) -> Node | None:
        try:
            return self.grammar.match(State(self.grammar, tokens, False))
        except TooDeep as error:
            message = f"the code nests more than {limits.MAX_NESTING:,} levels deep"
            raise error_at(source, tokens[error.args[0]].offset, message) from None
