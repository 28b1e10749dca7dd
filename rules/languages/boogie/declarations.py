"""Declarations, their clauses and attributes, and types."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.boogie.parts import after_keywords, attributes_end, with_attributes
from rules.toolkit.doc import (
    BEFORE_BODY,
    HARD,
    LINE,
    SEAM,
    SPACE,
    Doc,
    group,
    paragraph,
)
from rules.toolkit.elements import Elements, index_of, split_before, split_off
from rules.toolkit.lists import bracketed, hanging_list, short_list
from rules.toolkit.shapes import (
    below,
    beside,
    block,
    enclosed,
    opened,
    source_file,
    spaced_words,
    touching_words,
    with_clauses,
    words,
    wrapping,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_CLAUSES: Final = frozenset({"clause", "refined_action"})
_PREFIXES: Final = frozenset({"free", "hideable"})
_AFTER_NAME: Final = frozenset({"type_parameters", "parameters", "constructors"})
_CIVL_KEYWORDS: Final = frozenset("yield async action left right both atomic".split())
_BARE_TYPES: Final = frozenset({"NAME", "int", "real", "bool"})

rule("parent", "using", "result", "returns", "where", "applied_type")(spaced_words)
rule("constructor", "map_type")(touching_words)
rule("file")(source_file)
rule("type_parameters", "key_types")(short_list)


@rule("axiom", "clause", "variables", "types")
def clause(node: Node) -> Doc:
    elements = node.children
    keywords = 2 if elements[0].kind in _PREFIXES else 1
    return [after_keywords(elements[:-1], keywords), elements[-1]]


@rule("constants")
def constants(node: Node) -> Doc:
    elements, order = split_off(node.children[:-1], "order")
    elements, bare_order = split_off(elements, "extends")
    end = node.children[-1]
    start = attributes_end(elements, 1)
    subject = [words(elements[start:]), wrapping(order + bare_order)]
    declared: Doc = [elements[0], SPACE, subject]
    if start > 1:
        declared = [with_attributes(elements[0], elements[1:start]), below(subject)]
    return [declared, end] if end.kind == ";" else paragraph(declared, SEAM, end)


@rule("order")
def order(node: Node) -> Doc:
    return after_keywords(node.children, 1)


@rule("uses")
def uses(node: Node) -> Doc:
    elements = node.children
    return [elements[0], SEAM, block(elements[1], elements[2:-1], elements[-1])]


@rule("typed_names")
def typed_names(node: Node) -> Doc:
    elements = node.children
    if len(elements) == 3:
        return [elements[0], elements[1], SPACE, elements[2]]
    colon = index_of(elements, (":",))
    names = hanging_list(elements[:colon])
    declared = [names, elements[colon], SPACE, elements[colon + 1]]
    return [declared, wrapping(elements[colon + 2 :])]


@rule("attributed")
def attributed(node: Node) -> Doc:
    return [node.children[0], wrapping(node.children[1:])]


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    elements = node.children
    if elements[-2].kind == "=":
        return [words(elements[:-1]), below(elements[-1])]
    return words(elements)


@rule("datatype")
def datatype(node: Node) -> Doc:
    return paragraph(_signature(node.children[:-1]), SEAM, node.children[-1])


@rule("constructors")
def constructors(node: Node) -> Doc:
    return bracketed(node.children, edge=LINE)


@rule("function")
def function(node: Node) -> Doc:
    header, rest = split_before(node.children, (";", "function_body", "uses"))
    signature = _signature(header)
    if rest[0].kind == ";":
        return [signature, rest]
    bodies, axioms = split_off(rest, "uses")
    if bodies:
        # One group with the header: if either breaks, each brace has its own line.
        signature = group(signature, LINE, bodies)
    return paragraph(signature, [SEAM, axioms] if axioms else [])


@rule("function_body")
def function_body(node: Node) -> Doc:
    opener, value, closer = node.children
    return enclosed(opener, value, closer, LINE)


@rule("procedure", "named_invariant")
def procedure(node: Node) -> Doc:
    elements, body = split_off(node.children, "block")
    elements, clauses = split_before(elements, _CLAUSES)
    header, semicolon = split_off(elements, ";")
    specified = with_clauses([_signature(header), semicolon], clauses, None)
    whole = [specified, [HARD, BEFORE_BODY, opened(body[0])] if body else []]
    # Civl programs often set an action directly against the procedure that refines it.
    return group(whole) if header[0].kind in _CIVL_KEYWORDS else paragraph(whole)


@rule("refined_action")
def refined_action(node: Node) -> Doc:
    return group(words(node.children[:-1]), HARD, opened(node.children[-1]))


def _signature(header: Elements) -> Doc:
    """Keywords, attributes, the name, the parameters and the results."""
    header, returns = split_off(header, "returns")
    named, parameters = split_before(header, _AFTER_NAME)
    keywords, attributes = split_before(named[:-1], ("attribute",))
    if not attributes:
        return [words(named), parameters, wrapping(returns)]
    start = with_attributes(words(keywords), attributes)
    return [start, beside([named[-1], parameters]), wrapping(returns)]


@rule("parameters")
def parameters(node: Node) -> Doc:
    return bracketed(node.children, literals=_BARE_TYPES)


@rule("attribute")
def attribute(node: Node) -> Doc:
    elements = node.children
    arguments = elements[3:-1]
    if not arguments:
        return elements
    # Civl writes a range of layers as one word: `{:layer 0,2}`.
    is_range = len(arguments) == 3 and elements[2].first_token.text == "layer"
    listed = arguments if is_range else hanging_list(arguments)
    return [elements[:3], SPACE, listed, elements[-1]]
