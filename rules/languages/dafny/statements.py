"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.dafny.parts import (
    CLAUSES,
    after_keywords,
    assignment,
    ends_in_brackets,
    unbraced_cases,
    with_body,
)
from rules.toolkit.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SPACE,
    Doc,
    align,
    group,
    hang,
    indent,
)
from rules.toolkit.elements import Elements, index_of, split_before
from rules.toolkit.shapes import (
    below,
    braced_block,
    enclosed,
    if_chain,
    joined,
    spaced_words,
    stacked,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_CASES: Final = frozenset({"cases", "case_statement", "case"})
_AFTER_HEADER: Final = CLAUSES | _CASES | {"block"}

rule("block", "cases")(braced_block)
rule("jump", "label", "skeleton")(spaced_words)
rule("calc_term")(touching_words)


def _split_end(node: Node) -> tuple[Elements, Doc]:
    """A simple statement without its `;` or its block, and that ending."""
    elements = node.children
    if elements[-1].kind == ";":
        return elements[:-1], elements[-1]
    size = 2 if elements[-2].kind == "by" and elements[0].kind != "modify" else 1
    return elements[:-size], [SEAM, joined(SEAM, elements[-size:])]


@rule("variables", "update", "let")
def update(node: Node) -> Doc:
    elements, end = _split_end(node)
    return [assignment(elements), end]


@rule("assertion", "reveal", "modify")
def assertion(node: Node) -> Doc:
    elements, end = _split_end(node)
    return [after_keywords(elements, 1), end]


@rule("keyword_statement")
def keyword_statement(node: Node) -> Doc:
    elements, end = _split_end(node)
    if len(elements) == 2 and ends_in_brackets(elements[1]):
        return [words(elements), end]
    return [after_keywords(elements, 1), end]


@rule("labelled")
def labelled(node: Node) -> Doc:
    return group(stacked(node.children))


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    if node.children[-1].kind in _CASES:
        return match(node)
    return if_chain(node.children, after_keywords)


@rule("while", "forall_statement", "opaque_block", "for")
def loop(node: Node) -> Doc:
    header, rest = split_before(node.children, _AFTER_HEADER)
    clauses, body = split_before(rest, ("block", "...", *_CASES))
    if header[-1].kind == ";":
        return words(header)
    if node.kind == "for":
        start = _for_header(header)
    elif header[-1].kind == "domain":
        start = words(header)
    else:
        start = after_keywords(header, 1)
    if body and body[0].kind in ("case_statement", "..."):
        ending: Doc = unbraced_cases(body) if body[0].kind != "..." else [HARD, body]
        return group(with_body(start, clauses, None), ending)
    return with_body(start, clauses, body[0] if body else None)


def _for_header(header: Elements) -> Doc:
    first, direction, last = header[-3:]
    bounds = hang(group(first), LINE, direction, SPACE, hang(last))
    return [words(header[:-3]), SPACE, bounds]


@rule("match_statement")
def match(node: Node) -> Doc:
    header, cases = split_before(node.children, _CASES)
    start = after_keywords(header, 1)
    if cases and cases[0].kind == "cases":
        return with_body(start, (), cases[0])
    return group(start, unbraced_cases(cases))


@rule("match_expression")
def match_expression(node: Node) -> Doc:
    braced = node.children[-1].kind == "cases"
    return match(node) if braced else hang(match(node))


@rule("case_statement", "case")
def case(node: Node) -> Doc:
    arrow = index_of(node.children, ("=>",))
    header = [after_keywords(node.children[:arrow], 1), SPACE, node.children[arrow]]
    body = node.children[arrow + 1 :]
    if not body:
        return header
    if len(body) > 1:
        return group(header, indent(HARD, stacked(body)))
    return [header, SEAM, body] if body[0].kind == "block" else [header, below(body)]


@rule("pattern_choice")
def pattern_choice(node: Node) -> Doc:
    parts: list[Doc] = []
    for index, element in enumerate(node.children):
        if element.kind == "|":
            parts.append([LINE if index else [], element, SPACE])
        else:
            parts.append(element)
    return hang(parts)


@rule("calc")
def calc(node: Node) -> Doc:
    return [words(node.children[:-1]), SEAM, node.children[-1]]


@rule("calc_body")
def calc_body(node: Node) -> Doc:
    """Terms and hints stand one step in, and operators level with `calc`."""
    opener, closer = node.children[0], node.children[-1]
    lines: list[Doc] = []
    for line in node.children[1:-1]:
        gap = HARD_OR_BLANK if lines else HARD
        is_operator = line.kind not in ("calc_term", "hint", "calc")
        lines.append([gap, line] if is_operator else indent(gap, line))
    return group(opener, lines, HARD, closer) if lines else node.children


@rule("calc_step")
def calc_step(node: Node) -> Doc:
    operator, hint = node.children
    return [operator, SPACE, align(hint)]


@rule("hint")
def hint(node: Node) -> Doc:
    """A single statement may stay between its braces."""
    if len(node.children) != 3:
        return braced_block(node)
    opener, statement, closer = node.children
    return group(enclosed(opener, statement, closer, LINE))
