"""Annotations, and the clauses and predicates inside them."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.toolkit.doc import (
    LINE,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    align,
    as_written,
    flat,
    group,
    indent,
    paragraph,
)
from rules.toolkit.shapes import below, stacked, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()


@rule("line_annotation")
def line_annotation(node: Node) -> Doc:
    """The end of the line would end the annotation, so it never breaks."""
    elements = node.children
    if elements[-1].kind == "LINE_END_AFTER_MARGIN":
        return as_written(node)
    return flat(elements[0], words(elements[1:-1]), elements[-1])


@rule("block_annotation")
def block_annotation(node: Node) -> Doc:
    """Clauses start where those of a `//@` line do, as `cc0 -w` wants them to."""
    opener, clauses, closer = node.children[0], node.children[1:-1], node.children[-1]
    if closer.kind == "CLOSER_AFTER_MARGIN":
        return as_written(node)
    if not clauses:
        return [opener, SEAM, closer]
    if clauses[0].kind == "predicate":
        return paragraph(opener, indent(SOFT, stacked(clauses)), LINE, closer)
    return [opener, group(align(stacked(clauses))), SEAM, closer]


@rule("clause")
def clause(node: Node) -> Doc:
    keyword, condition, semicolon = node.children
    return [keyword, SPACE, condition, semicolon]


@rule("predicate")
def predicate(node: Node) -> Doc:
    elements = node.children
    header: Doc = [elements[0], SPACE, elements[1], elements[2]]
    if len(elements) == 4:
        return [header, elements[3]]
    equals, body, semicolon = elements[3:]
    return paragraph(header, SPACE, equals, below(body), semicolon)
