"""Operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.dafny.parts import ends_in_brackets
from rules.toolkit.doc import (
    HARD_OR_BLANK,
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
from rules.toolkit.elements import Elements, starts_after_comment
from rules.toolkit.operators import (
    filled_operators,
    implication,
    is_brief_arithmetic,
    leading_operators,
    precedence_table,
    prefix_operation,
    split_at_loosest,
)
from rules.toolkit.shapes import joined, spaced_words, touching_words, words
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
    chain = split_at_loosest(node, PRECEDENCE)
    first, operator = chain[0], chain[1]
    rank = PRECEDENCE[operator.kind]
    if operator.kind in _TRAILING:
        return implication(chain, LINE_AFTER_TALL, _operand)
    if operator.kind in _EXPLIES:
        return _explication(chain)
    if rank == _CONVERSION:
        return words(chain)
    if is_brief_arithmetic(chain):
        return hang(first, filled_operators(chain))
    if rank > _JUNCTION and len(chain) == 3 and _may_hug(chain[2]):
        return hang(_first(first), LINE, operator, SPACE, reluctant_hug(chain[2]))
    return hang(_first(first), leading_operators(chain, LINE_OR_BLANK, _operand))


def _may_hug(operand: Element) -> bool:
    return ends_in_brackets(operand) and not starts_after_comment(operand)


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    if not isinstance(operand, Node) or operand.kind != "binary":
        return operand
    chain = split_at_loosest(operand, PRECEDENCE)
    if PRECEDENCE[chain[1].kind] == _CONVERSION:
        return operand
    if len(chain) == 3 and _may_hug(chain[2]):
        rest: Doc = [LINE, chain[1], SPACE, reluctant_hug(chain[2])]
    else:
        rest = leading_operators(chain, LINE, _operand)
    return group(_first(chain[0]), indent(rest))


def _operand(operand: Element) -> Doc:
    return hang(operand) if operand.children else operand


def _explication(chain: Elements) -> Doc:
    """Each arrow starts its line, and nothing after it may lie left of it."""
    links: list[Doc] = [
        [LINE, hang(chain[index], SPACE, _operand(chain[index + 1]))]
        for index in range(1, len(chain), 2)
    ]
    return hang(_first(chain[0]), links)


@rule("bullets")
def bullets(node: Node) -> Doc:
    """A leading `&&` or `||` holds the chain open."""
    elements = node.children
    lines: list[Doc] = [
        [elements[index], SPACE, _operand(elements[index + 1])]
        for index in range(0, len(elements), 2)
    ]
    return hang(joined(HARD_OR_BLANK, lines))
