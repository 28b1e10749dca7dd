"""The expressions that start with a keyword."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.futhark.parts import definition
from rules.toolkit.branches import branches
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
from rules.toolkit.elements import cut
from rules.toolkit.shapes import below_or_beside, joined, spaced_words, stacked, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("assertion")(spaced_words)


@rule("let")
def let(node: Node) -> Doc:
    """One binding a line, then `in`. An `in` before another binding ends its line."""
    bindings, keyword, body = cut(node, "keyword", "body")
    lines: list[Doc] = []
    for element in bindings:
        if element.kind == "in":
            lines.append([group(lines.pop(), LINE), SEAM, element])
        else:
            lines.append(element)
    return hang(stacked(lines), HARD_OR_BLANK, keyword, SPACE, body)


@rule("binding", "case")
def binding(node: Node) -> Doc:
    header, value = cut(node, ("value", "body"))
    return definition(header, value)


@rule("if")
def if_(node: Node) -> Doc:
    """`if`, `then` and `else` in one column, however many `else if`s follow."""
    lines: list[Doc] = []
    for branch in branches(node):
        if branch.condition:
            lines.append(words(branch.keywords + branch.condition))
        lines.append([branch.lead or branch.keywords, SPACE, branch.body])
    return hang(joined(LINE, lines))


@rule("loop")
def loop(node: Node) -> Doc:
    keyword, state, start, form, do, body = cut(
        node, "pattern", "value", "condition", "do", "body"
    )
    header: Doc
    if start:
        header = [
            keyword,
            SPACE,
            align(definition(state, start)),
            LINE,
            form,
            SPACE,
            do,
        ]
    else:
        header = group(keyword, SPACE, state, LINE, form, SPACE, do)
    return hang(header, indent(LINE, body))


@rule("loop_form")
def loop_form(node: Node) -> Doc:
    header, in_, array = cut(node, "in", "range")
    return (
        [words(header + in_), below_or_beside(array)] if in_ else words(node.children)
    )


@rule("match")
def match(node: Node) -> Doc:
    header, cases = cut(node, "cases")
    return hang(stacked([words(header), *cases]))


@rule("guarded")
def guarded(node: Node) -> Doc:
    """Assertions and attributes, in one column with the expression that they guard."""
    return hang(joined(LINE_OR_BLANK, node.children))
