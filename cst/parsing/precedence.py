"""How tightly binary operators bind. A grammar parses a chain of them flat."""

from __future__ import annotations

from collections.abc import Sequence
from typing import final

from cst.tree import Element


@final
class Precedence:
    """One language's operators, as kinds separated by blanks.

    levels: from the loosest to the tightest. Equals group to the left, as `a - b - c`.
    right: those that group to the right, as `a ==> b ==> c`.
    unchained: one of each level that groups neither way:
        `a < b < c` is not `(a < b) < c`.
    unmixed: sets whose members need parentheses between them, as in `a && (b || c)`.
    """

    def __init__(
        self,
        *levels: str,
        right: str = "",
        unchained: str = "",
        unmixed: Sequence[str] = (),
    ) -> None:
        self.ranks = {
            kind: rank for rank, level in enumerate(levels) for kind in level.split()
        }
        self._right = set(right.split())
        self._unchained = {self.ranks[kind] for kind in unchained.split()}
        self._unmixed = [set(kinds.split()) for kinds in unmixed]

    def rank(self, operator: Element) -> int:
        """Higher binds tighter. It is -1 for what is no operator."""
        return self.ranks.get(self._listed_as(operator), -1)

    def built_in_prefix(self, text: str) -> str:
        """A user's operator binds like its longest built-in prefix: `M.++` like `+`."""
        while text[:1] == "_" or text[:1].isalpha():
            text = text.partition(".")[2]
        return text[:2] if text[:2] in self.ranks else text[:1]

    def _listed_as(self, operator: Element) -> str:
        if operator.kind == "OPERATOR":
            return self.built_in_prefix(operator.first_token.text)
        return operator.kind

    def binds_first(self, inner: Element, outer: Element, is_on_left: bool) -> bool:
        """Whether a chain of `inner` needs no parentheses as an operand of `outer`."""
        pair = {inner.bare_code, outer.bare_code}
        if len(pair) == 2 and any(pair <= kinds for kinds in self._unmixed):
            return False
        rank = self.rank(inner)
        if rank != self.rank(outer):
            return rank > self.rank(outer)
        # These mean the same however they group.
        if pair in ({"&&"}, {"||"}):
            return True
        groups_right = self._listed_as(inner) in self._right
        return rank not in self._unchained and is_on_left != groups_right
