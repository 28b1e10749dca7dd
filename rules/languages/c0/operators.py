"""Chains of binary and conditional operators, which break before each operator."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.toolkit.branches import branches
from rules.toolkit.doc import LINE, SEAM, Doc, align, group, indent
from rules.toolkit.operators import (
    filled_operators,
    is_brief_arithmetic,
    leading_operators,
    precedence_table,
    split_at_loosest,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = precedence_table(
    "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"
)


def continued(value: Element) -> Doc:
    """A value whose operators break one step in from the margin, not under itself."""
    if value.kind == "binary":
        return group(indent(_chain(value)))
    if value.kind == "conditional":
        return group(indent(_choices(value)))
    return value


@rule("binary")
def binary(node: Node) -> Doc:
    return group(align(_chain(node)))


def _chain(node: Element) -> Doc:
    chain = split_at_loosest(node, _rank)
    if is_brief_arithmetic(chain):
        return [chain.first, filled_operators(chain)]
    return [continued(chain.first), leading_operators(chain)]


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
