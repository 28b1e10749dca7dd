"""Shapes that Boogie's declarations, statements and expressions have in common."""

from __future__ import annotations

from typing import Final

from cst.tree import Element
from rules.toolkit.doc import SPACE, Doc, group
from rules.toolkit.elements import Elements, index_of
from rules.toolkit.lists import hanging_list, separated
from rules.toolkit.shapes import below, below_or_beside, words, wrapping

_MAX_SHORT_ATTRIBUTES: Final = 24


def after_keywords(elements: Elements, count: int) -> Doc:
    """`count` keywords, any attributes, and then any comma-separated items.

    Attributes take the room that the items need to hang. So items that do not fit
    start a line of their own, unless they can break back to the margin.
    """
    keywords, end = words(elements[:count]), attributes_end(elements, count)
    attributes, items = elements[count:end], elements[end:]
    if not items:
        return [keywords, wrapping(attributes)]
    if not attributes or (_breaks_at_margin(items) and _are_short(attributes)):
        return [words(elements[:end]), SPACE, hanging_list(items)]
    return [with_attributes(keywords, attributes), below(hanging_list(items))]


def attributes_end(elements: Elements, start: int) -> int:
    while start < len(elements) and elements[start].kind == "attribute":
        start += 1
    return start


def with_attributes(keywords: Doc, attributes: Elements) -> Doc:
    if not attributes:
        return keywords
    return [keywords, SPACE, attributes[0], wrapping(attributes[1:])]


def _are_short(attributes: Elements) -> bool:
    widths = [len(token.text) for each in attributes for token in each.tokens()]
    return sum(widths) <= _MAX_SHORT_ATTRIBUTES


def _breaks_at_margin(items: Elements) -> bool:
    return len(items) == 1 and items[0].kind in ("quantifier", "let", "results")


def ends_in_brackets(value: Element) -> bool:
    """Whether `value` can start beside what precedes it and close at the margin."""
    return value.kind == "postfix" and value.children[-1].kind in ("arguments", "index")


def assigned(values: Elements) -> Doc:
    """What follows `:=`."""
    if len(values) > 1:
        return below(group(separated(values)))
    value = values[0]
    if value.kind == "quantifier":
        # With several variables it could start beside only to break between them.
        hugs = index_of(value.children, (",",)) == len(value.children)
    else:
        hugs = value.kind == "block" or ends_in_brackets(value)
    return below_or_beside(value) if hugs else below(value)
