"""Annotations, and the clauses and predicates inside them."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.c0.operators import lined_up
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    LINE,
    SOFT,
    SPACE,
    Doc,
    align,
    flat,
    group,
    indent,
    paragraph,
)
from rules.toolkit.elements import Elements, brackets, cut, one, trails_code
from rules.toolkit.shapes import body_below, stacked, words
from rules.toolkit.special import BEFORE_REMARK, as_written
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()


def is_remark(element: Element) -> bool:
    """Whether `element` is a `//@` that trails code. It stays, as a comment would."""
    return element.kind == "line_annotation" and trails_code(element)


def below_header(annotations: Elements) -> Doc:
    """One a line. Only a sole annotation may trail the header."""
    is_beside = len(annotations) == 1 and is_remark(*annotations)
    return [BEFORE_REMARK if is_beside else HARD, stacked(annotations)]


@rule("line_annotation")
def line_annotation(node: Node) -> Doc:
    """The end of the line would end the annotation, so it never breaks."""
    opener, clauses, end = brackets(node)
    if end.kind == "LINE_END_AFTER_MARGIN":
        if "@" in end.code:
            return as_written(node)
        # A comment after the last margin trails the line, and is placed like any other.
        return [as_written(Node(node.kind, (opener, *clauses))), end]
    return flat(opener, words(clauses), end)


@rule("block_annotation")
def block_annotation(node: Node) -> Doc:
    """Clauses start where those of a `//@` line do, as `cc0 -w` wants them to."""
    opener, clauses, closer = brackets(node)
    if closer.kind == "CLOSER_AFTER_MARGIN":
        return as_written(node)
    if not clauses:
        return [opener, FLUSH, closer]
    if one(node, "clauses").kind == "predicate":
        return paragraph(opener, indent(SOFT, stacked(clauses)), LINE, closer)
    return [opener, group(align(stacked(clauses))), FLUSH, closer]


@rule("clause")
def clause(node: Node) -> Doc:
    keyword, condition, semicolon = node.children
    return [keyword, SPACE, lined_up(condition), semicolon]


@rule("predicate")
def predicate(node: Node) -> Doc:
    name, parameters, equals, body, semicolon = cut(
        node, "parameters", "=", "body", "end"
    )
    header: Doc = [words(name), parameters]
    if not body:
        return [header, semicolon]
    return paragraph(header, SPACE, equals, body_below(body), semicolon)
