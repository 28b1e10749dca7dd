"""Modules, types, members and their specifications."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.dafny.parts import (
    after_keywords,
    assigned_value,
    assignment,
    clause,
    specification,
)
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    LINE,
    SOFT,
    SPACE,
    Doc,
    group,
    indent,
    joint,
    opening,
    paragraph,
    shift,
)
from rules.toolkit.elements import (
    Elements,
    brackets,
    cut,
    one,
    sole_item,
    starts_after_comment,
)
from rules.toolkit.lists import bracketed, bracketed_list, short_list
from rules.toolkit.operators import Chain, hanging_chain, trailing_operators
from rules.toolkit.shapes import (
    below_or_beside,
    beside,
    body_below,
    braced_block,
    enclosed,
    joined,
    one_line_block,
    source_file,
    spaced_words,
    touching_words,
    with_clauses,
    words,
)
from rules.toolkit.special import BEFORE_BODY, LINE_OR_BLANK, before_operator
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PARAMETERS: Final = ("type_parameters", "depth", "parameters")

rule("clause")(specification)
rule("declarations", "members")(braced_block)
rule("include", "import", "type_parameter", "clause_label")(spaced_words)
rule("returns", "result")(spaced_words)
rule("qualified_name", "module_view", "declared_name", "variant_name")(touching_words)
rule("ordinal_type", "characteristic", "at_attribute", "named_type")(touching_words)
rule("attribute_opener")(touching_words)
rule("list_clause", "extends", "export_clause")(clause)
rule("constraint", "witness")(clause)
rule("field")(assignment)
rule("arrow_type")(hanging_chain)
rule("file")(source_file)
rule("export_names", "type_parameters", "type_arguments", "characteristics")(short_list)
rule("fields", "tuple_type", "patterns")(bracketed_list)


@rule("annotated")
def annotated(node: Node) -> Doc:
    return paragraph(joined(HARD, node.children))


@rule("constant")
def constant(node: Node) -> Doc:
    """Unlike a local's value, a constant's may stand where a function's body does."""
    return assignment(node, joint(LINE))


@rule("module", "class")
def container(node: Node) -> Doc:
    header, parents, body = cut(node, ("relation", "parents"), "body")
    wrapped: Doc = indent(opening(LINE), words(parents)) if parents else []
    return paragraph(words(header), group(wrapped, LINE), BEFORE_BODY, body)


@rule("export")
def export(node: Node) -> Doc:
    header, clauses = cut(node, "clauses")
    if len(clauses) == 1:
        return [words(header), body_below(clauses)]
    return with_clauses(words(header), clauses, None)


@rule("datatype")
def datatype(node: Node) -> Doc:
    header, constructors, members, semicolon = cut(
        node, ("|", "constructors"), "body", ";"
    )
    if len(constructors) == 1:
        definition: Doc = beside(constructors, joint(LINE))
    else:
        definition = indent(_alternatives(constructors))
    return _with_members([words(header), definition], members, semicolon)


def _alternatives(constructors: Elements) -> Doc:
    """A bar starts each line. A bar before the first holds them open.

    If comments follow the bars, they are about what precedes them, so bars end lines.
    """
    if constructors and constructors[0].kind != "|":
        chain = Chain(constructors)
        if any(starts_after_comment(right) for _, right in chain.links()):
            return [
                opening(LINE),
                chain.first,
                trailing_operators(chain, LINE_OR_BLANK),
            ]
    lines: list[Doc] = []
    for element in constructors:
        if element.kind == "|":
            lines += [before_operator(LINE_OR_BLANK) if lines else HARD, element, SPACE]
        else:
            # With no bar of its own, the first lines up with the others.
            lines.append(shift(2, [] if lines else opening(LINE), group(element)))
    return lines


def _with_members(definition: Doc, members: Elements, semicolon: Elements) -> Doc:
    if members:
        return paragraph(group(definition, LINE), FLUSH, members)
    return paragraph(definition, semicolon)


@rule("constructor")
def constructor(node: Node) -> Doc:
    header, fields = cut(node, "parameters")
    return [words(header), fields]


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    header, type_, clauses, members, semicolon = cut(
        node, "type", "clauses", "body", ";"
    )
    definition: list[Doc] = [words(header)]
    if type_:
        definition.append(below_or_beside(type_, joint(LINE)))
    if clauses:
        definition.append(indent([[opening(LINE), clause] for clause in clauses]))
    if members:
        return _with_members(definition, members, semicolon)
    return group(definition, semicolon)


@rule("callable")
def callable_(node: Node) -> Doc:
    """The result moves down before the parameters break. Either moves the `{`."""
    _, result, clauses, _, method = cut(node, "result", "clauses", "body", "by")
    signature, body = _signature(node), node.part("body")
    wrapped: Doc = []
    if result:
        line = SOFT if one(node, "result").kind == "result" else LINE
        wrapped = indent(opening(line), words(result))
    if body is None:
        return paragraph(with_clauses([signature, group(wrapped)], clauses, None))
    by_method: Doc = [FLUSH, words(method)] if method else []
    if clauses:
        bodies: Doc = [body, by_method]
        return paragraph(with_clauses([signature, group(wrapped)], clauses, bodies))
    brace_line: Doc = group(wrapped, LINE) if result else []
    if _is_constant(body) and not method:
        beside_header = enclosed(*brackets(body), LINE)
        return paragraph(signature, brace_line, BEFORE_BODY, beside_header)
    return paragraph(signature, brace_line, BEFORE_BODY, body, by_method)


def _is_constant(body: Element) -> bool:
    return body.kind == "function_body" and isinstance(sole_item(body), Token)


def _signature(node: Node) -> Doc:
    keywords, attributed, parameters, _ = cut(
        node, "attributes", _PARAMETERS, ("result", "clauses", "body")
    )
    if not attributed:
        return [words(keywords), parameters]
    *attributes, last = attributed
    start: Doc = [words(keywords), [body_below(each) for each in attributes]]
    if node.parts("name"):
        # A name that starts a line takes its parameters along.
        return [start, beside([last, parameters], joint(LINE))]
    # An anonymous constructor's parameters must not touch its attributes.
    return [start, body_below(last), [SPACE, parameters] if parameters else ()]


@rule("function_body")
def function_body(node: Node) -> Doc:
    return one_line_block(node) if sole_item(node) else braced_block(node)


@rule("parameters")
def parameters_(node: Node) -> Doc:
    return bracketed(node, packed=True)


@rule("parameter")
def parameter(node: Node) -> Doc:
    declared, default = cut(node, "value")
    return [words(declared), [assigned_value(value) for value in default]]


@rule("attribute")
def attribute(node: Node) -> Doc:
    opener, name, values, closer = cut(node, "name", "value", "}")
    return [opener, after_keywords(name, values), closer]
