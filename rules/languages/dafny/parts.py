"""Shapes that Dafny's declarations, statements and expressions have in common."""

from __future__ import annotations

from typing import Final

from cst.source.gaps import is_authors_break
from cst.tree import Element, Node
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    LINE,
    SOFT,
    SPACE,
    Doc,
    Line,
    group,
    hang,
    indent,
    joint,
)
from rules.toolkit.elements import (
    Elements,
    cut,
    ends_with,
    has_comma,
    in_parentheses,
    one,
    sole_item,
)
from rules.toolkit.lists import filled, separated
from rules.toolkit.operators import JUNCTIONS
from rules.toolkit.shapes import (
    below,
    below_or_beside,
    beside,
    opened,
    short_block,
    stacked,
    with_clauses,
    words,
)
from rules.toolkit.special import BEFORE_BODY

_BLOCKS: Final = frozenset({"sequence", "bullets", "match_expression"})
_BRACKETED_ENDS: Final = frozenset({"arguments", "display", "datatype_update", "cases"})


def is_block(value: Element) -> bool:
    """Whether parentheses hold lines of their own, and so open and close as braces."""
    inner = in_parentheses(value)
    return inner is not None and inner.kind in _BLOCKS


def is_written_as_block(value: Element) -> bool:
    """Whether the author opened and closed parentheses as if they were braces."""
    inner = in_parentheses(value)
    if inner is None:
        return False
    return is_authors_break(inner.first_token) and is_authors_break(value.last_token)


def below_or_block(value: Element, line: Line = LINE) -> Doc:
    """As `below`, but the parenthesis of a block stays on the line."""
    return beside(short_block(value, SOFT)) if is_block(value) else below(value, line)


def ends_in_brackets(value: Element) -> bool:
    """Whether `value` can start beside what precedes it and close at the margin."""
    if value.kind in ("postfix", "allocation", "collection", "match_expression"):
        return ends_with(value, _BRACKETED_ENDS)
    if value.kind == "parenthesised":
        return len(value.children) > 3
    return value.kind == "display"


def assigned_value(value: Element, line: Line = LINE) -> Doc:
    """What follows `:=` or the like. A display or a lambda always opens beside it."""
    if value.kind in ("display", "collection", "lambda"):
        return beside(value)
    if ends_in_brackets(value):
        return below_or_beside(value, line)
    return below_or_block(value, line)


def after_keywords(keywords: Elements, values: Elements, gap: Line = SPACE) -> Doc:
    """Keywords, with any attributes and label, then expressions that hang."""
    return [words(keywords), gap, hang(filled(values))] if values else words(keywords)


def clause(node: Node) -> Doc:
    """The rule for keywords, the expressions that they introduce, and any ending."""
    keywords, values, end = cut(node, ("condition", "value", "items"), ("end", "body"))
    return [after_keywords(keywords, values, joint(SPACE)), _ending(end)]


def specification(node: Node) -> Doc:
    """As `clause`, but bullets start below the keyword."""
    keywords, values, end = cut(node, "condition", "end")
    if one(node, "condition").first_token.kind in JUNCTIONS:
        return group(words(keywords), indent(HARD, separated(values)), end)
    return clause(node)


def assignment(node: Node, line: Line = LINE) -> Doc:
    """The rule for targets, with their keywords, any values, and any ending."""
    targets, operator, values, end = cut(node, "operator", "value", "end")
    if not operator:
        return [_names(targets), _ending(end)]
    start: Doc = [_names(targets), SPACE] if targets else ()
    symbol, *keywords = operator
    if keywords and symbol.kind == ":-":
        return [start, symbol, _checked(tuple(keywords), values), _ending(end)]
    if len(values) == 1:
        [sole_value] = values
        value = assigned_value(sole_value, line)
    else:
        value = below(group(separated(values)))
    return [start, words(operator), value, _ending(end)]


def _checked(keywords: Elements, values: Elements) -> Doc:
    """After `:-`, an `expect` or the like stays beside its value."""
    if len(values) == 1 and ends_in_brackets(*values):
        return beside(words(keywords + values))
    return below(after_keywords(keywords, values))


def _names(elements: Elements) -> Doc:
    """Words, which wrap after their commas if they must."""
    return group(indent(filled(elements))) if has_comma(elements) else words(elements)


def _ending(end: Elements) -> Doc:
    """A `;`, or a block after any `by`. One simple statement may stay on the line."""
    if len(end) < 2:
        return [part if part.kind == ";" else [FLUSH, part] for part in end]
    by, proof = end
    statement = sole_item(proof)
    is_simple = statement is not None and ends_with(statement, (";",))
    return [group(joint(FLUSH), by), FLUSH, short_block(proof) if is_simple else proof]


def with_body(header: Doc, clauses: Elements, body: Element | None) -> Doc:
    """The `{` ends the header's line unless the header wraps or has clauses."""
    if body is None or clauses:
        return with_clauses(header, clauses, body and opened(body))
    return [group(header, LINE), BEFORE_BODY, body]


def unbraced_cases(cases: Elements) -> Doc:
    """Cases without braces stand level with their keyword."""
    return [HARD, stacked(cases)] if cases else []
