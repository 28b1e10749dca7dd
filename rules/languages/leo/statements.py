"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.toolkit.doc import SEAM, SPACE, Doc
from rules.toolkit.elements import split_off
from rules.toolkit.shapes import (
    below_or_beside,
    beside,
    braced_block,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_BRANCH_PARTS: Final = frozenset({"if", "else", "block"})

rule("block")(braced_block)
rule("range", "range_operator")(touching_words)


@rule("definition", "assignment", "type_alias")
def assignment(node: Node) -> Doc:
    elements = node.children
    if len(elements) == 2:
        return elements
    return [words(elements[:-2]), beside(elements[-2]), elements[-1]]


@rule("return")
def return_statement(node: Node) -> Doc:
    start, call = split_off(node.children[:-1], "finalize_call")
    if call and len(start) > 1:
        return [words(start), below_or_beside(call), node.children[-1]]
    return words(node.children)


@rule("finalize_call", "finalize_statement")
def finalize_call(node: Node) -> Doc:
    return words(node.children, ("arguments", ";"))


@rule("if")
def if_statement(node: Node) -> Doc:
    result: list[Doc] = []
    for element in node.children:
        if result:
            result.append(SEAM if element.kind in _BRANCH_PARTS else SPACE)
        result.append(element)
    return result


@rule("for")
def for_statement(node: Node) -> Doc:
    return [words(node.children[:-1]), SEAM, node.children[-1]]
