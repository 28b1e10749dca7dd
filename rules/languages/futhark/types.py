"""Types and patterns."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import (
    applied,
    beside_symbol,
    comma_list,
    is_parted_by_comment,
)
from rules.toolkit.doc import (
    FLUSH,
    LINE,
    SOFT,
    Doc,
    align,
    group,
    hang,
    indent,
    opening,
    shift,
)
from rules.toolkit.elements import (
    Elements,
    brackets,
    cut,
    one,
    sole_item,
    starts_after_comment,
)
from rules.toolkit.operators import Chain, hanging_chain
from rules.toolkit.shapes import (
    below_or_beside,
    body_below,
    filling,
    touching_words,
    words,
)
from rules.toolkit.special import after_operator, before_operator
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# The width of `| `.
_VARIANT_COLUMN: Final = 2

rule("qualified_name", "size", "size_binder", "existential")(touching_words)
rule("unique_type", "negative_literal")(touching_words)
rule("function_type")(hanging_chain)
rule("record_type", "record_pattern", "record")(comma_list)


@rule("typed_field", "typed_pattern")
def typed(node: Node) -> Doc:
    return _typed(node.children)


@rule("named_parameter")
def named_parameter(node: Node) -> Doc:
    opener, inside, closer = brackets(node)
    return [opener, _typed(inside), closer]


def _typed(elements: Elements) -> Doc:
    """A type moves down whole before it splits."""
    subject, colon, type_ = elements
    if not _can_split(type_):
        return words(elements)
    return align(subject, colon, below_or_beside(type_))


def _can_split(type_: Element) -> bool:
    if type_.kind in ("array_type", "unique_type", "existential"):
        return _can_split(one(type_, "type"))
    return bool(type_.children) and type_.kind != "qualified_name"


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


def defined_type(header: Elements, type_: Element) -> Doc:
    """Words up to `=`, and a type. The variants of a sum line up."""
    is_sum = type_.kind == "sum_type"
    if is_parted_by_comment(header, (type_,)):
        body = shift(_VARIANT_COLUMN, _variants(type_)) if is_sum else hang(type_)
        return beside_symbol(header, body)
    if not is_sum:
        return [words(header), body_below(type_)]
    return [
        words(header),
        group(indent(shift(_VARIANT_COLUMN, opening(LINE), _variants(type_)))),
    ]


def _variants(sum_: Element) -> Doc:
    chain = Chain(sum_.children)
    if any(starts_after_comment(variant) for _, variant in chain.links()):
        gap = shift(-_VARIANT_COLUMN, after_operator(LINE))
        return [chain.first, [[FLUSH, bar, gap, right] for bar, right in chain.links()]]
    gap = shift(-_VARIANT_COLUMN, before_operator(LINE))
    return [chain.first, [[gap, bar, FLUSH, right] for bar, right in chain.links()]]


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
