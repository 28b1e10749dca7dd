"""Types and patterns."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import applied, comma_list, fill
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, align, group, hang, indent, shift
from rules.toolkit.elements import Elements
from rules.toolkit.operators import leading_operators
from rules.toolkit.shapes import below, touching_words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# The width of `| `.
_VARIANT_COLUMN: Final = 2

rule("qualified_name", "size", "size_binder", "existential")(touching_words)
rule("unique_type", "negative_literal")(touching_words)


@rule("array_type")
def array_type(node: Node) -> Doc:
    """Only an array of many dimensions is worth breaking between them."""
    elements = node.children
    if len(elements) < 4:
        return elements
    sizes: list[Doc] = [group(SOFT, size) for size in elements[1:-1]]
    return [align(elements[0], sizes), elements[-1]]


@rule("function_type")
def function_type(node: Node) -> Doc:
    return hang(node.children[0], leading_operators(node.children))


@rule("type_application", "variant", "constructor_pattern")
def type_application(node: Node) -> Doc:
    return applied(node.children)


@rule("sum_type")
def sum_type(node: Node) -> Doc:
    return hang(_variants(node.children))


def defined_type(definition: Element) -> Doc:
    """What follows `=`. The first variant of a sum lines up with those after a `|`."""
    if definition.kind != "sum_type":
        return below(definition)
    return group(indent(shift(_VARIANT_COLUMN, LINE, _variants(definition.children))))


def _variants(chain: Elements) -> Doc:
    return [chain[0], leading_operators(chain, shift(-_VARIANT_COLUMN, LINE))]


@rule("tuple_type", "tuple_pattern")
def tuple_type(node: Node) -> Doc:
    return node.children if len(node.children) == 3 else comma_list(node.children)


@rule("record_type", "record_pattern", "record")
def record(node: Node) -> Doc:
    return comma_list(node.children)


@rule("typed_field", "typed_pattern")
def typed_field(node: Node) -> Doc:
    return _typed(node.children)


@rule("named_parameter")
def named_parameter(node: Node) -> Doc:
    return [node.children[0], _typed(node.children[1:-1]), node.children[-1]]


def _typed(elements: Elements) -> Doc:
    name, colon, type_ = elements
    return [name, colon, SPACE, type_]


@rule("sized_pattern", "attributed_pattern")
def prefixed_pattern(node: Node) -> Doc:
    return align(node.children[0], fill(node.children[1:]))
