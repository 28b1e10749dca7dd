"""Shapes that Dafny's declarations, statements and expressions have in common."""

from __future__ import annotations

from typing import Final

from cst.tree import Element
from rules.toolkit.doc import BEFORE_BODY, HARD, LINE, SPACE, Doc, group, hang, indent
from rules.toolkit.elements import Elements, index_of
from rules.toolkit.lists import filled, separated
from rules.toolkit.shapes import (
    below,
    below_or_beside,
    beside,
    opened,
    stacked,
    with_clauses,
    words,
)

CLAUSES: Final = frozenset({"clause", "list_clause"})
_ASSIGNMENTS: Final = frozenset({":=", ":|", ":-"})
_BRACKETED_ENDS: Final = frozenset({"arguments", "display", "datatype_update", "cases"})
_BEFORE_VALUE: Final = frozenset({"attribute", "clause_label", "assert", "assume"})


def ends_in_brackets(value: Element) -> bool:
    """Whether `value` can start beside what precedes it and close at the margin."""
    if value.kind in ("postfix", "allocation", "collection", "match_expression"):
        return value.children[-1].kind in _BRACKETED_ENDS
    if value.kind == "parenthesised":
        return len(value.children) > 3
    return value.kind == "display"


def assigned_value(value: Element) -> Doc:
    """What follows `:=` or the like."""
    if value.kind in ("display", "collection", "lambda"):
        return beside(value)
    return below_or_beside(value) if ends_in_brackets(value) else below(value)


def after_keywords(elements: Elements, count: int) -> Doc:
    """`count` keywords, any attributes and label, then expressions that hang."""
    while count < len(elements) and elements[count].kind in _BEFORE_VALUE:
        count += 1
    if count == len(elements):
        return words(elements)
    return [words(elements[:count]), SPACE, hang(filled(elements[count:]))]


def assignment(elements: Elements) -> Doc:
    """Targets, with their keywords, and then any values."""
    index = index_of(elements, _ASSIGNMENTS)
    targets = names(elements[:index])
    if index == len(elements):
        return targets
    start = index + 1
    while elements[start].kind in _BEFORE_VALUE or (
        elements[start].kind == "expect" and start + 1 < len(elements)
    ):
        start += 1
    operator, values = words(elements[index:start]), elements[start:]
    if len(values) == 1:
        value = assigned_value(values[0])
    else:
        value = below(group(separated(values)))
    return [targets, SPACE, operator, value] if index else [operator, value]


def names(elements: Elements) -> Doc:
    """Words, which wrap after their commas if they must."""
    if index_of(elements, (",",)) == len(elements):
        return words(elements)
    return group(indent(filled(elements)))


def with_body(header: Doc, clauses: Elements, body: Element | None) -> Doc:
    """The `{` ends the header's line unless the header wraps or has clauses."""
    if body is None or clauses:
        return with_clauses(header, clauses, body and opened(body))
    return [group(header, LINE), BEFORE_BODY, body]


def unbraced_cases(cases: Elements) -> Doc:
    """Cases without braces stand level with their keyword."""
    return [HARD, stacked(cases)] if cases else []
