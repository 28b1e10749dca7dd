"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.c0.operators import continued
from rules.toolkit.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SPACE,
    Doc,
    align,
    group,
    indent,
)
from rules.toolkit.elements import Elements, index_of, is_brief
from rules.toolkit.shapes import (
    below,
    below_or_beside,
    braced_block,
    opened,
    stacked,
    touching_words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_COMPOUND: Final = frozenset({"if_statement", "loop"})
_ELSE: Final = frozenset({"else"})

rule("block")(braced_block)
rule("jump", "check")(touching_words)


@rule("variable")
def variable(node: Node) -> Doc:
    elements = node.children
    if len(elements) <= 3:
        return [elements[0], SPACE, elements[1:]]
    type_, name, equals, value = elements[:4]
    return [type_, SPACE, name, SPACE, equals, _assigned(value), elements[4:]]


@rule("update")
def update(node: Node) -> Doc:
    elements = node.children
    if len(elements) == 2:
        return [continued(elements[0]), elements[1]]
    return [elements[0], SPACE, elements[1], _assigned(elements[2]), elements[3:]]


def _assigned(value: Element) -> Doc:
    if is_brief(value):
        return [SPACE, value]
    is_call = value.kind == "operand" and value.children[-1].kind == "arguments"
    return below_or_beside(value) if is_call else below(value)


@rule("return")
def return_(node: Node) -> Doc:
    if len(node.children) == 2:
        return node.children
    keyword, value, semicolon = node.children
    return [keyword, SPACE, continued(value), semicolon]


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    """An `else` follows a `}` on its line, and starts a line after anything else."""
    elements = node.children
    branches: list[Doc] = []
    start = 0
    while start < len(elements):
        end = index_of(elements, _ELSE, start + 1)
        if start:
            branches.append(SEAM if elements[start - 1].kind == "block" else HARD)
        branches.append(_branch(elements[start:end], end - start < len(elements)))
        start = end
    return branches


def _branch(elements: Elements, is_one_of_many: bool) -> Doc:
    """`if (c)`, `else if (c)` or `else`, and its body."""
    header: Doc
    if elements[0].kind == "if":
        header, body = [elements[0], SPACE, elements[1]], elements[2:]
    elif elements[1].kind == "if":
        header = [elements[0], SEAM, elements[1], SPACE, elements[2]]
        body = elements[3:]
    else:
        header, body = elements[0], elements[1:]
    if is_one_of_many and body[0].kind == "block":
        return [header, SEAM, opened(body[0])]
    return _with_body(header, body)


@rule("loop")
def loop(node: Node) -> Doc:
    elements = node.children
    return _with_body([elements[0], SPACE, elements[1]], elements[2:])


def _with_body(header: Doc, body: Elements) -> Doc:
    """`body` is any annotations, then a statement.

    Annotations stand level with a `{`, or with a statement that has none.
    """
    statement = body[-1]
    if statement.kind == "block":
        if len(body) == 1:
            return [header, SEAM, statement]
        return group(header, HARD, stacked(body[:-1]), HARD, statement)
    if len(body) > 1:
        # Indented one by one, or the rest would align under a kept trailing annotation.
        rest = [indent(HARD_OR_BLANK, part) for part in body[1:]]
        return group(header, indent(HARD, body[0]), rest)
    return group(header, indent(HARD if statement.kind in _COMPOUND else LINE, body))


@rule("for_header")
def for_header(node: Node) -> Doc:
    opener, start, test, semicolon = node.children[:4]
    parts: list[Doc] = [start, SPACE if start.kind == ";" else LINE, test, semicolon]
    if len(node.children) == 6:
        parts += [LINE, node.children[4]]
    return [opener, group(align(parts)), node.children[-1]]
