"""Statements."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.c0.contracts import below_header, is_remark
from rules.languages.c0.operators import continued
from rules.toolkit.branches import Branch, branches
from rules.toolkit.doc import (
    BEFORE_REMARK,
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SPACE,
    Doc,
    align,
    group,
    indent,
    row,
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
    below,
    below_or_beside,
    joined,
    opened,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_COMPOUND: Final = frozenset({"if_statement", "loop"})
_ANNOTATIONS: Final = frozenset({"line_annotation", "block_annotation"})
_NOT_SIMPLE: Final = _COMPOUND | _ANNOTATIONS | {"block"}

rule("jump", "check")(touching_words)


@rule("block")
def block(node: Node) -> Doc:
    opener, inside, closer = brackets(node)
    if not inside:
        return node.children
    lines: list[Doc] = []
    for element in inside:
        gap = HARD_OR_BLANK if lines else HARD
        lines += [BEFORE_REMARK if is_remark(element) else gap, element]
    return group(opener, indent(lines), HARD, closer)


@rule("variable")
def variable(node: Node) -> Doc:
    declared, value, end = cut(node, "value", "end")
    return [words(declared), _assigned(*value) if value else (), end]


@rule("update")
def update(node: Node) -> Doc:
    (target,), operator, value, end = cut(node, "operator", "value", "end")
    if not value:
        return [continued(target), end]
    return [target, SPACE, operator, _assigned(*value), end]


def _assigned(value: Element) -> Doc:
    if is_brief(value):
        return [SPACE, value]
    is_call = value.kind == "operand" and ends_with(value, ("arguments",))
    return below_or_beside(value) if is_call else below(value)


@rule("return")
def return_(node: Node) -> Doc:
    keyword, value, semicolon = cut(node, "value", "end")
    return [keyword, SPACE, continued(*value), semicolon] if value else node.children


@rule("if_statement")
def if_statement(node: Node) -> Doc:
    """An `else` follows a `}` on its line, and starts a line after anything else."""
    chain = branches(node)
    if len(chain) > 1 and all(_is_simple(branch) for branch in chain):
        # If one statement must go below its test, they all do.
        rows = [row(_header(b, b.keywords), indent(LINE, b.body)) for b in chain]
        return group(joined(HARD, rows))
    parts: list[Doc] = []
    gap: Doc = ()
    for branch in chain:
        parts += [gap, _branch(branch, len(chain) > 1)]
        gap = SEAM if branch.body.kind == "block" else HARD
    return parts


def _is_simple(branch: Branch) -> bool:
    parts = (*branch.keywords, *branch.lead, branch.body)
    return not any(part.kind in _NOT_SIMPLE for part in parts)


def _header(branch: Branch, keywords: Elements) -> Doc:
    return [
        joined(SEAM, keywords),
        [SPACE, branch.condition] if branch.condition else (),
    ]


def _branch(branch: Branch, is_one_of_many: bool) -> Doc:
    """`if (c)`, `else if (c)` or `else`, and its body."""
    keywords, annotations = split_before(branch.keywords + branch.lead, _ANNOTATIONS)
    header = _header(branch, keywords)
    if is_one_of_many and branch.body.kind == "block" and not annotations:
        return [header, SEAM, opened(branch.body)]
    line = HARD if branch.body.kind in _COMPOUND else LINE
    return _with_body(header, annotations, line, branch.body)


@rule("loop")
def loop(node: Node) -> Doc:
    header, annotations, body = cut(node, "clauses", "body")
    return _with_body(words(header), annotations, HARD, *body)


def _with_body(header: Doc, annotations: Elements, line: Doc, body: Element) -> Doc:
    """Annotations stand level with a `{`, or with a statement that has none."""
    if body.kind == "block":
        if not annotations:
            return [header, SEAM, body]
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
    parts: list[Doc] = [start, SPACE if start.kind == ";" else LINE, test]
    if step:
        parts += [LINE, step]
    return [opener, group(align(parts)), closer]
