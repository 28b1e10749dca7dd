"""Operator chains. An operator ends its line."""

from __future__ import annotations

from typing import Final

from cst.languages.boogie import PRECEDENCE
from cst.tree import Element, Node
from rules.toolkit.doc import FLUSH, LINE, Doc, hang, hug, indent_by, joint
from rules.toolkit.elements import starts_after_comment
from rules.toolkit.operators import (
    Chain,
    Staircase,
    after_arrow,
    before_arrow,
    filled_trailing_operators,
    implication,
    is_brief_junction,
    is_guarded,
    is_junction,
    leading_operators,
    split_at_loosest,
    trailing_operators,
    with_conclusion,
)
from rules.toolkit.shapes import introduced, words
from rules.toolkit.special import END_OF_HEAD, LINE_OR_BLANK
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = PRECEDENCE.ranks
_IMPLICATION: Final = _PRECEDENCE["==>"]
_COMPARISON: Final = _PRECEDENCE["=="]
# The operands of these stand level. After any other operator they stand one level in.
_LEVEL: Final = frozenset({"&&", "∧", "||", "∨", "++", "+", "-"})
_ENDS_MID_LINE: Final = frozenset({"binary", "parenthesised", "quantifier"})
# Fewer pairs of parentheses are taken for a grouping that the author meant.
_MIN_UNNESTED_DEPTH: Final = 3


@rule("binary")
def binary(node: Node) -> Doc:
    chain = _split(node)
    if _rank(chain.operator) <= _IMPLICATION:
        return hang(_implication(chain))
    lines = _STAIRCASE.lines(chain, 0 if chain.operator.kind in _LEVEL else 1)
    return words(chain.elements) if lines is None else hang(lines)


def _split(node: Element) -> Chain:
    chain = split_at_loosest(node, _rank)
    rank = _rank(chain.operator)
    if rank == _COMPARISON:
        return chain
    unnested = _unnest_last(_unnest_first(chain, rank), rank)
    if unnested is not chain or chain.is_pair or _has_junction(chain):
        return unnested
    return with_conclusion(chain)


def _rank(operator: Element) -> int:
    return _PRECEDENCE[operator.kind]


def _links(chain: Chain) -> Doc | None:
    """If a comment ends the line before an operator, they all lead instead."""
    operator = chain.operator
    if operator.kind == "is":
        return None
    if any(starts_after_comment(each) for each, _ in chain.links()):
        return leading_operators(chain, LINE_OR_BLANK)
    if is_brief_junction(chain):
        return filled_trailing_operators(chain)
    # A right side may follow a closing bracket, but not the last line of a sum.
    if _rank(operator) == _COMPARISON and chain.first.kind not in _ENDS_MID_LINE:
        return filled_trailing_operators(chain)
    return trailing_operators(chain, LINE_OR_BLANK)


_STAIRCASE: Final = Staircase(_split, _links)


def _implication(chain: Chain, end_of_head: Doc = ()) -> Doc:
    """Arrows end their lines. If a premise may be several lines of `&&`, they lead."""
    if chain.is_pair and is_junction(chain.first):
        symbol: Doc = [chain.operator, end_of_head]
        return [chain.first, introduced(symbol, chain.last, before_arrow(joint(LINE)))]
    is_commented = any(starts_after_comment(right) for _, right in chain.links())
    if is_commented or not _has_junction(chain):
        return implication(chain, chain.last, [end_of_head, after_arrow(LINE)])
    parts: list[Doc] = [chain.first]
    for arrow, right in chain.links():
        side = indent_by(int(right is chain.last), after_arrow(FLUSH), hang(right))
        parts += [before_arrow(joint(LINE)), arrow, side]
    return parts


def _has_junction(chain: Chain) -> bool:
    *premises, _ = chain.operands()
    return any(is_junction(premise) for premise in premises)


def quantified(body: Element) -> Doc:
    """What follows `::`. A guard stays beside it, if it fits there with its arrow."""
    if body.kind == "binary":
        chain = _split(body)
        if is_guarded(chain):
            return hug(_implication(chain, END_OF_HEAD))
    return body


# Generators write `((a && b) && c) && d` or `a && (b && (c && d))`, hundreds deep. Each
# is laid out as one chain, in which a parenthesis goes with the operand it touches.


def _unnest_first(chain: Chain, rank: int) -> Chain:
    nests = _nests(chain, rank, at_start=True)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    flat: list[Element] = []
    for _, inner, closer in reversed(nests):
        if not flat:
            flat.append(_touching(*[opener for opener, _, _ in nests], inner.first))
        _, *middle, last = inner.elements
        flat += [*middle, _touching(last, closer)]
    _, *rest = chain.elements
    return Chain((*flat, *rest))


def _unnest_last(chain: Chain, rank: int) -> Chain:
    nests = _nests(chain, rank, at_start=False)
    if len(nests) < _MIN_UNNESTED_DEPTH:
        return chain
    *flat, _ = chain.elements
    for opener, inner, _ in nests:
        first, *middle, _ = inner.elements
        flat += [_touching(opener, first), *middle]
    closers = [closer for _, _, closer in reversed(nests)]
    return Chain((*flat, _touching(inner.last, *closers)))


def _nests(
    chain: Chain, rank: int, at_start: bool
) -> list[tuple[Element, Chain, Element]]:
    """The chains of `rank` that nest at one end, outermost first, with parentheses."""
    nests = []
    while (end := chain.first if at_start else chain.last).kind == "parenthesised":
        opener, inner, closer = end.children
        if inner.kind != "binary":
            break
        chain = split_at_loosest(inner, _rank)
        if _rank(chain.operator) != rank:
            break
        nests.append((opener, chain, closer))
    return nests


def _touching(*elements: Element) -> Element:
    return Node("parenthesised", elements)
