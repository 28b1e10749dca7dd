"""Operands and types, with their prefixes and suffixes, and argument lists."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.c0.operators import continued
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, align, group, hang, indent
from rules.toolkit.elements import is_brief
from rules.toolkit.lists import are_short_literals, filled
from rules.toolkit.shapes import joined, touching_words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset({"NUMBER", "CHARACTER", "NAME", "true", "false", "NULL"})
_MAX_ALIGNED_WIDTH: Final = 32
_MAX_UNBROKEN_PARTS: Final = 10
_LINKS: Final = frozenset({"->", ".", "index", "[", "*", "!", "~", "-", "cast"})

rule("cast", "index", "parenthesised")(touching_words)


@rule("operand", "type")
def operand(node: Node) -> Doc:
    """Only a long run of fields, indexes or stars breaks, where its line is full."""
    elements = node.children
    if len(elements) <= _MAX_UNBROKEN_PARTS:
        return elements
    rest = [group(SOFT, e) if e.kind in _LINKS else e for e in elements[1:]]
    return group(elements[0], indent(rest))


@rule("arguments")
def arguments(node: Node) -> Doc:
    """Aligned under the first, unless a long string needs all the room there is."""
    elements = node.children
    if len(elements) == 2 or (len(elements) == 3 and is_brief(elements[1])):
        return elements
    items = elements[1:-1]
    content: Doc
    if len(items) == 1:
        content = items
    elif are_short_literals(items, _LITERALS):
        content = filled(items)
    else:
        content = [[i, LINE] if i.kind == "," else continued(i) for i in items]
    if any([_is_wide(item) for item in items]):
        return [elements[0], group(indent(SOFT, content)), elements[-1]]
    return [elements[0], hang(content), elements[-1]]


def _is_wide(argument: Element) -> bool:
    if isinstance(argument, Token):
        return len(argument.text) > _MAX_ALIGNED_WIDTH
    return argument.kind == "strings"


@rule("strings")
def strings(node: Node) -> Doc:
    return group(align(joined(LINE, node.children)))


@rule("unfolding")
def unfolding(node: Node) -> Doc:
    keyword, instance, in_, body = node.children
    return group(align(keyword, SPACE, instance, LINE, in_, SPACE, body))
