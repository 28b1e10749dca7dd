"""Parameters, arguments, tuples, arrays and struct literals."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.toolkit.doc import FLUSH, LINE, SPACE, Doc, broken, group, hug, reluctant_hug
from rules.toolkit.elements import Elements, brackets, fits_in, sole_item
from rules.toolkit.lists import (
    bracketed,
    bracketed_list,
    display,
    filled,
    has_trailing_comma,
    separated,
)
from rules.toolkit.shapes import bracketed_words, enclosed, joined, touching_words
from rules.toolkit.special import after_operator, as_list
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# What can open at the end of one line and close at the start of another.
HUGGABLE: Final = frozenset({"array", "struct_literal", "deferred_block"})
_LITERALS: Final = frozenset({"NUMBER", "CHARACTER", "true", "false"})
_MAX_UNPACKED_ITEMS: Final = 12
_MAX_FILLED_TYPE_WIDTH: Final = 20

rule("spread")(touching_words)
rule("parameters", "const_parameters", "type_arguments")(bracketed_list)
rule("import_list", "affine_group")(bracketed_list)


def is_held_open(element: Element) -> bool:
    """Whether `element` is a list that breaks even if it would fit."""
    if not element.children:
        return False
    _, items, _ = brackets(element)
    return has_trailing_comma(items) or (
        element.kind == "tuple_type" and _is_long(items)
    )


def _is_long(items: Elements) -> bool:
    return (len(items) + 1) // 2 > _MAX_UNPACKED_ITEMS


def _list(node: Node, content: Doc) -> Doc:
    opener, _, closer = brackets(node)
    whole = enclosed(opener, content, closer)
    return broken(whole) if is_held_open(node) else as_list(group(whole))


@rule("arguments")
def arguments(node: Node) -> Doc:
    _, items, _ = brackets(node)
    huggable = [item for item in items if item.kind in HUGGABLE]
    if not huggable or huggable != [items[-1]]:
        return bracketed(node)
    content = separated(items)
    content[-1] = hug(huggable) if _is_sole_struct(node) else reluctant_hug(huggable)
    return _list(node, content)


def _is_sole_struct(arguments: Element) -> bool:
    argument = sole_item(arguments)
    return argument is not None and argument.kind == "struct_literal"


@rule("const_arguments")
def const_arguments(node: Node) -> Doc:
    """A lone word, as in `f::[8](x)`, is part of the name."""
    return node.children if isinstance(sole_item(node), Token) else bracketed(node)


@rule("array")
def array(node: Node) -> Doc:
    is_repeated = len(node.children) == 5 and bool(node.parts("size"))
    return bracketed_words(node) if is_repeated else display(node, _LITERALS)


@rule("tuple_type")
def tuple_type(node: Node) -> Doc:
    _, items, _ = brackets(node)
    if not items:
        return node.children
    are_short = all(fits_in((item,), _MAX_FILLED_TYPE_WIDTH) for item in items)
    return _list(node, filled(items) if are_short else separated(items))


@rule("tuple")
def tuple_or_parentheses(node: Node) -> Doc:
    _, items, _ = brackets(node)
    if len(items) <= 1:
        return node.children
    has_block = any(item.kind == "deferred_block" for item in items)
    if not has_block and not _is_long(items):
        return bracketed(node)
    return _list(node, joined(after_operator(LINE), _packed(items)))


def _packed(items: Elements) -> list[Doc]:
    """Items without brackets are filled, and any other has its own lines.

    A block that ends the tuple may open on the tuple's line.
    """
    rows: list[Doc] = []
    start = 0
    for index in range(0, len(items), 2):
        item = items[index]
        if not _holds(item, ("(", "[", "{")):
            continue
        if start < index:
            rows.append(filled(items[start:index]))
        start = index + 2
        is_last_block = item.kind == "deferred_block" and index == len(items) - 1
        shape = hug(item) if is_last_block else item
        rows.append([shape, items[index + 1 : start]])
    if start < len(items):
        rows.append(filled(items[start:]))
    return rows


def _holds(element: Element, kinds: tuple[str, ...]) -> bool:
    """The search ends at the first find, which keeps nested searches linear."""
    if isinstance(element, Node):
        for inner in element.walk():
            if inner.kind in kinds:
                return True
    return False


@rule("deferred_block")
def deferred_block(node: Node) -> Doc:
    """A `final` or `async` block may keep a single statement on its line."""
    keyword, block = node.children
    opener, statements, closer = brackets(block)
    body = enclosed(opener, statements, closer, LINE) if len(statements) == 1 else block
    return group(keyword, FLUSH, body)


@rule("struct_literal")
def struct_literal(node: Node) -> Doc:
    name, values = node.children
    return [name, SPACE, values]


@rule("field_values")
def field_values(node: Node) -> Doc:
    """A struct literal that holds another always breaks."""
    if _holds(node, ("struct_literal",)):
        opener, fields, closer = brackets(node)
        return as_list(broken(enclosed(opener, separated(fields), closer, LINE)))
    return bracketed(node, edge=LINE)


@rule("field_value")
def field_value(node: Node) -> Doc:
    name, colon, value = node.children
    return [name, colon, SPACE, value]
