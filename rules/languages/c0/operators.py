"""Chains of binary and conditional operators, which break before each operator."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.doc import LINE, SEAM, Doc, align, group, indent
from rules.operators import leading_operators, precedence_table, split_at_loosest
from rules.shapes import Elements
from rules.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = precedence_table(
    "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"
)
_JUNCTIONS: Final = frozenset({"&&", "||"})
_MAX_BRIEF_WIDTH: Final = 12
_MIN_FILLED_OPERANDS: Final = 5


def is_brief(value: Element) -> bool:
    """Whether `value` is too short to deserve a line of its own."""
    return isinstance(value, Token) and len(value.text) <= _MAX_BRIEF_WIDTH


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
    if not _is_filled(chain):
        return [continued(chain[0]), leading_operators(chain)]
    operators = range(1, len(chain), 2)
    return [chain[0], [group(LINE, chain[i], SEAM, chain[i + 1]) for i in operators]]


def _is_filled(chain: Elements) -> bool:
    """Arithmetic on many short operands fills its lines."""
    if len(chain) < 2 * _MIN_FILLED_OPERANDS - 1 or chain[1].kind in _JUNCTIONS:
        return False
    return all([is_brief(operand) for operand in chain[::2]])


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
