"""Operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.dafny.parts import ends_in_brackets
from rules.toolkit.doc import (
    LINE,
    LINE_AFTER_TALL,
    LINE_OR_BLANK,
    SPACE,
    Doc,
    group,
    hang,
    indent,
    reluctant_hug,
)
from rules.toolkit.elements import starts_after_comment
from rules.toolkit.operators import (
    Chain,
    filled_operators,
    implication,
    is_brief_arithmetic,
    leading_operators,
    precedence_table,
    prefix_operation,
    split_at_loosest,
)
from rules.toolkit.shapes import spaced_words, stacked, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

PRECEDENCE: Final = precedence_table(
    "decreases_to",
    "<==> ⇔",
    "==> ⇒ <== ⇐",
    "&& || ∧ ∨",
    "== != < <= > >= ≠ ≤ ≥ in !in !! prefix_equality"
    " ANGLE_BEFORE_ANGLE ANGLE_BEFORE_MINUS",
    "<< shift_right",
    "+ -",
    "* / %",
    "& | ^",
    "as is",
)
_TRAILING: Final = frozenset({"<==>", "⇔", "==>", "⇒"})
_EXPLIES: Final = frozenset({"<==", "⇐"})
_JUNCTION: Final = PRECEDENCE["&&"]
_CONVERSION: Final = PRECEDENCE["as"]

rule("shift_right", "prefix_equality")(touching_words)
rule("decreases_to")(spaced_words)
rule("unary")(prefix_operation)


@rule("binary")
def binary(node: Node) -> Doc:
    chain = split_at_loosest(node, _rank)
    first, operator = chain.first, chain.operator
    rank = _rank(operator)
    if operator.kind in _TRAILING:
        return implication(chain, LINE_AFTER_TALL, _operand)
    if operator.kind in _EXPLIES:
        return _explication(chain)
    if rank == _CONVERSION:
        return words(chain.elements)
    if is_brief_arithmetic(chain):
        return hang(first, filled_operators(chain))
    if rank > _JUNCTION and _may_hug(chain):
        return hang(_first(first), LINE, operator, SPACE, reluctant_hug(chain.last))
    return hang(_first(first), leading_operators(chain, LINE_OR_BLANK, _operand))


def _rank(operator: Element) -> int:
    return PRECEDENCE[operator.kind]


def _may_hug(chain: Chain) -> bool:
    last = chain.last
    return chain.is_pair and ends_in_brackets(last) and not starts_after_comment(last)


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    if operand.kind != "binary":
        return operand
    chain = split_at_loosest(operand, _rank)
    if _rank(chain.operator) == _CONVERSION:
        return operand
    if _may_hug(chain):
        rest: Doc = [LINE, chain.operator, SPACE, reluctant_hug(chain.last)]
    else:
        rest = leading_operators(chain, LINE, _operand)
    return group(_first(chain.first), indent(rest))


def _operand(operand: Element) -> Doc:
    return hang(operand) if operand.children else operand


def _explication(chain: Chain) -> Doc:
    """Each arrow starts its line, and nothing after it may lie left of it."""
    links: list[Doc] = [
        [LINE, hang(arrow, SPACE, _operand(right))] for arrow, right in chain.links()
    ]
    return hang(_first(chain.first), links)


@rule("bullets")
def bullets(node: Node) -> Doc:
    """A leading `&&` or `||` holds the chain open."""
    items = zip(node.parts("operator"), node.parts("operands"), strict=True)
    return hang(stacked([[bullet, SPACE, _operand(item)] for bullet, item in items]))
