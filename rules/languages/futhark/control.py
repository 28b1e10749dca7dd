"""The expressions that start with a keyword."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.futhark.parts import definition
from rules.toolkit.branches import Branch, before_else, branches, is_table, table
from rules.toolkit.doc import (
    FLUSH,
    HARD_OR_BLANK,
    LINE,
    SPACE,
    Doc,
    align,
    group,
    hang,
    indent,
    joint,
)
from rules.toolkit.elements import cut, fits_in
from rules.toolkit.shapes import below_or_beside, joined, spaced_words, stacked, words
from rules.toolkit.special import LINE_OR_BLANK, after_operator, unless_lone
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_STACKED: Final = frozenset({"let", "match", "loop"})
_MAX_EXIT_WIDTH: Final = 20

rule("assertion")(spaced_words)


@rule("let")
def let(node: Node) -> Doc:
    """One binding a line, then `in`. An `in` before another binding ends its line."""
    bindings, keyword, body = cut(node, "keyword", "body")
    lines: list[Doc] = []
    for element in bindings:
        if element.kind == "in":
            lines.append([group(lines.pop(), LINE), FLUSH, element])
        else:
            lines.append(element)
    return hang(stacked(lines), HARD_OR_BLANK, keyword, SPACE, body)


@rule("binding", "case")
def binding(node: Node) -> Doc:
    header, value = cut(node, ("value", "body"))
    is_body = node.kind == "case" or any(p.kind == "local_signature" for p in header)
    return definition(header, value, joint(LINE) if is_body else LINE)


@rule("if")
def if_(node: Node) -> Doc:
    """A table of cases, or else `if`, `then` and `else` in one column."""
    chain = branches(node)
    if is_table(node):
        return table(node, chain, _case, joint)
    if _is_early_exit(*chain):
        return _early_exit(*chain)
    return hang(joined(before_else(joint(LINE)), [_case(branch) for branch in chain]))


def _is_early_exit(case: Branch, rest: Branch) -> bool:
    return rest.body.kind in _STACKED and fits_in((case.body,), _MAX_EXIT_WIDTH)


def _early_exit(case: Branch, rest: Branch) -> Doc:
    """`else` ends the line of a short first branch, and the rest is level with `if`."""
    first = group(_case(case), before_else(joint(LINE)))
    return hang(first, FLUSH, rest.keywords, unless_lone(LINE), joint(SPACE), rest.body)


def _case(branch: Branch) -> Doc:
    # Arguments that move to a new line must not fall left of their function.
    value = align(branch.body) if branch.body.kind == "application" else branch.body
    if not branch.condition:
        return [branch.keywords, joint(SPACE), value]
    *otherwise, keyword = branch.keywords
    start: Doc = [otherwise, unless_lone(joint(SPACE))] if otherwise else ()
    test: Doc = [keyword, SPACE, branch.condition, joint(LINE), branch.lead]
    return [start, test, joint(SPACE), value]


@rule("loop")
def loop(node: Node) -> Doc:
    """`for` or `while` starts a line only if the header does not fit on one."""
    keyword, state, start, form, do, body = cut(
        node, "pattern", "value", "condition", "do", "body"
    )
    initial = align(definition(state, start)) if start else state
    header = group(keyword, SPACE, initial, joint(LINE), form, FLUSH, do)
    return hang(header, indent(after_operator(LINE), body))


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
    return hang(joined(joint(LINE_OR_BLANK), node.children))
