"""Expressions other than operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.dafny.parts import after_keywords, assigned_value, assignment
from rules.toolkit.doc import (
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    group,
    hang,
    indent,
)
from rules.toolkit.elements import Elements, index_of, is_brief, split_before
from rules.toolkit.lists import aligned_list, bracketed, separated
from rules.toolkit.shapes import below, enclosed, spaced_words, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset(
    {"NUMBER", "STRING", "CHARACTER", "decimal", "true", "false", "NAME"}
)
_TABLE_ITEMS: Final = _LITERALS | {"binding"}
_HUGGED: Final = frozenset({"lambda", "display", "collection"})
_SUCH_THAT: Final = frozenset({"::", "•"})
_MIN_CHAINED_CALLS: Final = 3
_MAX_SHORT_PARAMETERS: Final = 3

rule("typed_name", "typed_label")(spaced_words)
rule("member", "call_label", "call_depth", "state_function", "collection")(
    touching_words
)
rule("decimal", "from_arrow", "field_location", "constructor_pattern")(touching_words)
rule("cardinality")(touching_words)


@rule("sequence")
def sequence(node: Node) -> Doc:
    """Lets, statements and lemma calls, one a line, and the value that they precede."""
    steps: list[Doc] = []
    for element in node.children:
        if steps and element.kind != ";":
            steps.append(HARD_OR_BLANK)
        steps.append(element)
    return hang(steps)


@rule("postfix")
def postfix(node: Node) -> Doc:
    elements = node.children
    if len(elements) < 2 * _MIN_CHAINED_CALLS:
        return elements
    calls = [i for i, element in enumerate(elements) if element.kind == "arguments"]
    if len(calls) < _MIN_CHAINED_CALLS:
        return elements
    links: list[Doc] = []
    for index in range(calls[0] + 1, len(elements)):
        follows_call = elements[index - 1].kind == "arguments"
        if follows_call and elements[index].kind == "member":
            links.append(SOFT)
        links.append(elements[index])
    return group(elements[: calls[0] + 1], indent(links))


@rule("arguments")
def arguments(node: Node) -> Doc:
    last = node.children[-2]
    if len(node.children) == 3 and is_brief(last):
        return node.children
    # The first place to break in a hug should be before its body.
    has_long_head = last.kind == "lambda" and not _has_short_head(last)
    return bracketed(node.children, hugged=() if has_long_head else _HUGGED)


def _has_short_head(lambda_: Element) -> bool:
    parameters = lambda_.children[0].children
    return len(lambda_.children) == 3 and len(parameters) // 2 <= _MAX_SHORT_PARAMETERS


@rule("display")
def display(node: Node) -> Doc:
    items = node.children[1:-1]
    is_table = all([is_brief(part) for item in items for part in item.children])
    return bracketed(node.children, literals=_TABLE_ITEMS if is_table else _LITERALS)


@rule("datatype_update")
def datatype_update(node: Node) -> Doc:
    return [node.children[0], bracketed(node.children[1:])]


@rule("binding")
def binding(node: Node) -> Doc:
    name, operator, value = node.children
    return [name, SPACE, operator, assigned_value(value)]


@rule("index")
def index(node: Node) -> Doc:
    opener, inside, closer = node.children[0], node.children[1:-1], node.children[-1]
    if len(inside) == 3 and inside[1].kind == ":=":
        return group(enclosed(opener, binding(Node("binding", inside)), closer))
    if index_of(inside, (",",)) < len(inside):
        return aligned_list(node)
    return node.children


@rule("allocation")
def allocation(node: Node) -> Doc:
    return [node.children[0], SPACE, node.children[1:]]


@rule("parenthesised")
def parenthesised(node: Node) -> Doc:
    if len(node.children) != 3:
        return bracketed(node.children)
    opener, inner, closer = node.children
    return [opener, hang(inner), closer]


@rule("lambda")
def lambda_(node: Node) -> Doc:
    parameters, clauses = node.children[0], node.children[1:-2]
    arrow, body = node.children[-2:]
    head: Doc = parameters
    if _has_short_head(node):
        head = _unbroken(parameters)
    if clauses:
        head = group(head, indent([[LINE, clause] for clause in clauses]))
    return [head, SPACE, arrow, below(body)]


def _unbroken(parameters: Element) -> Doc:
    listed = parameters.children
    return (
        [listed[0], separated(listed[1:-1], SPACE), listed[-1]]
        if listed
        else parameters
    )


@rule("lambda_clause")
def lambda_clause(node: Node) -> Doc:
    return after_keywords(node.children, 1)


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    elements = node.children
    parts: list[Doc] = []
    for start in range(0, len(elements) - 1, 5):
        keyword, condition, then, value, otherwise = elements[start : start + 5]
        test = group(keyword, SPACE, hang(condition), LINE)
        parts += [test, SEAM, then, _branch(value), LINE, otherwise, SEAM]
    return hang(parts[:-1], _branch(elements[-1]))


def _branch(value: Element) -> Doc:
    if value.kind == "parenthesised" and len(value.children) == 3:
        opener, inner, closer = value.children
        if inner.kind == "sequence":
            return [SPACE, group(enclosed(opener, inner, closer))]
    return indent(LINE, hang(value))


@rule("binding_guard")
def binding_guard(node: Node) -> Doc:
    return assignment(node.children)


@rule("quantifier", "comprehension")
def quantifier(node: Node) -> Doc:
    header, rest = split_before(node.children, _SUCH_THAT)
    if not rest:
        return hang(words(header))
    body = rest[1] if len(rest) == 2 else binding(Node("binding", rest[1:]))
    return hang(words(header), SPACE, rest[0], indent(LINE, hang(body)))


@rule("domain")
def domain(node: Node) -> Doc:
    """Plain variables fill their lines. A range, or what follows one, starts one."""
    parts: list[Doc] = []
    elements = node.children
    for position, element in enumerate(elements):
        if position == 0 or element.kind == ",":
            parts.append(element)
        elif element.kind == "range" or _follows_long_variable(elements, position):
            parts += [LINE, element]
        else:
            parts.append(group(LINE, element))
    return group(indent(parts))


def _follows_long_variable(elements: Elements, position: int) -> bool:
    if elements[position - 1].kind != ",":
        return False
    return elements[position - 2].kind in ("range", "drawn_variable")


@rule("drawn_variable")
def drawn_variable(node: Node) -> Doc:
    return after_keywords(node.children, 2)
