"""Questions that a rule may ask of a node's children."""

from __future__ import annotations

from collections.abc import Container
from typing import Final

from cst.parts.index import Name
from cst.source.gaps import breaks_before, ends_line
from cst.tree import Element, Node, Token, part_index

Elements = tuple[Element, ...]

MAX_BRIEF_WIDTH: Final = 12
_SPACED: Final = frozenset({"binary", "application", "signature", "loop", "if"})


def split_before(
    elements: Elements, kinds: Container[str]
) -> tuple[Elements, Elements]:
    """The elements before the first of one of `kinds`, and those from it on."""
    for index, element in enumerate(elements):
        if element.kind in kinds:
            return elements[:index], elements[index:]
    return elements, ()


def has_comma(elements: Elements) -> bool:
    return any(element.kind == "," for element in elements)


def starts_after_comment(element: Element) -> bool:
    """Whether a comment keeps `element` off the line of the token before it."""
    return breaks_before(element.first_token)


def has_commented_gap(element: Element) -> bool:
    """Whether a comment ends a line between two of the children."""
    children = element.children
    return any(starts_after_comment(children[i]) for i in range(1, len(children)))


def trails_code(element: Element) -> bool:
    """Whether the author put `element` on the line of the token before it."""
    token = element.first_token
    return not token.comments and not ends_line(token.space)


def is_brief(element: Element) -> bool:
    """Whether `element` is too short to deserve a line of its own."""
    return isinstance(element, Token) and len(element.text) <= MAX_BRIEF_WIDTH


def fits_in(elements: Elements, room: int) -> bool:
    """Whether `elements`, a space apart, take about `room` columns or fewer.

    The count stops when the room is spent, so it is cheap however large they are.
    """
    pending = list(elements)
    room -= len(elements) - 1
    while pending and len(pending) <= room:
        element = pending.pop()
        if isinstance(element, Token):
            room -= len(element.text) + (element.kind == ",")
        else:
            pending += element.children
            if element.kind in _SPACED:
                room -= len(element.children) - 1
    return not pending and room >= 0


def cut(element: Element, *names: Name) -> list[Elements]:
    """The children, cut in front of each of `names` in turn: one more piece than names.

    A name is a part's, or the text of a keyword or symbol that is no part; a tuple cuts
    at the first of several. What is absent gives an empty piece, but a name that the
    grammar never uses is an error.
    """
    assert isinstance(element, Node)
    children = element.children
    pieces: list[Elements] = []
    start = 0
    for end in part_index(element).cuts(names):
        pieces.append(children[start:end] if end > start else ())
        start = end
    return pieces


def one(element: Element, name: str) -> Element:
    """A part that is always there."""
    found = element.part(name)
    assert found is not None, name
    return found


def brackets(element: Element) -> tuple[Element, Elements, Element]:
    """The opener, all that it encloses, and the closer."""
    children = element.children
    return children[0], children[1:-1], children[-1]


def sole_item(element: Element) -> Element | None:
    """What a pair of brackets holds, if that is just one element."""
    children = element.children
    return children[1] if len(children) == 3 else None


def in_parentheses(element: Element, kind: str = "parenthesised") -> Element | None:
    """The `sole_item` of `element`, if that is of the kind that parentheses make."""
    return sole_item(element) if element.kind == kind else None


def is_empty(element: Element) -> bool:
    """Whether a pair of brackets holds nothing."""
    return len(element.children) == 2


def ends_with(element: Element, kinds: Container[str]) -> bool:
    """Whether `element` is a node whose last child is of one of `kinds`."""
    children = element.children
    return bool(children) and children[-1].kind in kinds
