"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.boogie.parts import (
    after_keywords,
    assigned,
    attributes_end,
    with_attributes,
)
from rules.toolkit.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SPACE,
    Doc,
    group,
    hang,
    indent,
)
from rules.toolkit.elements import index_of
from rules.toolkit.lists import filled, hanging_list
from rules.toolkit.operators import trailing_operators
from rules.toolkit.shapes import (
    if_chain,
    opened,
    touching_words,
    with_clauses,
    words,
    wrapping,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("label", "call_statement")(touching_words)


@rule("block")
def block(node: Node) -> Doc:
    """Statements stand one step in, and labels level with the braces."""
    elements = node.children
    if len(elements) == 2:
        return elements
    lines: list[Doc] = []
    statements: list[Doc] = []
    gap = HARD
    for element in elements[1:-1]:
        if element.kind == "label":
            lines += [indent(statements), gap, element]
            statements = []
        else:
            statements += [gap, element]
        gap = HARD_OR_BLANK
    return group(elements[0], lines, indent(statements), HARD, elements[-1])


@rule("command")
def command(node: Node) -> Doc:
    return [after_keywords(node.children[:-1], 1), node.children[-1]]


@rule("assignment")
def assignment(node: Node) -> Doc:
    elements = node.children
    operator = index_of(elements, (":=",))
    start = attributes_end(elements, operator + 1)
    targets: Doc = elements[0]
    if operator > 1:
        targets = group(indent(filled(elements[:operator])))
    attributes = wrapping(elements[operator + 1 : start])
    values = assigned(elements[start:-1])
    return [targets, SPACE, elements[operator], attributes, values, elements[-1]]


@rule("call")
def call(node: Node) -> Doc:
    elements = node.children
    count = index_of(elements, ("call", "par")) + 1
    start = attributes_end(elements, count)
    if start + 1 == len(elements):
        return after_keywords(elements, count)
    arms = hang(elements[start], trailing_operators(elements[start:]))
    return [
        with_attributes(words(elements[:count]), elements[count:start]),
        SPACE,
        arms,
    ]


@rule("results")
def results(node: Node) -> Doc:
    elements = node.children
    return [hanging_list(elements[:-2]), SPACE, elements[-2], assigned(elements[-1:])]


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    return if_chain(node.children, after_keywords)


@rule("while")
def while_(node: Node) -> Doc:
    elements = node.children
    header, clauses, body = words(elements[:2]), elements[2:-1], elements[-1]
    if clauses:
        return with_clauses(header, clauses, opened(body))
    return [group(header, LINE), SEAM, body]
