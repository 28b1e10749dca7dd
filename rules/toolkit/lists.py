"""Comma-separated lists, with and without brackets."""

from __future__ import annotations

from collections.abc import Container
from typing import Final

from cst.tree import Element, Node
from rules.toolkit.doc import (
    SOFT,
    SPACE,
    Doc,
    Line,
    align,
    broken,
    group,
    hang,
    reluctant_hug,
)
from rules.toolkit.elements import Elements, brackets, ends_with, has_commented_gap
from rules.toolkit.rows import has_commented_rows
from rules.toolkit.shapes import enclosed, filling
from rules.toolkit.special import LINE_OR_BLANK, after_operator, as_list, pack

AFTER_COMMA: Final = after_operator(LINE_OR_BLANK)
_MIN_FILLED_ITEMS: Final = 5
# The brackets, and the three items that commented rows need, with their commas.
_MIN_FILLED_CHILDREN: Final = 7
_MIN_MATRIX_SIDE: Final = 3
_MAX_FILLED_ITEM_WIDTH: Final = 20


def separated(elements: Elements, line: Doc = AFTER_COMMA) -> list[Doc]:
    """Items with `line` after each comma but a last. An item may be `words`."""
    result: list[Doc] = []
    gap: Doc | None = None
    for element in elements:
        if element.kind == ",":
            result.append(element)
            gap = line
        else:
            if gap is not None:
                result.append(gap)
            result.append(element)
            gap = SPACE
    return result


def filled(elements: Elements) -> list[Doc]:
    """As `separated`, with as many items on each line as fit."""
    if len(elements) == 1:
        return [elements]
    items: list[Doc] = []
    start = 0
    for index, element in enumerate(elements):
        if element.kind == "," or index == len(elements) - 1:
            items.append(separated(elements[start : index + 1], SPACE))
            start = index + 1
    return filling(items, AFTER_COMMA)


def is_filled(node: Element, literals: Container[str]) -> bool:
    """Whether a bracketed list is better `filled` than one item a line."""
    if len(node.children) < _MIN_FILLED_CHILDREN:
        return False
    _, items, _ = brackets(node)
    return _are_short_literals(items, literals) or has_commented_rows(node)


def _are_short_literals(items: Elements, literals: Container[str]) -> bool:
    if len(items) < 2 * _MIN_FILLED_ITEMS - 1:
        return False
    for item in items:
        if item.kind == ",":
            continue
        literal = _unsigned(item)
        if literal.kind not in literals:
            return False
        if len(literal.last_token.text) > _MAX_FILLED_ITEM_WIDTH:
            return False
    return True


def _unsigned(item: Element) -> Element:
    if len(item.children) != 2:
        return item
    sign, value = item.children
    return value if sign.kind == "-" else item


def has_trailing_comma(items: Elements) -> bool:
    return bool(items) and items[-1].kind == ","


def is_matrix(display: Element) -> bool:
    """Whether a display holds three or more displays of three or more items."""
    if not _is_wide_enough(display):
        return False
    _, rows, _ = brackets(display)
    return all(r.kind == display.kind and _is_wide_enough(r) for r in rows[::2])


def _is_wide_enough(display: Element) -> bool:
    return len(display.children) > 2 * _MIN_MATRIX_SIDE


def bracketed(
    node: Element,
    *,
    edge: Line = SOFT,
    hugged: Container[str] = (),
    literals: Container[str] = (),
    packed: bool = False,
) -> Doc:
    """A list from its opener to its closer: on one line, or one item a line.

    A trailing comma holds it open. A last item whose kind is in `hugged` may break
    by itself, and a long list of short `literals` is filled. A `packed` list first
    tries one line between its brackets.
    """
    opener, items, closer = brackets(node)
    if not items:
        return node.children
    last = items[-1]
    content: list[Doc]
    if is_filled(node, literals):
        content = filled(items)
    else:
        content = separated(items)
        # Of two alike, neither stands out enough to hang by itself.
        if last.kind in hugged and (len(items) < 3 or items[-3].kind != last.kind):
            content[-1] = reluctant_hug(last)
        # A comment beside or above a packed line would seem to be about all of it.
        if packed and len(items) > 1 and not has_commented_gap(node):
            content = [pack(content)]
    whole = enclosed(opener, content, closer, edge)
    return broken(whole) if has_trailing_comma(items) else as_list(group(whole))


def is_sole_call(items: Elements) -> bool:
    """Whether arguments are just `f(...)`, whose brackets can share their lines."""
    if len(items) != 1 or not ends_with(items[0], ("arguments",)):
        return False
    return sum(part.kind == "arguments" for part in items[0].children) == 1


def display(node: Element, literals: Container[str]) -> Doc:
    """A `bracketed` list of values. A matrix has one row a line."""
    if not is_matrix(node):
        return bracketed(node, literals=literals)
    opener, rows, closer = brackets(node)
    return as_list(broken(enclosed(opener, separated(rows), closer)))


def bracketed_list(node: Node) -> Doc:
    """The rule for a node that is a plain `bracketed` list."""
    return bracketed(node)


def aligned_list(node: Node) -> Doc:
    """The rule for a list whose brackets touch its items, which stand one a line."""
    opener, items, closer = brackets(node)
    return [opener, as_list(hang(separated(items))), closer] if items else node.children


def short_list(node: Node) -> Doc:
    """The rule for a list that is part of a name, and breaks only at a full line."""
    opener, items, closer = brackets(node)
    if len(items) <= 1:
        return node.children
    return [opener, group(align(filled(items))), closer]


def hanging_list(elements: Elements) -> Doc:
    """Items without brackets, filled under the first."""
    return elements if len(elements) == 1 else hang(filled(elements))
