"""Operator chains. An operator ends its line."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.parts import ends_in_brackets
from rules.toolkit.doc import LINE, LINE_OR_BLANK, SEAM, Doc, hang, indent
from rules.toolkit.elements import Elements, starts_after_comment
from rules.toolkit.operators import (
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
    chain = split_at_loosest(node, PRECEDENCE)
    operator = chain[1].kind
    if operator == "is":
        return words(chain)
    rank = PRECEDENCE[operator]
    if rank == _COMPARISON and not starts_after_comment(chain[1]):
        return _comparison(chain)
    chain = _unnest_last(_unnest_first(chain, rank), rank)
    if rank <= _IMPLICATION:
        return implication(chain)
    links = _links(chain)
    return hang(chain[0], links if operator in _LEVEL else indent(links))


def _comparison(chain: Elements) -> Doc:
    """The right side may follow a closing bracket, but not the last line of a sum."""
    left, operator, right = chain
    if left.kind in ("binary", "parenthesised", "quantifier"):
        return hang(left, SEAM, operator, indent(LINE, right))
    rest = below_or_beside(right) if ends_in_brackets(right) else below(right)
    return hang(left, SEAM, operator, rest)


def _links(chain: Elements) -> Doc:
    """If a comment ends the line before an operator, they all lead instead."""
    for index in range(1, len(chain), 2):
        if starts_after_comment(chain[index]):
            return leading_operators(chain, LINE_OR_BLANK)
    return trailing_operators(chain, LINE_OR_BLANK)


# Generators write `((a && b) && c) && d` or `a && (b && (c && d))`, hundreds deep. Each
# is laid out as one chain, in which a parenthesis goes with the operand it touches.


def _unnest_first(chain: Elements, rank: int) -> Elements:
    nests = _nests(chain, 0, rank)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    flat = [_touching(*[opener for opener, _, _ in nests], nests[-1][1][0])]
    for _, inner, closer in reversed(nests):
        flat += [*inner[1:-1], _touching(inner[-1], closer)]
    return (*flat, *chain[1:])


def _unnest_last(chain: Elements, rank: int) -> Elements:
    nests = _nests(chain, -1, rank)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    flat = list(chain[:-1])
    for opener, inner, _ in nests:
        flat += [_touching(opener, inner[0]), *inner[1:-1]]
    closers = [closer for _, _, closer in reversed(nests)]
    return (*flat, _touching(nests[-1][1][-1], *closers))


def _nests(
    chain: Elements, side: int, rank: int
) -> list[tuple[Element, Elements, Element]]:
    """The chains of `rank` that nest at one end, outermost first, with parentheses."""
    nests = []
    while chain[side].kind == "parenthesised":
        opener, inner, closer = chain[side].children
        if not isinstance(inner, Node) or inner.kind != "binary":
            break
        chain = split_at_loosest(inner, PRECEDENCE)
        if PRECEDENCE[chain[1].kind] != rank:
            break
        nests.append((opener, chain, closer))
    return nests


def _touching(*elements: Element) -> Element:
    return Node("parenthesised", elements)
