"""Chains of binary and conditional operators, which break before each operator."""

from __future__ import annotations

from itertools import pairwise
from typing import Final

from cst.languages.c0 import PRECEDENCE
from cst.tree import Element, Node
from rules.toolkit.branches import Branch, branches
from rules.toolkit.doc import Doc, align, group, indent, indent_by, shift
from rules.toolkit.elements import fits_in, is_brief
from rules.toolkit.operators import (
    Chain,
    Staircase,
    filled_operators,
    has_commented_link,
    is_brief_arithmetic,
    is_brief_junction,
    leading_link,
    leading_operators,
    split_at_loosest,
)
from rules.toolkit.special import pack
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = PRECEDENCE.ranks
_ORDER: Final = _PRECEDENCE["<"]
_MAX_BOUNDS_WIDTH: Final = 100


def continued(value: Element) -> Doc:
    """A value whose operators break one level in from the margin, not under itself."""
    if value.kind == "conditional":
        return group(indent(_choices(value)))
    return _STAIRCASE.operand(value, 1)


def indented_value(value: Element, levels: int = 1) -> Doc:
    """A statement's value or condition, whose later lines are one level in.

    Arguments that start a line are then two levels in, where `cc0 -w` wants them.
    A chain's operators are `levels` levels in, as in a `Staircase`.
    """
    if value.kind == "conditional" or is_brief(value):
        return continued(value)
    if value.kind != "binary":
        return group(indent(value))
    chain = _split(value)
    return group(
        indented_value(chain.first, levels + 1), indent_by(levels, _links(chain))
    )


def lined_up(condition: Element) -> Doc:
    """A condition whose operands line up, with the operators to their left."""
    if condition.kind != "binary":
        return (
            condition if condition.kind == "conditional" else indented_value(condition)
        )
    chain = _split(condition)
    overhang = len(chain.operator.first_token.text) + 1
    return group(align(chain.first, shift(-overhang, _links(chain))))


@rule("binary")
def binary(node: Node) -> Doc:
    return align(_STAIRCASE.operand(node, 0))


def _split(node: Element) -> Chain:
    return split_at_loosest(node, _rank)


def _links(chain: Chain) -> Doc:
    """The two halves of `lo <= x && x < hi` share a line if they can."""
    if chain.is_pair or has_commented_link(chain):
        return leading_operators(chain)
    closes_range = [_are_bounds(a, b) for a, b in pairwise(chain.operands())]
    # Filling would part the halves, which matters once there are several ranges.
    if is_brief_arithmetic(chain) or (
        is_brief_junction(chain) and sum(closes_range) < 2
    ):
        return filled_operators(chain)
    links: list[Doc] = []
    for (operator, right), is_half in zip(chain.links(), closes_range, strict=True):
        link: Doc = [leading_link(operator), right]
        links.append(pack(link) if is_half else link)
    return links


def _are_bounds(left: Element, right: Element) -> bool:
    """Whether two comparisons bound one value from opposite sides."""
    if left.kind != "binary" or right.kind != "binary":
        return False
    if not fits_in((left, right), _MAX_BOUNDS_WIDTH):
        return False
    first, second = _ascending(_split(left)), _ascending(_split(right))
    if first is None or second is None:
        return False
    (lesser, greater), (next_lesser, next_greater) = first, second
    return greater == next_lesser or lesser == next_greater


def _ascending(comparison: Chain) -> tuple[str, str] | None:
    """The text of the lesser side and of the greater, or None for other chains."""
    if not comparison.is_pair or _rank(comparison.operator) != _ORDER:
        return None
    left, right = _text(comparison.first), _text(comparison.last)
    return (left, right) if comparison.operator.kind in ("<", "<=") else (right, left)


def _text(element: Element) -> str:
    if isinstance(element, Node):
        return "".join([_text(child) for child in element.children])
    return element.text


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
        [condition], [question_mark] = case.condition, case.lead
        choice: Doc = [continued(condition), leading_link(question_mark), _result(case)]
        parts += [leading_link(colon) for colon in case.keywords]
        parts.append(group(indent(choice)) if len(cases) > 1 else choice)
    [colon] = last.keywords
    return [parts, leading_link(colon), _result(last)]


def _result(branch: Branch) -> Doc:
    """For `cc0 -w`, a call's arguments count from the call, not from its `?` or `:`."""
    is_plain = branch.body.kind in ("operand", "parenthesised")
    return align(branch.body) if is_plain else branch.body
