"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.c0.contracts import below_header, is_remark
from rules.languages.c0.operators import continued, indented_value
from rules.toolkit.branches import AFTER_BLOCK, Branch, branches
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    HARD_OR_BLANK,
    LINE,
    SPACE,
    Doc,
    align,
    group,
    indent,
    joint,
    opening,
    reluctant_hug,
)
from rules.toolkit.elements import (
    Elements,
    brackets,
    cut,
    ends_with,
    is_brief,
    split_before,
)
from rules.toolkit.shapes import (
    Statements,
    below,
    joined,
    one_line_block,
    opened,
    touching_words,
    words,
)
from rules.toolkit.special import BEFORE_REMARK, linked
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_COMPOUND: Final = frozenset({"if_statement", "loop"})
_ANNOTATIONS: Final = frozenset({"line_annotation", "block_annotation"})
_NOT_SIMPLE: Final = _COMPOUND | _ANNOTATIONS | {"block"}
_STATEMENTS: Final = Statements(simple="variable return jump", sharing="update check")

rule("jump", "check")(touching_words)


@rule("block")
def block(node: Node) -> Doc:
    opener, inside, closer = brackets(node)
    if not inside:
        return node.children
    if _STATEMENTS.is_one_line_block(node):
        return one_line_block(node)
    lines: list[Doc] = []
    for index, element in enumerate(inside):
        if is_remark(element) and _is_sole_annotation(inside, index):
            lines += [BEFORE_REMARK, element]
        else:
            gap = _STATEMENTS.between(inside[index - 1], element) if index else HARD
            lines += [gap, element]
    return group(opener, indent(lines), HARD, closer)


def _is_sole_annotation(statements: Elements, index: int) -> bool:
    """Neighbouring annotations must start in one column for `cc0 -w`."""
    around = statements[max(0, index - 1) : index + 2]
    return sum(element.kind in _ANNOTATIONS for element in around) == 1


@rule("variable")
def variable(node: Node) -> Doc:
    declared, value, end = cut(node, "value", "end")
    return [words(declared), _assigned(*value) if value else (), end]


@rule("update")
def update(node: Node) -> Doc:
    target, operator, value, end = cut(node, "operator", "value", "end")
    if not value:
        return [continued(*target), end]
    return [target, SPACE, operator, _assigned(*value), end]


def _assigned(value: Element) -> Doc:
    if is_brief(value):
        return [SPACE, value]
    if value.kind == "operand" and ends_with(value, ("arguments",)):
        # Beside the `=` or below it, the call's own lines count from one level in.
        return group(indent(LINE), reluctant_hug(indent(value)))
    return below(value)


@rule("return")
def return_(node: Node) -> Doc:
    keyword, value, semicolon = cut(node, "value", "end")
    if not value:
        return node.children
    [result] = value
    return [keyword, SPACE, indented_value(result), semicolon]


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    """An `else` follows a `}` on its line, and starts a line after anything else."""
    chain = branches(node)
    if len(chain) > 1 and all(_is_simple(branch) for branch in chain):
        # If one statement must go below its test, they all do.
        cases = [
            linked(_header(b, b.keywords), indent(joint(LINE), b.body)) for b in chain
        ]
        return group(joined(HARD, cases))
    parts: list[Doc] = []
    gap: Doc = ()
    for branch in chain:
        parts += [gap, _branch(branch, len(chain) > 1)]
        gap = AFTER_BLOCK if branch.body.kind == "block" else HARD
    return parts


def _is_simple(branch: Branch) -> bool:
    parts = (*branch.keywords, *branch.lead, branch.body)
    return not any(part.kind in _NOT_SIMPLE for part in parts)


def _header(branch: Branch, keywords: Elements) -> Doc:
    return [
        joined(FLUSH, keywords),
        [SPACE, _test(*branch.condition)] if branch.condition else (),
    ]


def _test(condition: Element) -> Doc:
    """What follows `if`, `while` or `for`. A chain stands under its first operand."""
    if condition.kind == "for_header":
        return condition
    opener, (value,), closer = brackets(condition)
    if value.kind in ("binary", "conditional"):
        return condition
    return [opener, indented_value(value), closer]


def _branch(branch: Branch, is_one_of_many: bool) -> Doc:
    """`if (c)`, `else if (c)` or `else`, and its body."""
    keywords, annotations = split_before(branch.keywords + branch.lead, _ANNOTATIONS)
    header = _header(branch, keywords)
    if is_one_of_many and branch.body.kind == "block" and not annotations:
        return [header, FLUSH, opened(branch.body)]
    line = HARD if branch.body.kind in _COMPOUND else joint(LINE)
    return _with_body(header, annotations, line, branch.body)


@rule("loop")
def loop(node: Node) -> Doc:
    (keyword, test), annotations, (body,) = cut(node, "clauses", "body")
    line = HARD if body.kind in _COMPOUND else opening(HARD)
    return _with_body([keyword, SPACE, _test(test)], annotations, line, body)


def _with_body(header: Doc, annotations: Elements, line: Doc, body: Element) -> Doc:
    """Annotations stand level with a `{`, or with a statement that has none."""
    if body.kind == "block":
        if not annotations:
            return [header, FLUSH, body]
        return group(header, below_header(annotations), HARD, body)
    if not annotations:
        return group(header, indent(line, body))
    # Indented one by one, or the rest would align under a kept trailing annotation.
    first, *rest = [*annotations, body]
    gap = BEFORE_REMARK if len(annotations) == 1 and is_remark(first) else HARD
    return group(header, indent(gap, first), [indent(HARD_OR_BLANK, e) for e in rest])


@rule("for_header")
def for_header(node: Node) -> Doc:
    opener, (start,), test, step, closer = cut(node, "start", "condition", "step", ")")
    parts: list[Doc] = [start, SPACE if start.kind == ";" else joint(LINE), test]
    if step:
        parts += [joint(LINE), step]
    return [opener, group(align(parts)), closer]
