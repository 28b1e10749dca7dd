"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.toolkit.branches import if_chain
from rules.toolkit.doc import FLUSH, LINE, SPACE, Doc, group, joint
from rules.toolkit.elements import cut
from rules.toolkit.shapes import (
    Statements,
    below_or_beside,
    beside,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

STATEMENTS: Final = Statements(simple="definition return", sharing="assignment")

rule("block")(STATEMENTS.block)
rule("range", "range_operator")(touching_words)


@rule("definition", "assignment", "type_alias")
def assignment(node: Node) -> Doc:
    target, operator_and_value, end = cut(node, "operator", "end")
    if not operator_and_value:
        return node.children
    operator, value = operator_and_value
    placed = beside if value.kind == "struct_literal" else below_or_beside
    return [words(target), SPACE, operator, placed(value), end]


@rule("return")
def return_statement(node: Node) -> Doc:
    keyword, value, call, end = cut(node, "value", "call", "end")
    if value and call:
        return [words(keyword + value), below_or_beside(call), end]
    return [keyword, joint(SPACE), value, end] if value else words(node.children)


@rule("finalize_call", "finalize_statement")
def finalize_call(node: Node) -> Doc:
    return words(node.children, ("arguments", ";"))


@rule("if")
def if_statement(node: Node) -> Doc:
    return if_chain(node, lambda b: words(b.keywords + b.condition), opens_empty=False)


@rule("for")
def for_statement(node: Node) -> Doc:
    header, body = cut(node, "body")
    return [group(words(header), LINE), FLUSH, body]
