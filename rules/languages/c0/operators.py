"""Chains of binary and conditional operators, which break before each operator."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.toolkit.doc import LINE, SEAM, Doc, align, group, indent
from rules.toolkit.elements import Elements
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
    if value.kind == "binary" and isinstance(value, Node):
        return group(indent(_chain(value)))
    if value.kind == "conditional":
        return group(indent(_choices(value.children)))
    return value


@rule("binary")
def binary(node: Node) -> Doc:
    return group(align(_chain(node)))


def _chain(node: Node) -> Doc:
    chain = split_at_loosest(node, _PRECEDENCE)
    if is_brief_arithmetic(chain):
        return [chain[0], filled_operators(chain)]
    return [continued(chain[0]), leading_operators(chain)]


@rule("conditional")
def conditional(node: Node) -> Doc:
    choices = _choices(node.children)
    return group(align(indent(choices) if len(node.children) == 5 else choices))


def _choices(elements: Elements) -> Doc:
    """One choice breaks before `?` and `:`. Several take a line each."""
    parts: list[Doc] = []
    for start in range(0, len(elements) - 1, 4):
        test, question, value, colon = elements[start : start + 4]
        choice: Doc = [continued(test), LINE, question, SEAM, value]
        if len(elements) > 5:
            choice = group(indent(choice))
        parts += [choice, LINE, colon, SEAM]
    return [parts, elements[-1]]
