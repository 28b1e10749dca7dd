"""Modules and module types. Their braces close at the margin, so nothing here hangs."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.types import defined_type
from rules.toolkit.doc import (
    LINE,
    SEAM,
    SPACE,
    Doc,
    align,
    group,
    hug,
    indent,
    paragraph,
)
from rules.toolkit.elements import Elements, index_of
from rules.toolkit.operators import leading_operators
from rules.toolkit.shapes import below, block, enclosed, joined, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_BODIES: Final = frozenset({"declarations", "specifications"})

rule("enclosed_module")(touching_words)


@rule("declarations", "specifications")
def body(node: Node) -> Doc:
    """A single item may stay between its braces, as in `F {def n = 2}`."""
    elements = node.children
    if len(elements) == 3:
        return group(enclosed(elements[0], elements[1], elements[2]))
    return block(elements[0], elements[1:-1], elements[-1])


@rule("module", "module_type")
def module(node: Node) -> Doc:
    elements = node.children
    if elements[-2].kind == ":":
        name, colon, type_ = elements[:-2], elements[-2], elements[-1]
        return paragraph(words(name), colon, _bound(type_))
    count = 3 if node.kind == "module_type" else 2
    header = group(words(elements[:count]), _interface(elements[count:-2]))
    return paragraph(header, SPACE, elements[-2], _bound(elements[-1]))


def _interface(elements: Elements) -> Doc:
    """Parameters and a module type: beside the name, or one a line under it."""
    colon = index_of(elements, (":",))
    parts: list[Doc] = [[LINE, parameter] for parameter in elements[:colon]]
    if colon < len(elements):
        type_ = elements[-1]
        parts += [LINE, elements[colon], SPACE, _hugged(type_)]
    elif elements:
        parts[-1] = [LINE, _hugged(elements[-1])]
    return indent(parts)


def _hugged(element: Element) -> Doc:
    return hug(element) if _has_body(element) else element


def _bound(value: Element) -> Doc:
    """What a name is bound to. A body opens beside the `=` and always spans lines."""
    if value.kind in _BODIES:
        elements = value.children
        return [SEAM, block(elements[0], elements[1:-1], elements[-1])]
    return [SPACE, value] if _has_body(value) else below(value)


def _has_body(element: Element) -> bool:
    """Whether the first place where `element` would break is inside braces."""
    kind, children = element.kind, element.children
    if kind in ("enclosed_module", "module_parameter"):
        return _has_body(children[-2])
    if kind in ("refined", "module_ascription"):
        return _has_body(children[0])
    if kind == "module_application":
        return any([_has_body(child) for child in children])
    return kind in _BODIES and len(children) > 2


@rule("open", "include")
def open_(node: Node) -> Doc:
    return paragraph(words(node.children))


@rule("module_parameter")
def module_parameter(node: Node) -> Doc:
    opener, name, colon, type_, closer = node.children
    return [opener, name, colon, SPACE, type_, closer]


@rule("module_parameters")
def module_parameters(node: Node) -> Doc:
    elements = node.children
    return [elements[0], align(group(joined(LINE, elements[1:-1]))), elements[-1]]


@rule("module_lambda")
def module_lambda(node: Node) -> Doc:
    elements = node.children
    return [elements[0], words(elements[1:-1], ()), _bound(elements[-1])]


@rule("module_application")
def module_application(node: Node) -> Doc:
    parts: list[Doc] = [node.children[0]]
    for argument in node.children[1:]:
        parts.append([SPACE, argument] if _has_body(argument) else below(argument))
    return parts


@rule("module_ascription", "refined")
def qualified_module(node: Node) -> Doc:
    """A module and its types, or a module type and its refinements."""
    base, rest = node.children[0], node.children[1:]
    clauses: list[Doc] = list(rest)
    if node.kind == "module_ascription":
        clauses = [words(rest[index : index + 2]) for index in range(0, len(rest), 2)]
    if _has_body(base) or _has_body(rest[-1]):
        return [base, SPACE, group(indent(joined(LINE, clauses)))]
    return align(group(base, LINE, joined(LINE, clauses)))


@rule("refinement")
def refinement(node: Node) -> Doc:
    return [words(node.children[:-1]), defined_type(node.children[-1])]


@rule("functor_type")
def functor_type(node: Node) -> Doc:
    return group(node.children[0], leading_operators(node.children))
