"""Operator chains. An operator ends its line."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.parts import ends_in_brackets
from rules.toolkit.doc import LINE, LINE_OR_BLANK, SEAM, Doc, hang, indent
from rules.toolkit.elements import starts_after_comment
from rules.toolkit.operators import (
    Chain,
    implication,
    leading_operators,
    precedence_table,
    split_at_loosest,
    trailing_operators,
)
from rules.toolkit.shapes import below, below_or_beside, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

PRECEDENCE: Final = precedence_table(
    "<==> ⇔",
    "==> ⇒ <== ⇐",
    "|| ∨",
    "&& ∧",
    "== != < <= > >= <: ≠ ≤ ≥",
    "++",
    "+ -",
    "* / div mod",
    "**",
    "is",
)
_IMPLICATION: Final = PRECEDENCE["==>"]
_COMPARISON: Final = PRECEDENCE["=="]
# The operands of these stand level. After any other operator they stand one step in.
_LEVEL: Final = frozenset({"&&", "∧", "||", "∨", "++", "+", "-"})
# Fewer pairs of parentheses are taken for a grouping that the author meant.
_MIN_UNNESTED_DEPTH: Final = 3


@rule("binary")
def binary(node: Node) -> Doc:
    chain = split_at_loosest(node, _rank)
    operator = chain.operator
    if operator.kind == "is":
        return words(chain.elements)
    rank = _rank(operator)
    if rank == _COMPARISON and not starts_after_comment(operator):
        return _comparison(*chain.elements)
    chain = _unnest_last(_unnest_first(chain, rank), rank)
    if rank <= _IMPLICATION:
        return implication(chain)
    links = _links(chain)
    return hang(chain.first, links if operator.kind in _LEVEL else indent(links))


def _rank(operator: Element) -> int:
    return PRECEDENCE[operator.kind]


def _comparison(left: Element, operator: Element, right: Element) -> Doc:
    """The right side may follow a closing bracket, but not the last line of a sum."""
    if left.kind in ("binary", "parenthesised", "quantifier"):
        return hang(left, SEAM, operator, indent(LINE, right))
    rest = below_or_beside(right) if ends_in_brackets(right) else below(right)
    return hang(left, SEAM, operator, rest)


def _links(chain: Chain) -> Doc:
    """If a comment ends the line before an operator, they all lead instead."""
    if any([starts_after_comment(operator) for operator, _ in chain.links()]):
        return leading_operators(chain, LINE_OR_BLANK)
    return trailing_operators(chain, LINE_OR_BLANK)


# Generators write `((a && b) && c) && d` or `a && (b && (c && d))`, hundreds deep. Each
# is laid out as one chain, in which a parenthesis goes with the operand it touches.


def _unnest_first(chain: Chain, rank: int) -> Chain:
    nests = _nests(chain, 0, rank)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    flat: list[Element] = []
    for _, inner, closer in reversed(nests):
        if not flat:
            flat.append(_touching(*[opener for opener, _, _ in nests], inner.first))
        flat += [*inner.elements[1:-1], _touching(inner.last, closer)]
    return Chain((*flat, *chain.elements[1:]))


def _unnest_last(chain: Chain, rank: int) -> Chain:
    nests = _nests(chain, -1, rank)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    flat = list(chain.elements[:-1])
    for opener, inner, _ in nests:
        flat += [_touching(opener, inner.first), *inner.elements[1:-1]]
    closers = [closer for _, _, closer in reversed(nests)]
    return Chain((*flat, _touching(inner.last, *closers)))


def _nests(chain: Chain, side: int, rank: int) -> list[tuple[Element, Chain, Element]]:
    """The chains of `rank` that nest at one end, outermost first, with parentheses."""
    nests = []
    while chain.elements[side].kind == "parenthesised":
        opener, inner, closer = chain.elements[side].children
        if inner.kind != "binary":
            break
        chain = split_at_loosest(inner, _rank)
        if _rank(chain.operator) != rank:
            break
        nests.append((opener, chain, closer))
    return nests


def _touching(*elements: Element) -> Element:
    return Node("parenthesised", elements)
