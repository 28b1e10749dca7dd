"""Pairs brackets, and reads from the indentation which one lacks its partner."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

from cst.diagnosis.failure import Failure
from cst.tree import Token

CLOSERS = {"{": "}", "(": ")", "[": "]"}


def bracket_in(token: Token) -> str:
    """The bracket in a symbol such as `{`, `{:`, `#[` or `)group`; else nothing."""
    return _bracket_in("[" if token.kind == "INDEX_BRACKET" else token.kind)


@lru_cache(maxsize=1024)
def _bracket_in(kind: str) -> str:
    brackets = [character for character in kind if character in "()[]{}"]
    return brackets[0] if len(brackets) == 1 else ""


@dataclass
class Pair:
    """An opener and the closer that counting gives it, as indexes of tokens.

    margin: the indentation of the construct that the opener belongs to.
    lines: the tokens that start a line in it, and in no inner pair; the closer too.
    """

    opener: int
    margin: int
    parent: Pair | None
    closer: int | None = None
    lines: list[int] = field(default_factory=list)


class Brackets:
    """Those of one shape. `surplus` is how many more openers there are than closers."""

    def __init__(self, failure: Failure, opener: str) -> None:
        self._failure = failure
        self.opener, self.closer = opener, CLOSERS[opener]
        brackets = [bracket_in(token) for token in failure.tokens]
        self.surplus = brackets.count(self.opener) - brackets.count(self.closer)
        self._pairs = self._paired(brackets) if self.surplus else []

    def _paired(self, brackets: list[str]) -> list[Pair]:
        failure = self._failure
        pairs: list[Pair] = []
        inner: Pair | None = None
        margins: list[int] = []
        for index, bracket in enumerate(brackets):
            if failure.starts_line(index):
                margin = failure.indentation[index]
                if inner:
                    inner.lines.append(index)
            if bracket in CLOSERS:
                margins.append(margin)
            elif bracket and margins:
                # The last line of a wrapped header stands for its first.
                opened_at = margins.pop()
                margin = margin if bracket == "}" else min(margin, opened_at)
            if bracket == self.opener:
                inner = Pair(index, margin, inner)
                pairs.append(inner)
            elif bracket == self.closer and inner:
                inner.closer, inner = index, inner.parent
        return pairs

    def open_at(self, index: int) -> Pair | None:
        """The innermost pair that is open before a token."""
        for pair in reversed(self._pairs):
            if pair.opener < index and (pair.closer is None or pair.closer >= index):
                return pair
        return None

    def likely_unclosed(self) -> list[Pair]:
        """The pairs that may have taken the closer of the one round them, best first.

        If a pair did, then so did each one that holds it, out to one that is left with
        none. It is likely as far as those closers line up better one level out.
        """
        misfits: dict[int, float] = {}
        suspects = []
        for pair in self._pairs:
            if pair.opener >= self._failure.position:
                break
            if pair.closer is None:
                misfit = 0.0
            elif pair.parent and pair.parent.opener in misfits:
                misfit = misfits[pair.parent.opener]
                misfit += self._misfit(pair.parent, pair.closer)
                misfit -= self._misfit(pair, pair.closer)
            else:
                continue
            misfits[pair.opener] = misfit
            misfit -= 0.25 * bool(self.outdented_lines(pair))
            suspects.append((misfit, -pair.opener, pair))
        return [pair for *_, pair in sorted(suspects, key=lambda s: s[:2])]

    def _misfit(self, pair: Pair, closer: int) -> float:
        failure = self._failure
        if failure.starts_line(closer):
            return float(failure.indentation[closer] != pair.margin)
        return 0.5 * (failure.line_of(closer) != failure.line_of(pair.opener))

    def outdented_lines(self, pair: Pair) -> list[int]:
        """The lines in a pair that are indented as if it had ended, likeliest first."""
        failure, limit = self._failure, pair.margin
        indentation = failure.indentation
        if failure.starts_line(pair.opener + 1):
            limit = min(limit, indentation[pair.opener + 1] - 1)
        found = [
            index
            for index in pair.lines
            if indentation[index] <= limit
            and index <= failure.position
            and failure.tokens[index].text
            and (index != pair.closer or indentation[index] < pair.margin)
        ]
        if self.opener != "{":
            return found
        # A label may stand further left than any statement.
        return sorted(found, key=lambda index: indentation[index] != pair.margin)

    def likely_unopened(self) -> list[int]:
        """The closers that stand right of their openers, from the innermost out."""
        failure = self._failure
        closers: list[int] = []
        outer = -1
        closed = [(p.closer, p) for p in self._pairs if p.closer is not None]
        for closer, pair in sorted(closed, key=lambda c: c[0], reverse=True):
            if closer < outer:
                break
            if closer <= failure.position and failure.starts_line(closer):
                if failure.indentation[closer] > pair.margin:
                    closers.insert(0, closer)
                    outer = pair.opener
        return closers
