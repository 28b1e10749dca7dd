"""Shapes that Futhark's declarations, types and expressions have in common."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.toolkit.doc import (
    FLUSH,
    LINE,
    PAD,
    SOFT,
    SPACE,
    TIGHT,
    Doc,
    Line,
    broken,
    group,
    hang,
    indent,
    joint,
    opening,
    shift,
)
from rules.toolkit.elements import Elements, brackets, sole_item, starts_after_comment
from rules.toolkit.lists import filled, has_trailing_comma, is_filled, is_matrix
from rules.toolkit.shapes import joined, words
from rules.toolkit.special import after_operator, as_list, before_operator, pack

_FILLED: Final = frozenset(
    {"NATURAL", "NUMBER", "CHARACTER", "true", "false", "NAME", "CAPITALISED", "_"}
)
_PATHS: Final = frozenset({"postfix", "qualified_name"})
# The width of `( ` and of `, `.
_ITEM_COLUMN: Final = 2


def definition(header: Elements, value: Elements, line: Line = LINE) -> Doc:
    """Words up to `=` or the like, and a value: all on one line, or the value below."""
    if is_parted_by_comment(header, value):
        return beside_symbol(header, hang(value))
    return group(words(header, ()), indent(line, value))


def is_parted_by_comment(header: Elements, value: Elements) -> bool:
    """Whether a comment makes the header's `=` start a line, and none follows it."""
    *_, symbol = header
    return starts_after_comment(symbol) and not starts_after_comment(*value)


def beside_symbol(header: Elements, value: Doc) -> Doc:
    """The `=` that ends a header starts a line, with the value beside it."""
    *subject, symbol = header
    return group(words(tuple(subject), ()), indent(LINE, symbol, SPACE, value))


def arguments_of(arguments: Elements) -> list[Doc]:
    """When broken, they take a line each: `b c` among others would read as a call."""
    _, *later = arguments
    if all(_is_short(argument) for argument in later):
        return operands(arguments)
    return joined(joint(LINE), arguments)


def operands(elements: Elements) -> list[Doc]:
    """When broken, only short neighbours share a line."""
    result: list[Doc] = []
    after_short = False
    for element in elements:
        short = _is_short(element)
        if short and after_short:
            result.append(pack(joint(LINE), element))
        elif result:
            result += [joint(LINE), element]
        else:
            result.append(element)
        after_short = short
    return result


def _is_short(operand: Element) -> bool:
    """A word, a path such as `f32.max`, a bare operator, or a size that is one."""
    parts = operand.children
    if not parts:
        return True
    if operand.kind == "size":
        return all(_is_short(part) for part in parts)
    if operand.kind == "section":
        return sole_item(operand) is not None
    return operand.kind in _PATHS and not any(part.children for part in parts)


def applied(head: Doc, arguments: Elements) -> Doc:
    """A head, with its first argument beside it and the others under that."""
    return with_arguments(head, arguments_of(arguments))


def with_arguments(head: Doc, arguments: Doc) -> Doc:
    """The author may also start the arguments below the head, one level in."""
    return group(head, joint(SPACE), as_list(hang(arguments)))


def comma_list(node: Node, has_rows: bool = False, opens_matrix: bool = True) -> Doc:
    """A tuple, record or array. When broken, its commas stand under its opener.

    They end their lines instead in a list that is filled or `has_rows`, that a trailing
    comma holds open, or whose items are followed by a comma and then a comment.
    """
    opener, items, closer = brackets(node)
    if not items:
        return node.children
    held_open = has_trailing_comma(items)
    content: Doc
    if is_filled(node, _FILLED):
        content = shift(_ITEM_COLUMN, PAD, filled(items))
    elif held_open or has_rows or _has_comments_after_commas(items):
        content = _with_commas(items, TIGHT, LINE)
    else:
        content = _with_commas(items, SOFT, FLUSH)
    if held_open or (opens_matrix and node.kind == "array" and is_matrix(node)):
        return hang(as_list(broken(opener, content, SOFT, closer)))
    return as_list(hang(opener, content, SOFT, closer))


def _with_commas(items: Elements, before: Line, after: Line) -> list[Doc]:
    before, after = before_operator(before, True), after_operator(after, True)
    first = opening(PAD) if len(items) > 2 else PAD
    result: list[Doc] = []
    for item in items:
        if item.kind == ",":
            result += [before, item]
        else:
            result.append(shift(_ITEM_COLUMN, after if result else first, item))
    return result


def _has_comments_after_commas(items: Elements) -> bool:
    found = False
    _, *later = items
    for item in later:
        if starts_after_comment(item):
            if item.kind == ",":
                return False
            found = True
    return found
