"""The expressions that start with a keyword."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.futhark.parts import definition
from rules.toolkit.doc import (
    HARD_OR_BLANK,
    LINE,
    LINE_OR_BLANK,
    SEAM,
    SPACE,
    Doc,
    align,
    group,
    hang,
    indent,
)
from rules.toolkit.shapes import below_or_beside, joined, spaced_words, stacked, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("assertion")(spaced_words)


@rule("let")
def let(node: Node) -> Doc:
    """One binding a line, then `in`. An `in` before another binding ends its line."""
    elements = node.children
    lines: list[Doc] = []
    for element in elements[:-2]:
        if element.kind == "in":
            lines[-1] = [group(lines[-1], LINE), SEAM, element]
        else:
            lines.append(element)
    return hang(stacked(lines), HARD_OR_BLANK, elements[-2], SPACE, elements[-1])


@rule("binding", "case")
def binding(node: Node) -> Doc:
    return definition(node.children)


@rule("if")
def if_(node: Node) -> Doc:
    """`if`, `then` and `else` in one column, however many `else if`s follow."""
    elements = node.children
    parts: list[Doc] = []
    for start in range(0, len(elements) - 1, 5):
        keyword, condition, then, value, otherwise = elements[start : start + 5]
        parts += [keyword, SPACE, condition, LINE]
        parts += [then, SPACE, value, LINE, otherwise, SPACE]
    return hang(parts, elements[-1])


@rule("loop")
def loop(node: Node) -> Doc:
    keyword, state = node.children[0], node.children[1:-3]
    form, do, body = node.children[-3:]
    header: Doc
    if len(state) == 1:
        header = group(keyword, SPACE, state, LINE, form, SPACE, do)
    else:
        header = [keyword, SPACE, align(definition(state)), LINE, form, SPACE, do]
    return hang(header, indent(LINE, body))


@rule("loop_form")
def loop_form(node: Node) -> Doc:
    elements = node.children
    if elements[-2].kind == "in":
        return [words(elements[:-1]), below_or_beside(elements[-1])]
    return words(elements)


@rule("match")
def match(node: Node) -> Doc:
    return hang(stacked([words(node.children[:2]), *node.children[2:]]))


@rule("guarded")
def guarded(node: Node) -> Doc:
    """Assertions and attributes, in one column with the expression that they guard."""
    return hang(joined(LINE_OR_BLANK, node.children))
