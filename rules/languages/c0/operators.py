"""Chains of binary and conditional operators, which break before each operator."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.toolkit.branches import branches
from rules.toolkit.doc import LINE, SEAM, Doc, align, group, indent, shift
from rules.toolkit.elements import fits_in, starts_after_comment
from rules.toolkit.operators import (
    Chain,
    Staircase,
    filled_operators,
    is_brief_arithmetic,
    is_brief_junction,
    leading_operators,
    precedence_table,
    split_at_loosest,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = precedence_table(
    "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"
)
_ORDER: Final = _PRECEDENCE["<"]
_MAX_BOUNDED_WIDTH: Final = 30


def continued(value: Element) -> Doc:
    """A value whose operators break one step in from the margin, not under itself."""
    if value.kind == "conditional":
        return group(indent(_choices(value)))
    return _STAIRCASE.operand(value, 1)


def lined_up(condition: Element) -> Doc:
    """A condition whose operands line up, with the operators to their left."""
    if condition.kind != "binary":
        return condition
    chain = _split(condition)
    overhang = len(chain.operator.first_token.text) + 1
    return group(align(chain.first, shift(-overhang, _links(chain))))


@rule("binary")
def binary(node: Node) -> Doc:
    return align(_STAIRCASE.operand(node, 0))


def _split(node: Element) -> Chain:
    chain = split_at_loosest(node, _rank)
    return chain if chain.is_pair or chain.operator.kind != "&&" else _in_ranges(chain)


def _in_ranges(chain: Chain) -> Chain:
    """`lo <= x && x < hi` becomes one operand."""
    elements = [chain.first]
    for operator, right in chain.links():
        if _bound_one_value(elements[-1], right) and not starts_after_comment(operator):
            elements[-1] = Node("binary", (elements[-1], operator, right))
        else:
            elements += [operator, right]
    return Chain(tuple(elements))


def _bound_one_value(left: Element, right: Element) -> bool:
    if left.kind != "binary" or right.kind != "binary" or starts_after_comment(right):
        return False
    lower, upper = split_at_loosest(left, _rank), split_at_loosest(right, _rank)
    if _rank(lower.operator) != _ORDER or _rank(upper.operator) != _ORDER:
        return False
    return any([_are_alike(side, upper.first) for side in (lower.first, lower.last)])


def _are_alike(left: Element, right: Element) -> bool:
    if left.kind == "NUMBER" or not fits_in((left, right), _MAX_BOUNDED_WIDTH * 2):
        return False
    return [t.text for t in left.tokens()] == [t.text for t in right.tokens()]


def _links(chain: Chain) -> Doc:
    if is_brief_arithmetic(chain) or is_brief_junction(chain):
        return filled_operators(chain)
    return leading_operators(chain)


_STAIRCASE: Final = Staircase(_split, _links)


def _rank(operator: Element) -> int:
    return _PRECEDENCE[operator.kind]


@rule("conditional")
def conditional(node: Node) -> Doc:
    choices = _choices(node)
    return group(
        align(choices if len(node.parts("condition")) > 1 else indent(choices))
    )


def _choices(node: Element) -> Doc:
    """One choice breaks before `?` and `:`. Several take a line each."""
    *cases, last = branches(node)
    parts: list[Doc] = []
    for case in cases:
        choice: Doc = [continued(*case.condition), LINE, case.lead, SEAM, case.body]
        if case.keywords:
            parts += [LINE, case.keywords, SEAM]
        parts.append(group(indent(choice)) if len(cases) > 1 else choice)
    return [parts, LINE, last.keywords, SEAM, last.body]
