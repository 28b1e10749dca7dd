"""Applications, lambdas, and the expressions that brackets enclose."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import (
    applied,
    comma_list,
    definition,
    operands,
    with_arguments,
)
from rules.toolkit.doc import (
    LINE,
    SOFT,
    SPACE,
    Doc,
    align,
    group,
    hang,
    hug,
    indent,
    joint,
)
from rules.toolkit.elements import cut, fits_in, has_comma, in_parentheses, sole_item
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import (
    body_below,
    bracketed_words,
    joined,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# With the space after it, a lambda then starts less than 16 columns in.
_MAX_BEFORE_LAMBDA: Final = 14

rule("postfix", "section_path", "fraction")(touching_words)
rule("section")(bracketed_words)


@rule("application")
def application(node: Node) -> Doc:
    """A lambda that comes last may span lines beside the other arguments."""
    function, *others, last = node.children
    if last.kind == "lambda":
        return _with_trailing(node, unaligned_lambda(last))
    if not _is_lambda(last) or any(_is_lambda(part) for part in (function, *others)):
        return applied(function, (*others, last))
    if not fits_in((function, *others), _MAX_BEFORE_LAMBDA):
        opener, inner, closer = last.children
        return _with_trailing(node, [opener, unaligned_lambda(inner), closer])
    if not others:
        return applied(function, (last,))
    return with_arguments(function, joined(joint(LINE), [*others, hug(last)]))


def _with_trailing(node: Node, lambda_: Doc) -> Doc:
    """An application whose last argument has its body a level in from the function."""
    function, *others, _ = node.children
    head = applied(function, tuple(others)) if others else function
    return hang(head, indent(joint(LINE), hug(lambda_)))


def _is_lambda(argument: Element) -> bool:
    inner = in_parentheses(argument)
    return inner is not None and inner.kind == "lambda"


@rule("lambda")
def lambda_(node: Node) -> Doc:
    return align(unaligned_lambda(node))


def unaligned_lambda(node: Element) -> Doc:
    """A lambda whose body goes one level in from the margin that is in force."""
    backslash, parameters, result, arrow, body = cut(
        node, ("type_parameters", "parameters"), ":", "->", "body"
    )
    head: Doc = parameters
    if result:
        head = align(group(operands(parameters), group(joint(LINE), words(result))))
    elif len(parameters) > 1:
        head = align(group(operands(parameters)))
    return [backslash, head, SPACE, arrow, body_below(body)]


@rule("array")
def array(node: Node) -> Doc:
    return node.children if sole_item(node) else comma_list(node)


@rule("field")
def field(node: Node) -> Doc:
    name, value = cut(node, "value")
    return definition(name, value)


@rule("index")
def index(node: Node) -> Doc:
    return aligned_list(node) if has_comma(node.children) else node.children


@rule("slice")
def slice_(node: Node) -> Doc:
    """In `i + 1:j` the colon would seem to bind tighter than the sum."""
    bounds = [element for element in node.children if element.kind != ":"]
    is_spaced = len(bounds) > 1 and any(is_compound(bound) for bound in bounds)
    parts: list[Doc] = []
    previous = ":"
    for position, element in enumerate(node.children):
        if element.kind != ":" and position > 1:
            parts.append(LINE if is_spaced else SOFT)
        elif is_spaced and position and element.kind != previous:
            parts.append(SPACE)
        parts.append(element)
        previous = element.kind
    return hang(parts)


def is_compound(bound: Element) -> bool:
    return bound.kind in ("binary", "application")
