"""Runs a plan over tokens, building the tree as it goes.

A rule makes a node named after it, unless its name starts with `_` or it matched
fewer than two elements. Then what it matched goes straight into the enclosing node.

`match` returns the position after the match, or `FAIL` with nothing added to the
tree. It is called only where the next token `is_viable`.
"""

from __future__ import annotations

import sys
from typing import Final, TypeAlias, final

from cst import limits
from cst.native import i64
from cst.peg import plan
from cst.tree import Element, Node, Token, numbered_kinds

FAIL: Final = -1
_NOWHERE: Final = 1 << 60
# A file's own structure opens a few rules before the first level that a user counts.
_MAX_OPEN: Final = limits.MAX_NESTING + 8
_NO_KINDS: Final = bytearray(plan.MAX_KINDS + 1)


class TooDeep(Exception):
    """The argument is the position of the token that nests too deeply."""


@final
class State:
    """One attempt at one token list. A tracing one also learns why it failed."""

    def __init__(self, grammar: Grammar, tokens: list[Token], tracing: bool) -> None:
        self.language: Final = grammar.language
        self.tokens: Final = tokens
        self.kinds: Final = numbered_kinds(tokens, grammar.kind_numbers)
        # A stack, of which the first `top` count. It is never resized, for speed.
        self.built: Final[list[Element]] = list(tokens)
        self.top: i64 = 0

        self.memo: Final[dict[int, tuple[int, list[Element]]]] = {}
        self.open_counts: Final = [0] * grammar.recursion_count
        self.is_roomy: Final = limits.is_roomy()
        self.room: i64 = limits.safe_depth()
        self.descents: i64 = 0
        # The furthest position from which the match has gone back.
        self.retreat: i64 = 0
        # Near the limit on depth, and in a trace, every rule must be entered.
        self.takes_shortcuts: Final = not (tracing or self.is_roomy)

        self.furthest: i64 = 0 if tracing else _NOWHERE
        self.required: list[Matcher] = []
        self.allowed: list[Matcher] = []

    def miss(self, matcher: Matcher, position: i64, required: bool) -> None:
        """Record what could have stood at `position`, which is the furthest so far."""
        if position > self.furthest:
            self.furthest = position
            self.required, self.allowed = [], []
        (self.required if required else self.allowed).append(matcher)

    def wrap(self, kind: str, mark: i64) -> None:
        built, count = self.built, self.top - mark
        if count < 2:
            return
        children: tuple[Element, ...]
        # Most nodes are this small, and compiled, a slice costs as much as the node.
        if count == 2:
            children = (built[mark], built[mark + 1])
        elif count == 3:
            children = (built[mark], built[mark + 1], built[mark + 2])
        else:
            children = tuple(built[mark : self.top])
        built[mark] = Node(kind, children, self.language)
        self.top = mark + 1

    def go_back(self, position: i64, mark: i64) -> None:
        """Drop what was built since `mark`, by a match that reached `position`."""
        self.top = mark
        if position > self.retreat:
            self.retreat = position


class Matcher:
    def __init__(self, rule: str, starts: bytes, nullable: bool) -> None:
        self.rule: Final = sys.intern(rule)
        self.makes_node: Final = bool(rule) and not rule.startswith("_")
        self.starts: Final = starts
        self.nullable: Final = nullable
        self.operands: Final[list[AnyMatcher]] = []

    def is_viable(self, kind: i64) -> bool:
        return self.nullable or self.starts[kind] != 0

    def match(self, state: State, position: i64) -> i64:
        raise NotImplementedError


@final
class OneToken(Matcher):
    def match(self, state: State, position: i64) -> i64:
        state.built[state.top] = state.tokens[position]
        state.top += 1
        return position + 1


_ANY_TOKEN: Final = OneToken("", b"", False)


@final
class Sequence(Matcher):
    def match(self, state: State, position: i64) -> i64:
        mark = state.top
        for each in self.operands:
            operand: Matcher = each
            if operand.starts[state.kinds[position]]:
                if type(operand) is OneToken:
                    state.built[state.top] = state.tokens[position]
                    state.top += 1
                    position += 1
                    continue
                end = operand.match(state, position)
            elif type(operand) is Repetition and operand.skippable:
                if position >= state.furthest:
                    state.miss(operand, position, False)
                continue
            elif operand.nullable:
                end = operand.match(state, position)
            else:
                if position >= state.furthest:
                    state.miss(operand, position, True)
                end = FAIL
            if end == FAIL:
                state.go_back(position, mark)
                return FAIL
            position = end
        if self.makes_node:
            state.wrap(self.rule, mark)
        return position


@final
class Choice(Matcher):
    def __init__(self, rule: str, starts: bytes, nullable: bool) -> None:
        super().__init__(rule, starts, nullable)
        self._by_kind: Final[list[list[AnyMatcher] | None]] = [None] * len(starts)

    def match(self, state: State, position: i64) -> i64:
        kind: i64 = state.kinds[position]
        candidates = self._by_kind[kind]
        if candidates is None:
            candidates = [option for option in self.operands if option.is_viable(kind)]
            self._by_kind[kind] = candidates
        mark = state.top
        for candidate in candidates:
            end = candidate.match(state, position)
            if end != FAIL:
                if self.makes_node:
                    state.wrap(self.rule, mark)
                return end
        if position >= state.furthest:
            state.miss(self, position, True)
        return FAIL


@final
class Repetition(Matcher):
    def __init__(self, rule: str, starts: bytes, nullable: bool, code: int) -> None:
        super().__init__(rule, starts, nullable)
        self.skippable = code != plan.ONE_OR_MORE
        self.repeats = code != plan.OPTIONAL

    def match(self, state: State, position: i64) -> i64:
        item, start, mark = self.operands[0], position, state.top
        while True:
            if not self.starts[state.kinds[position]]:
                if position >= state.furthest:
                    state.miss(self, position, False)
                break
            end = item.match(state, position)
            if end <= position:
                break
            position = end
            if not self.repeats:
                break
        if position == start and not self.nullable:
            return FAIL
        if self.makes_node:
            state.wrap(self.rule, mark)
        return position


@final
class Lookahead(Matcher):
    def __init__(self, rule: str, starts: bytes, nullable: bool, code: int) -> None:
        super().__init__(rule, starts, nullable)
        self.wanted = code == plan.FOLLOWED_BY

    def match(self, state: State, position: i64) -> i64:
        operand = self.operands[0]
        found = operand.is_viable(state.kinds[position])
        if found and not isinstance(operand, OneToken):
            mark, furthest = state.top, state.furthest
            # What a lookahead misses is not what the user should have written.
            state.furthest = _NOWHERE
            end = operand.match(state, position)
            state.furthest = furthest
            state.go_back(end, mark)
            found = end != FAIL
        if found == self.wanted:
            return position
        if position >= state.furthest:
            state.miss(self, position, False)
        return FAIL


@final
class Recursion(Matcher):
    """Stands on every cycle of the grammar, to bound both depth and backtracking.

    A result is memoised only where the match has been further than the next token and
    has gone back. So text that needs no backtracking needs no table, and no more than
    one token is ever matched a third time.

    Most expressions are one token. Where the rule has matched just one, having seen
    no more than the next, it does so again for the same two kinds without descending.
    """

    def __init__(self, rule: str, starts: bytes, nullable: bool, number: int) -> None:
        super().__init__(rule, starts, nullable)
        self.number: Final[i64] = number
        # For each kind, a 1 for each next kind before which it stands alone.
        self._lone_pairs: Final = [_NO_KINDS] * len(starts)

    def match(self, state: State, position: i64) -> i64:
        if not state.takes_shortcuts or position == len(state.tokens):
            return self._match_once(state, position)
        kind, next_kind = state.kinds[position], state.kinds[position + 1]
        if self._lone_pairs[kind][next_kind]:
            return _ANY_TOKEN.match(state, position)
        end = self._match_once(state, position)
        if end == position + 1 and state.retreat <= end:
            next_kinds = self._lone_pairs[kind] = bytearray(self._lone_pairs[kind])
            next_kinds[next_kind] = 1
        return end

    def _match_once(self, state: State, position: i64) -> i64:
        if position + 1 >= state.retreat:
            return self._descend(state, position)
        key = int(position * len(state.open_counts) + self.number)
        known = state.memo.get(key)
        if known is not None:
            for element in known[1]:
                state.built[state.top] = element
                state.top += 1
            return known[0]
        mark = state.top
        end = self._descend(state, position)
        state.memo[key] = (end, state.built[mark : state.top])
        return end

    def _descend(self, state: State, position: i64) -> i64:
        if state.room == 0:
            raise TooDeep(position) if state.is_roomy else RecursionError
        state.descents += 1
        state.room -= 1
        if state.is_roomy:
            end = self._descend_counting(state, position)
        else:
            end = self.operands[0].match(state, position)
        state.room += 1
        return end

    def _descend_counting(self, state: State, position: i64) -> i64:
        """Only on the larger stack is there room to reach the limit on nesting."""
        already_open = state.open_counts[self.number]
        if already_open == _MAX_OPEN:
            raise TooDeep(position)
        state.open_counts[self.number] = already_open + 1
        end = self.operands[0].match(state, position)
        state.open_counts[self.number] = already_open
        return end


# Compiled code checks each item of a list, and does so far sooner for final classes.
AnyMatcher: TypeAlias = (
    "Sequence | OneToken | Repetition | Choice | Recursion | Lookahead"
)


@final
class Grammar:
    """The matchers of one plan.

    If its first rule is a choice, the first alternative is today's language. The
    others are fallbacks, for old dialects.
    """

    def __init__(self, grammar_plan: plan.Plan, language: str = "") -> None:
        self.language = language
        self.kinds, operations = grammar_plan.kinds, grammar_plan.operations
        self.kind_numbers = {sys.intern(kind): n for n, kind in enumerate(self.kinds)}
        self.recursion_count = 0
        self.matchers = [
            self._matcher(code, rule, starts, nullable)
            for code, rule, _, starts, nullable in operations
        ]
        for matcher, operation in zip(self.matchers, operations, strict=True):
            for index in operation[2]:
                matcher.operands.append(self.matchers[index])
        self.root = self.matchers[grammar_plan.root]
        has_fallbacks = isinstance(self.root, Choice)
        self._alternatives = self.root.operands if has_fallbacks else [self.root]

    def _matcher(
        self, code: int, rule: str, starts: bytes, nullable: bool
    ) -> AnyMatcher:
        if code == plan.TOKEN:
            return OneToken(rule, starts, nullable)
        if code == plan.SEQUENCE:
            return Sequence(rule, starts, nullable)
        if code == plan.CHOICE:
            return Choice(rule, starts, nullable)
        if code in (plan.FOLLOWED_BY, plan.NOT_FOLLOWED_BY):
            return Lookahead(rule, starts, nullable, code)
        if code == plan.RECURSION:
            self.recursion_count += 1
            return Recursion(rule, starts, nullable, self.recursion_count - 1)
        return Repetition(rule, starts, nullable, code)

    def match(self, state: State, alternative: int = 0) -> Node | None:
        """The tree of all the state's tokens, if that alternative matches them."""
        start = self._alternatives[alternative]
        if not start.is_viable(state.kinds[0]):
            state.miss(start, 0, True)
            return None
        if start.match(state, 0) != len(state.tokens):
            return None
        tree = state.built[0]
        if isinstance(tree, Node) and state.top == 1:
            return tree
        return Node(self.root.rule, tuple(state.built[: state.top]), self.language)
