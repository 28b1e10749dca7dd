"""Modules and module types. Their braces close at the margin, so nothing here hangs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import is_parted_by_comment
from rules.languages.futhark.types import defined_type
from rules.toolkit.doc import (
    FLUSH,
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
    paragraph,
)
from rules.toolkit.elements import Elements, brackets, cut, is_empty, one, split_before
from rules.toolkit.operators import Chain, leading_operators
from rules.toolkit.shapes import (
    below,
    body_below,
    braced_block,
    bracketed_words,
    joined,
    short_block,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_BODIES: Final = frozenset({"declarations", "specifications"})
_FIRST_TO_BREAK: Final = {
    "enclosed_module": "items",
    "module_parameter": "type",
    "refined": "base",
    "module_ascription": "value",
}

rule("enclosed_module")(touching_words)
rule("module_parameter")(bracketed_words)


@rule("declarations", "specifications")
def body(node: Node) -> Doc:
    """A single item may stay between its braces, as in `F {def n = 2}`."""
    return short_block(node, SOFT)


@rule("module", "module_type")
def module(node: Node) -> Doc:
    name, interface, equals, value = cut(
        node, ("parameters", "=", ":"), "operator", "body"
    )
    if not value:
        colon, type_ = interface
        return paragraph(words(name), colon, _bound(type_))
    header = group(words(name), _interface(interface))
    if is_parted_by_comment(equals, value) and not _has_body(*value):
        return paragraph(header, indent(LINE, equals, SPACE, hang(value)))
    return paragraph(header, SPACE, equals, _bound(*value))


def _interface(elements: Elements) -> Doc:
    """Parameters and a module type. The type moves down before the parameters do."""
    parameters, ascription = split_before(elements, (":",))
    parts: list[Doc] = [[joint(LINE), parameter] for parameter in parameters]
    if ascription:
        colon, type_ = ascription
        return [group(indent(parts)), indent(joint(LINE), colon, SPACE, _hugged(type_))]
    if parameters:
        *_, last = parameters
        parts[-1] = [joint(LINE), _hugged(last)]
    return indent(parts)


def _hugged(element: Element) -> Doc:
    return hug(element) if _has_body(element) else element


def _bound(value: Element) -> Doc:
    """What a name is bound to. A body opens beside the `=` and always spans lines."""
    if value.kind in _BODIES:
        return [FLUSH, braced_block(value)]
    return [SPACE, value] if _has_body(value) else body_below(value)


def _has_body(element: Element) -> bool:
    """Whether the first place where `element` would break is inside braces."""
    if element.kind in _FIRST_TO_BREAK:
        return _has_body(one(element, _FIRST_TO_BREAK[element.kind]))
    if element.kind == "module_application":
        return any(_has_body(child) for child in element.children)
    return element.kind in _BODIES and not is_empty(element)


@rule("open", "include")
def open_(node: Node) -> Doc:
    return paragraph(words(node.children))


@rule("module_parameters")
def module_parameters(node: Node) -> Doc:
    opener, parameters, closer = brackets(node)
    return [opener, align(group(joined(joint(LINE), parameters))), closer]


@rule("module_lambda")
def module_lambda(node: Node) -> Doc:
    backslash, header, body = cut(node, "parameters", "body")
    return [backslash, words(header, ()), _bound(*body)]


@rule("module_application")
def module_application(node: Node) -> Doc:
    functor, *arguments = node.children
    return [functor, [[SPACE, a] if _has_body(a) else below(a) for a in arguments]]


@rule("module_ascription")
def module_ascription(node: Node) -> Doc:
    chain = Chain(node.children)
    types: list[Doc] = [[colon, SPACE, type_] for colon, type_ in chain.links()]
    return _qualified(chain.first, types, _has_body(chain.last))


@rule("refined")
def refined(node: Node) -> Doc:
    return _qualified(one(node, "base"), node.parts("clauses"), False)


def _qualified(base: Element, clauses: Sequence[Doc], ends_in_body: bool) -> Doc:
    """A module and its types, or a module type and its refinements."""
    if ends_in_body or _has_body(base):
        return [base, SPACE, group(indent(joined(joint(LINE), clauses)))]
    return align(group(base, joint(LINE), joined(joint(LINE), clauses)))


@rule("refinement")
def refinement(node: Node) -> Doc:
    header, type_ = cut(node, "type")
    return defined_type(header, *type_)


@rule("functor_type")
def functor_type(node: Node) -> Doc:
    chain = Chain(node.children)
    return group(chain.first, leading_operators(chain))
