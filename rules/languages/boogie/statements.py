"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.parts import (
    after_keywords,
    assigned,
    clause,
    with_attributes,
)
from rules.toolkit.branches import Branch, if_chain
from rules.toolkit.doc import FLUSH, HARD, LINE, SPACE, Doc, flat, group, hang, indent
from rules.toolkit.elements import brackets, cut, one, split_before
from rules.toolkit.lists import filled, hanging_list
from rules.toolkit.operators import Chain, trailing_operators
from rules.toolkit.shapes import (
    Statements,
    one_line_block,
    opened,
    touching_words,
    with_clauses,
    words,
    wrapping,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_STATEMENTS: Final = Statements(simple="command", sharing="assignment call_statement")

rule("label", "call_statement")(touching_words)


@rule("command")
def command(node: Node) -> Doc:
    """In `assume {:line 8} true;` the attributes are all that is said."""
    keywords, attributes, condition, end = cut(node, "attributes", "condition", "end")
    if not attributes or not condition or one(node, "condition").kind != "true":
        return clause(node)
    if all(_holds_literals(attribute) for attribute in attributes):
        return [keywords, SPACE, flat(words(attributes)), SPACE, condition, end]
    return [with_attributes(keywords, attributes), SPACE, condition, end]


def _holds_literals(attribute: Element) -> bool:
    """Tools write these to name a place in another source, one a line."""
    if attribute.kind != "attribute":
        return False
    return all(v.kind in ("STRING", "NUMBER", ",") for v in attribute.parts("value"))


@rule("block")
def block(node: Node) -> Doc:
    """Statements stand one level in, and labels level with the braces."""
    opener, inside, closer = brackets(node)
    if not inside:
        return node.children
    if _STATEMENTS.is_one_line_block(node):
        return one_line_block(node)
    lines: list[Doc] = []
    statements: list[Doc] = []
    for index, element in enumerate(inside):
        gap = _STATEMENTS.between(inside[index - 1], element) if index else HARD
        if element.kind == "label":
            lines += [indent(statements), gap, element]
            statements = []
        else:
            statements += [gap, element]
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
    return [group(words(header), LINE), FLUSH, body]
