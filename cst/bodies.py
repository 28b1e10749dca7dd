"""Where a body ends that no brace closes, such as a `case`."""

from __future__ import annotations

from typing import Final, final

from cst.tree import Element, Node, Token

# Before one of these, the construct round the body goes on.
_CONTINUATIONS: Final = frozenset({"{", ")", "]", ",", ";"})


@final
class Body:
    """`owner` is the first token of the largest construct that ends with the body."""

    __slots__ = ("is_clauses", "owner")

    def __init__(self, owner: Token, is_clauses: bool) -> None:
        self.owner = owner
        self.is_clauses = is_clauses


@final
class OpenBodies:
    """A language's bodies, as node kinds separated by blanks.

    ending: the kinds that end in one.
    unless_block: those that do unless their last child is a `block`.
    clauses: the kinds that make one up if they end a declaration.
    listing: those that end in the like of clauses, unless in `}` or `;`.
    ended_by: the kinds that follow one, unless they follow a `block`.
    """

    def __init__(
        self,
        *,
        ending: str = "",
        unless_block: str = "",
        clauses: str = "",
        listing: str = "",
        ended_by: str = "",
    ) -> None:
        self._ending = frozenset(ending.split())
        self._unless_block = frozenset(unless_block.split())
        self._clauses = frozenset(clauses.split())
        self._listing = frozenset(listing.split())
        self._ended_by = frozenset(ended_by.split())
        self._are_any = bool(ending or unless_block or clauses or listing or ended_by)

    def before(self, token: Token, tree: Node) -> Body | None:
        """The body that ends just before a token of a parsed tree."""
        if not self._are_any or token.text in _CONTINUATIONS:
            return None
        parent, index = parent_of_gap(tree, token)
        if index == 0:
            return None
        return self.between(parent.children[index - 1], parent.children[index])

    def between(self, above: Element, below: Element) -> Body | None:
        """The body that ends between two neighbouring children."""
        if below.first_token.text in _CONTINUATIONS:
            return None
        element = above
        while isinstance(element, Node):
            last = element.children[-1]
            if element.kind in self._ending or (
                element.kind in self._unless_block and last.kind != "block"
            ):
                return Body(above.first_token, False)
            if last.kind in self._clauses or (
                element.kind in self._listing and last.last_token.text not in ("}", ";")
            ):
                return Body(above.first_token, True)
            element = last
        if below.kind in self._ended_by and above.kind != "block":
            return Body(above.first_token, False)
        return None


def parent_of_gap(tree: Node, token: Token) -> tuple[Node, int]:
    """The innermost node that holds the gap before `token`, and the child after it."""
    node = tree
    while True:
        index = _index_at(node.children, token.offset)
        child = node.children[index]
        if isinstance(child, Token) or child.first_token is token:
            return node, index
        node = child


def _index_at(children: tuple[Element, ...], offset: int) -> int:
    """Of the last child that starts by `offset`. Compiled, `bisect` is far slower."""
    low, high = 0, len(children)
    while high - low > 1:
        middle = (low + high) // 2
        if children[middle].first_token.offset <= offset:
            low = middle
        else:
            high = middle
    return low
