"""Applications, lambdas, and the expressions that brackets enclose."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import applied, comma_list, definition, operands
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, align, group, hang, hug, indent
from rules.toolkit.elements import split_before
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import below, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("postfix", "section_path", "fraction")(touching_words)


@rule("application")
def application(node: Node) -> Doc:
    """A lambda that comes first or last may span lines beside the other arguments."""
    elements = node.children
    function, first, last = elements[0], elements[1], elements[-1]
    if last.kind == "lambda":
        head = applied(elements[:-1]) if len(elements) > 2 else function
        return hang(head, indent(LINE, hug(unaligned_lambda(last))))
    if len(elements) == 2 or sum([_is_lambda(element) for element in elements]) != 1:
        return applied(elements)
    if _is_lambda(first):
        return [function, SPACE, hang(first, group(LINE, operands(elements[2:])))]
    if _is_lambda(last):
        return [function, SPACE, hang(operands(elements[1:-1]), LINE, hug(last))]
    return applied(elements)


def _is_lambda(argument: Element) -> bool:
    if argument.kind != "parenthesised":
        return False
    return len(argument.children) == 3 and argument.children[1].kind == "lambda"


@rule("lambda")
def lambda_(node: Node) -> Doc:
    return align(unaligned_lambda(node))


def unaligned_lambda(node: Element) -> Doc:
    """A lambda whose body goes one step in from the margin that is in force."""
    backslash, arrow, body = node.children[0], node.children[-2], node.children[-1]
    parameters, result = split_before(node.children[1:-2], (":",))
    head: Doc = parameters
    if result:
        head = align(group(operands(parameters), group(LINE, words(result))))
    elif len(parameters) > 1:
        head = align(group(operands(parameters)))
    return [backslash, head, SPACE, arrow, below(body)]


@rule("parenthesised")
def parenthesised(node: Node) -> Doc:
    elements = node.children
    if len(elements) <= 3:
        return elements
    opener, value, operator = elements[:3]
    if operator.kind == ",":
        return comma_list(elements)
    return [opener, value, SPACE, operator, elements[3]]


@rule("section")
def section(node: Node) -> Doc:
    return [node.children[0], words(node.children[1:-1]), node.children[-1]]


@rule("array")
def array(node: Node) -> Doc:
    return node.children if len(node.children) == 3 else comma_list(node.children)


@rule("field")
def field(node: Node) -> Doc:
    return definition(node.children)


@rule("index")
def index(node: Node) -> Doc:
    return node.children if len(node.children) <= 3 else aligned_list(node)


@rule("slice")
def slice_(node: Node) -> Doc:
    elements = node.children
    parts: list[Doc] = [elements[0]]
    for position in range(1, len(elements)):
        if position > 1 and elements[position].kind != ":":
            parts.append(SOFT)
        parts.append(elements[position])
    return hang(parts)
