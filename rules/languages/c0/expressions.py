"""Operands and types, with their prefixes and suffixes, and argument lists."""

from __future__ import annotations

from typing import Final

from cst.tree import Node, Token
from rules.languages.c0.operators import continued
from rules.toolkit.doc import (
    LINE,
    SOFT,
    SPACE,
    Doc,
    align,
    group,
    hang,
    hug,
    indent,
    indent_by,
    joint,
)
from rules.toolkit.elements import brackets, has_commented_gap, is_brief
from rules.toolkit.lists import filled, is_filled
from rules.toolkit.shapes import filling, joined, touching_words
from rules.toolkit.special import END_OF_HEAD, after_operator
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
    content: Doc
    if len(items) == 1:
        content = _marked(*items)
    elif is_filled(node, _LITERALS):
        content = filled(items)
    else:
        rows: list[Doc] = [
            [_marked(continued(items[i])), items[i + 1 : i + 2]]
            for i in range(0, len(items), 2)
        ]
        line = after_operator(LINE)
        content = joined(line, rows) if has_commented_gap(node) else filling(rows, line)
    if any(_is_wide(item) for item in items):
        return [opener, group(indent(SOFT, hug(align(content)))), closer]
    return [opener, hang(content), closer]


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
