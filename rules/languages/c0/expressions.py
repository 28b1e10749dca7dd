"""Operands and types, with their prefixes and suffixes, and argument lists."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.c0.operators import continued
from rules.toolkit.doc import (
    LINE,
    SOFT,
    SPACE,
    Doc,
    align,
    group,
    hug,
    indent,
    indent_by,
    joint,
    shift,
)
from rules.toolkit.elements import (
    Elements,
    brackets,
    has_commented_gap,
    in_parentheses,
    is_brief,
)
from rules.toolkit.lists import filled, is_filled
from rules.toolkit.shapes import joined, touching_words
from rules.toolkit.special import (
    END_OF_HEAD,
    after_operator,
    after_tall,
    exact_hang,
    pack,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset({"NUMBER", "CHARACTER", "NAME", "true", "false", "NULL"})
_MAX_ALIGNED_WIDTH: Final = 32
_MAX_UNBROKEN_PARTS: Final = 10
_LINKS: Final = frozenset({"->", ".", "index", "[", "*", "!", "~", "-", "cast"})
# `cc0 -w` wants the argument after one of several lines to start a line.
_AFTER_COMMA: Final = after_tall(after_operator(LINE))

rule("cast", "index", "parenthesised")(touching_words)


@rule("operand", "type")
def operand(node: Node) -> Doc:
    """Only a long run of fields, indexes or stars breaks, where its line is full."""
    if len(node.children) <= _MAX_UNBROKEN_PARTS:
        # For `cc0 -w`, what follows a cast is one level in.
        casts = sum(part.kind == "cast" for part in node.children)
        return group(indent_by(casts, node.children)) if casts else node.children
    first, *rest = node.children
    return group(
        first, indent([group(SOFT, e) if e.kind in _LINKS else e for e in rest])
    )


@rule("arguments")
def arguments(node: Node) -> Doc:
    """Filled under the first, unless a long string needs all the room there is."""
    opener, items, closer = brackets(node)
    if not items or (len(items) == 1 and is_brief(*items)):
        return node.children
    first, *others = items
    content: Doc
    if not others:
        content = _marked(first)
    elif is_filled(node, _LITERALS):
        content = filled(items)
    else:
        rows = [_argument(items, index) for index in range(0, len(items), 2)]
        content = rows if has_commented_gap(node) else [pack(row) for row in rows]
        content = _shifted(_parentheses_round(first), content)
    if any(_is_wide(item) for item in items):
        return [opener, group(indent(SOFT, hug(align(content)))), closer]
    return [opener, exact_hang(content), closer]


def _argument(items: Elements, index: int) -> Doc:
    """With the line before it and its comma. `cc0 -w` lines up what is in parentheses.

    chart(north,
         (east + 1));
    """
    argument: Doc = [_marked(continued(items[index])), items[index + 1 : index + 2]]
    if not index:
        return argument
    return [_shifted(-_parentheses_round(items[index]), _AFTER_COMMA), argument]


def _shifted(columns: int, content: Doc) -> Doc:
    return shift(columns, content) if columns else content


def _parentheses_round(element: Element) -> int:
    count = 0
    while (inner := in_parentheses(element)) is not None:
        element, count = inner, count + 1
    return count


def _marked(argument: Doc) -> Doc:
    """The arguments start beside their bracket only if a wide one fits there too."""
    return [argument, END_OF_HEAD] if _is_wide(argument) else argument


def _is_wide(argument: Doc) -> bool:
    if isinstance(argument, Token):
        return len(argument.text) > _MAX_ALIGNED_WIDTH
    return isinstance(argument, Node) and argument.kind == "strings"


@rule("strings")
def strings(node: Node) -> Doc:
    return group(align(joined(joint(LINE), node.children)))


@rule("unfolding")
def unfolding(node: Node) -> Doc:
    keyword, instance, in_, body = node.children
    return group(align(keyword, SPACE, instance, joint(LINE), in_, SPACE, body))
