"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.boogie.parts import (
    after_keywords,
    assigned,
    clause,
    with_attributes,
)
from rules.toolkit.branches import Branch, if_chain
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
from rules.toolkit.elements import brackets, cut, split_before
from rules.toolkit.lists import filled, hanging_list
from rules.toolkit.operators import Chain, trailing_operators
from rules.toolkit.shapes import opened, touching_words, with_clauses, words, wrapping
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("label", "call_statement")(touching_words)
rule("command")(clause)


@rule("block")
def block(node: Node) -> Doc:
    """Statements stand one step in, and labels level with the braces."""
    opener, inside, closer = brackets(node)
    if not inside:
        return node.children
    lines: list[Doc] = []
    statements: list[Doc] = []
    gap = HARD
    for element in inside:
        if element.kind == "label":
            lines += [indent(statements), gap, element]
            statements = []
        else:
            statements += [gap, element]
        gap = HARD_OR_BLANK
    return group(opener, lines, indent(statements), HARD, closer)


@rule("assignment")
def assignment(node: Node) -> Doc:
    targets, operator, attributes, values, end = cut(
        node, "operator", "attributes", "value", "end"
    )
    start = group(indent(filled(targets))) if len(targets) > 1 else targets
    return [start, SPACE, operator, wrapping(attributes), assigned(values), end]


@rule("call")
def call(node: Node) -> Doc:
    keywords, attributes, calls = cut(node, "attributes", "value")
    if len(calls) == 1:
        return after_keywords(keywords, attributes, calls)
    parallel = Chain(calls)
    arms = hang(parallel.first, trailing_operators(parallel))
    return [with_attributes(words(keywords), attributes), SPACE, arms]


@rule("results")
def results(node: Node) -> Doc:
    targets, operator, value = cut(node, "operator", "value")
    return [hanging_list(targets), SPACE, operator, assigned(value)]


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    return if_chain(node, _if_header)


def _if_header(branch: Branch) -> Doc:
    keywords, attributes = split_before(branch.keywords, ("attribute",))
    return after_keywords(keywords, attributes, branch.condition)


@rule("while")
def while_(node: Node) -> Doc:
    header, clauses, body = cut(node, "clauses", "body")
    if clauses:
        return with_clauses(words(header), clauses, opened(*body))
    return [group(words(header), LINE), SEAM, body]
