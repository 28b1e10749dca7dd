"""Shapes that Futhark's declarations, types and expressions have in common."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from cst.tree import Element
from rules.doc import (
    LINE,
    PAD,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    align,
    broken,
    group,
    hang,
    indent,
    shift,
)
from rules.shapes import (
    Elements,
    are_short_literals,
    filled,
    joined,
    separated,
    starts_after_comment,
    words,
)

_FILLED: Final = frozenset(
    {"NATURAL", "NUMBER", "CHARACTER", "true", "false", "NAME", "CAPITALISED", "_"}
)
# The width of `( ` and of `, `.
_ITEM_COLUMN: Final = 2


def definition(elements: Elements) -> Doc:
    """Words up to `=` or the like, and a value: all on one line, or the value below."""
    return group(words(elements[:-1], ()), indent(LINE, elements[-1]))


def fill(elements: Sequence[Doc]) -> list[Doc]:
    """Each after a space, or on a new line if it does not fit."""
    return [group(LINE, element) for element in elements]


def operands(elements: Elements) -> list[Doc]:
    """Arguments or parameters: one a line when broken, unless all are single words."""
    if len(elements) > 2 and not any([element.children for element in elements]):
        return [elements[0], fill(elements[1:])]
    return joined(LINE, elements)


def applied(elements: Elements) -> Doc:
    """A head, with its first operand beside it and the others under that."""
    return [elements[0], SPACE, hang(operands(elements[1:]))]


def in_brackets(elements: Elements) -> Doc:
    """Brackets that touch their content however it breaks."""
    return [elements[0], align(group(separated(elements[1:-1]))), elements[-1]]


def comma_list(elements: Elements) -> Doc:
    """A tuple, record or array. When broken, its commas stand under its opener.

    They end their lines instead in a list that is filled, that a trailing comma holds
    open, or whose items are followed by a comma and then a comment.
    """
    if len(elements) == 2:
        return elements
    opener, items, closer = elements[0], elements[1:-1], elements[-1]
    held_open = items[-1].kind == ","
    content: Doc
    if are_short_literals(items, _FILLED):
        content = shift(_ITEM_COLUMN, filled(items))
    elif held_open or _has_comments_after_commas(items):
        content = shift(_ITEM_COLUMN, separated(items))
    else:
        content = _leading_commas(items)
    if held_open:
        return hang(broken(opener, PAD, content, SOFT, closer))
    return hang(opener, PAD, content, SOFT, closer)


def _leading_commas(items: Elements) -> list[Doc]:
    result: list[Doc] = [shift(_ITEM_COLUMN, items[0])]
    for item in items[1:]:
        if item.kind == ",":
            result += [SOFT, item]
        else:
            result.append(shift(_ITEM_COLUMN, SEAM, item))
    return result


def _has_comments_after_commas(items: Elements) -> bool:
    found = False
    for item in items[1:]:
        if starts_after_comment(item):
            if item.kind == ",":
                return False
            found = True
    return found
