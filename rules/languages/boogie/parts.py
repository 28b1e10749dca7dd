"""Shapes that Boogie's declarations, statements and expressions have in common."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.toolkit.doc import SPACE, Doc, Line, group, joint
from rules.toolkit.elements import Elements, cut, ends_with, has_comma
from rules.toolkit.lists import hanging_list, separated
from rules.toolkit.shapes import below, below_or_beside, body_below, words, wrapping

_MAX_SHORT_ATTRIBUTES: Final = 24
_BREAK_AT_MARGIN: Final = frozenset({"quantifier", "let", "results"})


def after_keywords(
    keywords: Elements, attributes: Elements, items: Elements, gap: Line = SPACE
) -> Doc:
    """Attributes take the room that the comma-separated items need to hang.

    So items that do not fit start a line, unless they can break back to the margin.
    """
    if not items:
        return [words(keywords), wrapping(attributes)]
    if not attributes or (_breaks_at_margin(items) and _are_short(attributes)):
        return [words(keywords + attributes), gap, hanging_list(items)]
    return [
        with_attributes(words(keywords), attributes),
        body_below(hanging_list(items)),
    ]


def clause(node: Node) -> Doc:
    """The rule for keywords, any attributes, what they introduce, and a `;`."""
    keywords, attributes, items, end = cut(
        node, "attributes", ("condition", "value", "name"), "end"
    )
    return [after_keywords(keywords, attributes, items, joint(SPACE)), end]


def with_attributes(keywords: Doc, attributes: Elements) -> Doc:
    if not attributes:
        return keywords
    first, *others = attributes
    return [keywords, SPACE, first, wrapping(tuple(others))]


def _are_short(attributes: Elements) -> bool:
    widths = [len(token.text) for each in attributes for token in each.tokens()]
    return sum(widths) <= _MAX_SHORT_ATTRIBUTES


def _breaks_at_margin(items: Elements) -> bool:
    return len(items) == 1 and all(item.kind in _BREAK_AT_MARGIN for item in items)


def ends_in_brackets(value: Element) -> bool:
    """Whether `value` can start beside what precedes it and close at the margin."""
    return value.kind == "postfix" and ends_with(value, ("arguments", "index"))


def assigned(values: Elements) -> Doc:
    """What follows `:=`."""
    if len(values) > 1:
        return below(group(separated(values)))
    [value] = values
    if value.kind == "quantifier":
        # With several variables it could start beside only to break between them.
        hugs = not has_comma(value.children)
    else:
        hugs = value.kind == "block" or ends_in_brackets(value)
    return below_or_beside(value) if hugs else below(value)
