"""Types and patterns."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import applied, comma_list
from rules.toolkit.doc import LINE, SOFT, Doc, align, group, hang, indent, shift
from rules.toolkit.elements import cut, sole_item
from rules.toolkit.operators import Chain, hanging_chain, leading_operators
from rules.toolkit.shapes import (
    below,
    bracketed_words,
    filling,
    spaced_words,
    touching_words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# The width of `| `.
_VARIANT_COLUMN: Final = 2

rule("qualified_name", "size", "size_binder", "existential")(touching_words)
rule("unique_type", "negative_literal")(touching_words)
rule("typed_field", "typed_pattern")(spaced_words)
rule("named_parameter")(bracketed_words)
rule("function_type")(hanging_chain)
rule("record_type", "record_pattern", "record")(comma_list)


@rule("array_type")
def array_type(node: Node) -> Doc:
    """Only an array of many dimensions is worth breaking between them."""
    if len(node.children) < 4:
        return node.children
    first, *sizes, element_type = node.children
    return [align(first, [group(SOFT, size) for size in sizes]), element_type]


@rule("type_application", "variant", "constructor_pattern")
def type_application(node: Node) -> Doc:
    head, arguments = cut(node, "arguments")
    return applied(head, arguments)


@rule("sum_type")
def sum_type(node: Node) -> Doc:
    return hang(_variants(node))


def defined_type(definition: Element) -> Doc:
    """What follows `=`. The first variant of a sum lines up with those after a `|`."""
    if definition.kind != "sum_type":
        return below(definition)
    return group(indent(shift(_VARIANT_COLUMN, LINE, _variants(definition))))


def _variants(sum_: Element) -> Doc:
    chain = Chain(sum_.children)
    return [chain.first, leading_operators(chain, shift(-_VARIANT_COLUMN, LINE))]


@rule("tuple_type", "tuple_pattern")
def tuple_type(node: Node) -> Doc:
    return node.children if sole_item(node) else comma_list(node)


@rule("attributed_pattern")
def prefixed_pattern(node: Node) -> Doc:
    return align(filling(node.children))


@rule("sized_pattern")
def sized_pattern(node: Node) -> Doc:
    sizes, pattern = cut(node, "pattern")
    return align(filling(sizes, SOFT), group(LINE, pattern))
