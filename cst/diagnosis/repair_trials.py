"""Tries repairs, each on as little of the source as decides whether it works."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cst.diagnosis.brackets import CLOSERS, bracket_in
from cst.diagnosis.failure import Failure
from cst.peg.matcher import State, TooDeep
from cst.source.gaps import has_blank_line
from cst.tree import Token

# In tokens. Most repairs start within `LOOK_BACK` of the failure. One works if the
# match then gets `_ENOUGH` further. If another error follows closely, no repair gets
# that far, so one that parses `_SOME` more tokens is accepted.
LOOK_BACK = 120
_ENOUGH = 40
_SOME = 6
# All the trials together match at most this many whole sources, plus these tokens.
_MAX_PARSES = 3
_SPARE_TOKENS = 60_000


class Repair(NamedTuple):
    """Tokens of `kinds` in place of those from `start` to `end`, and what to report."""

    start: int
    end: int
    kinds: Sequence[str]
    offset: int
    message: str


class RepairTrials:
    def __init__(self, failure: Failure) -> None:
        self._failure = failure
        self._budget = _MAX_PARSES * len(failure.tokens) + _SPARE_TOKENS
        self._cut = max(0, failure.position - LOOK_BACK)
        self._context = self._shortened(failure.tokens[: self._cut])

    def best(self, repairs: Iterable[Repair]) -> Repair | None:
        """The first that works, or else the one that gets furthest."""
        best, furthest = None, 0
        for repair in repairs:
            gain = self.gain(repair.start, repair.end, repair.kinds)
            if gain == _ENOUGH:
                return repair
            resumed = max(repair.end, self._failure.position)
            reach = resumed + gain
            is_mended = gain >= _SOME or self._meets_another_slip(resumed, reach)
            if is_mended and reach > furthest:
                best, furthest = repair, reach
        return best

    def _meets_another_slip(self, resumed: int, reach: int) -> bool:
        """A habit is repeated: on the next line, or with the very same token."""
        failure = self._failure
        if reach <= resumed or not failure.tokens[reach].text:
            return False
        is_later = failure.line_of(reach) > failure.line_of(resumed)
        return is_later or failure.tokens[reach].text == failure.found.text

    def gain(self, start: int, end: int, kinds: Sequence[str]) -> int:
        """How far the match gets past the failure and the repair, up to `_ENOUGH`."""
        tokens, position = self._failure.tokens, self._failure.position
        if start >= self._cut:
            before = self._context + tokens[self._cut : start]
        else:
            before = tokens[:start]
        before += [Token(kind, kind) for kind in kinds] + tokens[end:position]
        resumed = max(end, position)
        reach = self._reach(before + tokens[resumed : resumed + 2 * _ENOUGH])
        return _ENOUGH if reach is None else min(reach - len(before), _ENOUGH)

    def _reach(self, tokens: list[Token]) -> int | None:
        """Where the match fails, if it does."""
        if len(tokens) > self._budget:
            return 0
        self._budget -= len(tokens)
        state = State(self._failure.grammar, tokens, True)
        try:
            return None if self._failure.grammar.match(state) else state.furthest
        except TooDeep:
            return 0

    def _shortened(self, context: list[Token]) -> list[Token]:
        """Without the finished items of the file, and of each bracket that is open.

        Indentation suggests where those end, and the failure must stay where it is.
        """
        failure = self._failure
        rest = failure.tokens[len(context) : failure.position + _ENOUGH]
        dropped = 0
        for first, starts in self._items(context):
            far = [start for start in reversed(starts) if start - first >= LOOK_BACK]
            # A clause may be level with its declaration, but seldom follows a brace.
            likely = [start for start in far if self._follows_item(start)]
            for start in dict.fromkeys(likely[:2] + far[:2]):
                shorter = context[: first - dropped] + context[start - dropped :]
                gone = dropped + start - first
                if self._reach(shorter + rest) == failure.position - gone:
                    context, dropped = shorter, gone
                    break
        return context

    def _follows_item(self, index: int) -> bool:
        failure = self._failure
        is_apart = has_blank_line(failure.tokens[index].leading)
        return is_apart or failure.text_before(index) == "}"

    def _items(self, context: list[Token]) -> list[tuple[int, list[int]]]:
        """For each open bracket: the token after it, and the lines level with that."""
        failure = self._failure
        levels: list[tuple[int, list[int]]] = [(0, [])]
        for index, token in enumerate(context):
            first, starts = levels[-1]
            is_level = failure.indentation[index] <= failure.indentation[first]
            if is_level and token.text[:1].isalpha() and failure.starts_line(index):
                starts.append(index)
            bracket = bracket_in(token)
            if bracket in CLOSERS:
                levels.append((index + 1, []))
            elif bracket and len(levels) > 1:
                levels.pop()
        return levels
