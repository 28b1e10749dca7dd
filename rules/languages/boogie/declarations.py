"""Declarations, their clauses and attributes, and types."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.parts import after_keywords, clause, with_attributes
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    LINE,
    SPACE,
    TIGHT,
    Doc,
    group,
    indent,
    joint,
    opening,
    paragraph,
)
from rules.toolkit.elements import cut, one
from rules.toolkit.lists import bracketed, hanging_list, short_list
from rules.toolkit.shapes import (
    below,
    beside,
    block,
    body_below,
    enclosed,
    opened,
    spaced_words,
    stacked,
    touching_words,
    with_clauses,
    words,
    wrapping,
)
from rules.toolkit.special import BEFORE_BODY, LINE_OR_BLANK, unless_lone
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_CIVL_KEYWORDS: Final = frozenset("yield async action left right both atomic".split())
_BARE_TYPES: Final = frozenset({"NAME", "int", "real", "bool"})
_AFTER_SIGNATURE: Final = (";", "end", "clauses", "body", "axioms")
_BEFORE_COLON: Final = unless_lone(joint(TIGHT))

rule("parent", "using", "result", "returns", "where", "applied_type")(spaced_words)
rule("constructor", "map_type")(touching_words)
rule("axiom", "clause", "variables", "types")(clause)
rule("type_parameters", "key_types")(short_list)


@rule("file")
def file(node: Node) -> Doc:
    """No blank line is added between a procedure and the implementation after it."""
    items: list[Doc] = []
    above: Element | None = None
    for item in node.children:
        if above is not None and _implements(item, above):
            items[-1] = paragraph(above, LINE_OR_BLANK, item)
        else:
            items.append(item)
        above = item
    return stacked(items)


def _implements(item: Element, above: Element) -> bool:
    if item.kind != "procedure" or above.kind != "procedure" or above.parts("body"):
        return False
    name, declared = one(item, "name").first_token, one(above, "name").first_token
    return bool(item.parts("body")) and name.text == declared.text


@rule("constants")
def constants(node: Node) -> Doc:
    keyword, attributes, names, order, semicolon, axioms = cut(
        node, "attributes", ("modifiers", "name"), "order", "end", "axioms"
    )
    subject = [words(names), wrapping(order)]
    declared: Doc = [keyword, SPACE, subject]
    if attributes:
        declared = [with_attributes(keyword, attributes), below(subject)]
    return paragraph(declared, FLUSH, axioms) if axioms else [declared, semicolon]


@rule("order")
def order(node: Node) -> Doc:
    keyword, parents = cut(node, ("parents", "complete"))
    return after_keywords(keyword, (), parents)


@rule("uses")
def uses(node: Node) -> Doc:
    keyword, opener, axioms, closer = cut(node, "{", "declarations", "}")
    return [keyword, FLUSH, block(opener, axioms, closer)]


@rule("typed_names")
def typed_names(node: Node) -> Doc:
    names, colon, type_, where = cut(node, ":", "type", "clauses")
    return [hanging_list(names), colon, SPACE, type_, wrapping(where)]


@rule("attributed")
def attributed(node: Node) -> Doc:
    first, *others = node.children
    return [first, wrapping(tuple(others))]


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    header, type_ = cut(node, "type")
    return [words(header), wrapping(type_)]


@rule("datatype")
def datatype(node: Node) -> Doc:
    return paragraph(_signature(node), FLUSH, node.parts("body"))


@rule("constructors")
def constructors(node: Node) -> Doc:
    return bracketed(node, edge=LINE)


@rule("function")
def function(node: Node) -> Doc:
    """A body too long for the header's line tries the next, braces and all."""
    _, semicolon, body, axioms = cut(node, "end", "body", "axioms")
    signature = _signature(node)
    if semicolon:
        return [signature, semicolon]
    if body:
        signature = group(signature, LINE, paragraph(body))
    return paragraph(signature, FLUSH, axioms) if axioms else signature


@rule("function_body")
def function_body(node: Node) -> Doc:
    opener, value, closer = node.children
    return enclosed(opener, value, closer, LINE)


@rule("procedure", "named_invariant")
def procedure(node: Node) -> Doc:
    _, semicolon, clauses, body = cut(node, ";", "clauses", "body")
    specified = with_clauses([_signature(node), semicolon], clauses, None)
    line = HARD if semicolon or clauses else opening(HARD)
    whole = [specified, [line, BEFORE_BODY, opened(*body)] if body else []]
    # Civl programs often set an action directly against the procedure that refines it.
    return group(whole) if node.first_token.kind in _CIVL_KEYWORDS else paragraph(whole)


@rule("refined_action")
def refined_action(node: Node) -> Doc:
    header, body = cut(node, "body")
    return group(words(header), HARD, opened(*body))


def _signature(node: Node) -> Doc:
    keywords, attributes, name, parameters, result, _ = cut(
        node,
        "attributes",
        "name",
        ("type_parameters", "parameters"),
        "result",
        _AFTER_SIGNATURE,
    )
    typed: Doc = parameters
    if result and one(node, "result").kind == "result":
        typed, result = [parameters, group(indent(_BEFORE_COLON, result))], ()
    returns = [body_below(part) for part in result]
    if not attributes:
        return [words(keywords + name), typed, returns]
    start = with_attributes(words(keywords), attributes)
    return [start, beside([name, typed], joint(LINE)), returns]


@rule("parameters")
def parameters(node: Node) -> Doc:
    return bracketed(node, literals=_BARE_TYPES, packed=True)


@rule("attribute")
def attribute(node: Node) -> Doc:
    start, arguments, closer = cut(node, "value", "}")
    if not arguments:
        return node.children
    # Civl writes a range of layers as one word: `{:layer 0,2}`.
    is_range = len(arguments) == 3 and one(node, "name").first_token.text == "layer"
    return [start, SPACE, arguments if is_range else hanging_list(arguments), closer]
