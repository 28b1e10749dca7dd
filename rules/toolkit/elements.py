"""Questions that a rule may ask of a node's children."""

from __future__ import annotations

from collections.abc import Container
from typing import Final

from cst.gaps import breaks_before
from cst.tree import Element, Token

Elements = tuple[Element, ...]

_MAX_BRIEF_WIDTH: Final = 12


def index_of(elements: Elements, kinds: Container[str], start: int = 0) -> int:
    """Where the first element of one of `kinds` is; past the end if there is none."""
    for index in range(start, len(elements)):
        if elements[index].kind in kinds:
            return index
    return len(elements)


def split_before(
    elements: Elements, kinds: Container[str]
) -> tuple[Elements, Elements]:
    """The elements before the first of one of `kinds`, and those from it on."""
    index = index_of(elements, kinds)
    return elements[:index], elements[index:]


def split_off(elements: Elements, kind: str) -> tuple[Elements, Elements]:
    """The elements without a last one of `kind`, and that one if it is there."""
    if elements and elements[-1].kind == kind:
        return elements[:-1], elements[-1:]
    return elements, ()


def starts_after_comment(element: Element) -> bool:
    """Whether a comment keeps `element` off the line of the token before it."""
    return breaks_before(element.first_token)


def is_brief(element: Element) -> bool:
    """Whether `element` is too short to deserve a line of its own."""
    return isinstance(element, Token) and len(element.text) <= _MAX_BRIEF_WIDTH
