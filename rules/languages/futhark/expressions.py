"""Applications, lambdas, and the expressions that brackets enclose."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import applied, comma_list, definition, operands
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, align, group, hang, hug, indent
from rules.toolkit.elements import cut, has_comma, sole_item
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import below, bracketed_words, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("postfix", "section_path", "fraction")(touching_words)
rule("section")(bracketed_words)


@rule("application")
def application(node: Node) -> Doc:
    """A lambda that comes first or last may span lines beside the other arguments."""
    function, arguments = node.children[0], node.children[1:]
    first, last = arguments[0], arguments[-1]
    if last.kind == "lambda":
        head = applied(function, arguments[:-1]) if last is not first else function
        return hang(head, indent(LINE, hug(unaligned_lambda(last))))
    if last is first or sum([_is_lambda(part) for part in node.children]) != 1:
        return applied(function, arguments)
    if _is_lambda(first):
        return [function, SPACE, hang(first, group(LINE, operands(arguments[1:])))]
    if _is_lambda(last):
        return [function, SPACE, hang(operands(arguments[:-1]), LINE, hug(last))]
    return applied(function, arguments)


def _is_lambda(argument: Element) -> bool:
    inner = sole_item(argument) if argument.kind == "parenthesised" else None
    return inner is not None and inner.kind == "lambda"


@rule("lambda")
def lambda_(node: Node) -> Doc:
    return align(unaligned_lambda(node))


def unaligned_lambda(node: Element) -> Doc:
    """A lambda whose body goes one step in from the margin that is in force."""
    backslash, parameters, result, arrow, body = cut(
        node, ("type_parameters", "parameters"), ":", "->", "body"
    )
    head: Doc = parameters
    if result:
        head = align(group(operands(parameters), group(LINE, words(result))))
    elif len(parameters) > 1:
        head = align(group(operands(parameters)))
    return [backslash, head, SPACE, arrow, below(body)]


@rule("parenthesised")
def parenthesised(node: Node) -> Doc:
    """Parentheses, a tuple, or a section such as `(1 +)`."""
    return comma_list(node) if has_comma(node.children) else bracketed_words(node)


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
    parts: list[Doc] = []
    for position, element in enumerate(node.children):
        if position > 1 and element.kind != ":":
            parts.append(SOFT)
        parts.append(element)
    return hang(parts)
