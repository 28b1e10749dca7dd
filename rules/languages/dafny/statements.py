"""Statements."""

from __future__ import annotations

from itertools import pairwise
from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.dafny.operators import STAIRCASE
from rules.languages.dafny.parts import (
    after_keywords,
    assignment,
    below_or_block,
    clause,
    ends_in_brackets,
    is_written_as_block,
    specification,
    unbraced_cases,
    with_body,
)
from rules.toolkit.branches import if_chain
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    HARD_OR_BLANK,
    LINE,
    SPACE,
    Doc,
    align,
    broken,
    group,
    hang,
    indent,
    joint,
    shift,
)
from rules.toolkit.elements import brackets, cut, ends_with, trails_code
from rules.toolkit.shapes import (
    Statements,
    beside,
    braced_block,
    enclosed,
    short_block,
    spaced_words,
    stacked,
    words,
)
from rules.toolkit.special import PADDING, before_operator
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_CASES: Final = frozenset({"cases", "case_statement", "case"})
_STATEMENTS: Final = Statements(
    simple="variables assertion keyword_statement jump reveal", sharing="update"
)

rule("block")(_STATEMENTS.block)
rule("cases")(braced_block)
rule("jump", "label", "skeleton")(spaced_words)
rule("variables", "update", "let")(assignment)
rule("reveal", "modify")(clause)
rule("hint")(short_block)


@rule("assertion")
def assertion(node: Node) -> Doc:
    return specification(node) if node.first_token.kind == "expect" else clause(node)


@rule("keyword_statement")
def keyword_statement(node: Node) -> Doc:
    keywords, values, _ = cut(node, "value", "end")
    if len(keywords) == len(values) == 1 and ends_in_brackets(*values):
        return words(node.children)
    return clause(node)


@rule("labelled")
def labelled(node: Node) -> Doc:
    return group(stacked(node.children))


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    if ends_with(node, _CASES):
        return match(node)
    return if_chain(
        node, lambda branch: after_keywords(branch.keywords, branch.condition)
    )


@rule("while")
def while_(node: Node) -> Doc:
    keywords, condition, clauses, body, cases = cut(
        node, "condition", "clauses", "body", "cases"
    )
    header = after_keywords(keywords, condition)
    block = node.part("body")
    if cases:
        return group(with_body(header, clauses, None), unbraced_cases(cases))
    if block is not None and block.kind == "...":
        if not clauses:
            dots, *semicolon = body
            return [after_keywords(keywords, (*condition, dots)), semicolon]
        return group(with_body(header, clauses, None), HARD, body)
    return with_body(header, clauses, block)


@rule("for")
def for_(node: Node) -> Doc:
    keywords, start, direction, stop, clauses, _ = cut(
        node, "start", "direction", "stop", "clauses", "body"
    )
    bounds = hang(group(start), LINE, direction, SPACE, hang(stop))
    return with_body([words(keywords), SPACE, bounds], clauses, node.part("body"))


@rule("forall_statement", "opaque_block")
def specified_block(node: Node) -> Doc:
    keyword, variables, clauses, _ = cut(node, "variables", "clauses", "body")
    header = words(keyword + variables)
    if not any(part.kind == "domain" for part in variables):
        header = [after_keywords(keyword, variables)]
    return with_body(header, clauses, node.part("body"))


@rule("match_statement")
def match(node: Node) -> Doc:
    keywords, value, braced, cases = cut(node, "value", "body", "cases")
    header = after_keywords(keywords, value)
    return (
        with_body(header, (), *braced)
        if braced
        else group(header, unbraced_cases(cases))
    )


@rule("match_expression")
def match_expression(node: Node) -> Doc:
    return match(node) if node.parts("body") else hang(match(node))


@rule("case_statement", "case")
def case(node: Node) -> Doc:
    keywords, pattern, arrow, body = cut(node, "pattern", "=>", "body")
    header = [after_keywords(keywords, pattern), SPACE, arrow]
    if not body:
        return header
    if len(body) > 1:
        return group(header, indent(HARD, _STATEMENTS.stacked(body)))
    [statement] = body
    if statement.kind == "block":
        return [header, FLUSH, statement]
    return [header, below_or_block(statement, joint(LINE))]


@rule.authored("case")
def case_with_block(node: Node) -> Doc | None:
    keywords, pattern, arrow, (body,) = cut(node, "pattern", "=>", "body")
    if not is_written_as_block(body):
        return None
    block = broken(enclosed(*brackets(body)))
    return [after_keywords(keywords, pattern), SPACE, arrow, beside(block)]


@rule("pattern_choice")
def pattern_choice(node: Node) -> Doc:
    parts: list[Doc] = []
    for index, element in enumerate(node.children):
        if element.kind == "|":
            parts.append([before_operator(LINE) if index else [], element, SPACE])
        else:
            parts.append(element)
    return hang(parts)


@rule("calc")
def calc(node: Node) -> Doc:
    header, body = cut(node, "body")
    return [words(header), FLUSH, body]


@rule("calc_body")
def calc_body(node: Node) -> Doc:
    """Terms and hints stand one level in, and operators level with `calc`."""
    opener, inside, closer = brackets(node)
    lines: list[Doc] = []
    for line in inside:
        gap = HARD_OR_BLANK if lines else HARD
        lines.append([gap, line] if _is_operator(line) else indent(gap, line))
    return group(opener, lines, HARD, closer) if lines else node.children


@rule.authored("calc_body")
def calc_with_terms_beside(node: Node) -> Doc | None:
    """A term stays beside its operator. All terms then start after the widest such."""
    opener, inside, closer = brackets(node)
    widths = {
        term: len(operator.text)
        for operator, term in pairwise(inside)
        if isinstance(operator, Token)
        and term.kind == "calc_term"
        and trails_code(term)
    }
    if not widths:
        return None
    widest = max(widths.values())
    lines: list[Doc] = []
    for line in inside:
        gap: Doc = HARD_OR_BLANK if lines else HARD
        if line in widths:
            gap = [PADDING] * (widest - widths[line]) + [SPACE]
        lines.append(
            [gap, line] if _is_operator(line) else shift(widest + 1, gap, line)
        )
    return group(opener, lines, HARD, closer)


def _is_operator(line: Element) -> bool:
    return line.kind not in ("calc_term", "hint", "calc")


@rule("calc_term")
def calc_term(node: Node) -> Doc:
    """An operator level with the terms would seem to start one."""
    value, semicolon = node.children
    return [STAIRCASE.operand(value, 1), semicolon]


@rule("calc_step")
def calc_step(node: Node) -> Doc:
    operator, hint = node.children
    return [operator, SPACE, align(hint)]
