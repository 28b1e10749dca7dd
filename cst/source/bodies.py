"""Where a body ends that no brace closes, such as a `case`."""

from __future__ import annotations

from typing import Final, final

from cst.tree import Element, Node, Token

# Before one of these, the construct round the body goes on.
_CONTINUATIONS: Final = frozenset({"{", ")", "]", ",", ";"})

# What a comment may close.
CODE: Final = "code"  # statements or an expression
CLAUSES: Final = "clauses"  # a declaration's clauses or constructors
MEMBER: Final = "member"  # a field, a constructor or a declaration with no body


@final
class Body:
    """`owner` is the first token of the largest construct that ends with the body."""

    __slots__ = ("kind", "owner")

    def __init__(self, owner: Token, kind: str) -> None:
        self.owner = owner
        self.kind = kind


@final
class OpenBodies:
    """A language's bodies, as node kinds separated by blanks.

    ending: the kinds that end in one.
    unless_block: those that do unless their last child is a `block`.
    clauses: the kinds that make one up if they end a declaration.
    listing: those that end in the like of clauses, unless in `}` or `;`.
    ended_by: the kinds that follow one, unless they follow a `block`.
    members: those that have none, but take a comment under them as if they had. So
        does each constructor that a `|` follows in a `listing`.
    bodiless: those that are such members unless they end in `}`.
    """

    def __init__(
        self,
        *,
        ending: str = "",
        unless_block: str = "",
        clauses: str = "",
        listing: str = "",
        ended_by: str = "",
        members: str = "",
        bodiless: str = "",
    ) -> None:
        self._ending = frozenset(ending.split())
        self._unless_block = frozenset(unless_block.split())
        self._clauses = frozenset(clauses.split())
        self._listing = frozenset(listing.split())
        self._ended_by = frozenset(ended_by.split())
        self._members = frozenset(members.split())
        self._bodiless = frozenset(bodiless.split())

    def before(self, token: Token, tree: Node) -> Body | None:
        """The body that ends just before a token of a parsed tree."""
        if token.text in _CONTINUATIONS:
            return None
        parent, index = parent_of_gap(tree, token)
        if index == 0:
            return None
        return self.between(parent, parent.children[index - 1], parent.children[index])

    def between(self, parent: Node, above: Element, below: Element) -> Body | None:
        """The body that ends between two neighbouring children of `parent`."""
        if below.first_token.text in _CONTINUATIONS:
            return None
        element, is_member = above, False
        while isinstance(element, Node):
            last = element.children[-1]
            if element.kind in self._ending or (
                element.kind in self._unless_block and last.kind != "block"
            ):
                return Body(above.first_token, CODE)
            if last.kind in self._clauses or (
                element.kind in self._listing and last.last_token.text not in ("}", ";")
            ):
                return Body(above.first_token, CLAUSES)
            if element.kind in self._members or (
                element.kind in self._bodiless and last.last_token.text != "}"
            ):
                is_member = True
            element = last
        if below.kind in self._ended_by and above.kind != "block":
            return Body(above.first_token, CODE)
        if below.kind == "|" and parent.kind in self._listing:
            is_member = above.kind not in ("=", "...")
        return Body(above.first_token, MEMBER) if is_member else None


def parent_of_gap(tree: Node, token: Token) -> tuple[Node, int]:
    """The innermost node that holds the gap before `token`, and the child after it."""
    node = tree
    while True:
        index = index_at(node.children, token.offset)
        child = node.children[index]
        if isinstance(child, Token) or child.first_token is token:
            return node, index
        node = child


def index_at(children: tuple[Element, ...], offset: int) -> int:
    """Of the last child that starts by `offset`. Compiled, `bisect` is far slower."""
    low, high = 0, len(children)
    while high - low > 1:
        middle = (low + high) // 2
        if children[middle].first_token.offset <= offset:
            low = middle
        else:
            high = middle
    return low
