"""Modules, types, members and their specifications."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.dafny.parts import (
    CLAUSES,
    after_keywords,
    assigned_value,
    assignment,
)
from rules.toolkit.doc import (
    BEFORE_BODY,
    HARD,
    LINE,
    LINE_OR_BLANK,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    group,
    hang,
    indent,
    paragraph,
    shift,
)
from rules.toolkit.elements import Elements, index_of, split_before, split_off
from rules.toolkit.lists import bracketed_list, short_list
from rules.toolkit.operators import leading_operators
from rules.toolkit.shapes import (
    below,
    below_or_beside,
    braced_block,
    joined,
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

_SIGNATURE: Final = frozenset({"ordinal_type", "parameters", "type_parameters"})
_AFTER_PARAMETERS: Final = CLAUSES | {"returns", "result", "block", "function_body"}
_BODIES: Final = frozenset({"block", "function_body"})

rule("declarations", "members", "function_body")(braced_block)
rule("include", "import", "type_parameter", "clause_label")(spaced_words)
rule("returns", "result")(spaced_words)
rule("qualified_name", "module_view", "declared_name", "variant_name")(touching_words)
rule("ordinal_type", "characteristic", "at_attribute", "named_type")(touching_words)
rule("attribute_opener")(touching_words)
rule("file")(source_file)
rule("export_names", "type_parameters", "type_arguments", "characteristics")(short_list)
rule("parameters", "fields", "tuple_type", "patterns")(bracketed_list)


@rule("annotated")
def annotated(node: Node) -> Doc:
    return paragraph(joined(HARD, node.children))


@rule("module", "class")
def container(node: Node) -> Doc:
    header, parents = split_before(
        node.children[:-1], ("extends", "refines", "replaces")
    )
    wrapped: Doc = indent(LINE, words(parents)) if parents else []
    return paragraph(
        words(header), group(wrapped, LINE), BEFORE_BODY, node.children[-1]
    )


@rule("extends", "export_clause")
def keyword_and_names(node: Node) -> Doc:
    return after_keywords(node.children, 1)


@rule("export")
def export(node: Node) -> Doc:
    header, clauses = split_before(node.children, ("export_clause",))
    if len(clauses) == 1:
        return [words(header), below(clauses)]
    return with_clauses(words(header), clauses, None)


@rule("datatype")
def datatype(node: Node) -> Doc:
    elements, semicolon = split_off(node.children, ";")
    elements, members = split_off(elements, "members")
    start = index_of(elements, ("=",)) + 1
    if start < len(elements) and elements[start].kind == "...":
        start += 1
    header, constructors = words(elements[:start]), elements[start:]
    if len(constructors) == 1:
        return _with_members(
            [header, below_or_beside(constructors)], members, semicolon
        )

    lines: list[Doc] = []
    for index, element in enumerate(constructors):
        if element.kind == "|":
            lines += [LINE_OR_BLANK if index else HARD, element, SPACE]
        else:
            # With no bar of its own, the first lines up with the others.
            lines.append(shift(2, [] if index else LINE, group(element)))
    return _with_members([header, indent(lines)], members, semicolon)


def _with_members(definition: Doc, members: Elements, semicolon: Elements) -> Doc:
    if members:
        return paragraph(group(definition, LINE), SEAM, members)
    return paragraph(definition, semicolon)


@rule("constructor")
def constructor(node: Node) -> Doc:
    header, fields = split_off(node.children, "fields")
    return [words(header), fields]


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    elements, semicolon = split_off(node.children, ";")
    elements, members = split_off(elements, "members")
    elements, conditions = split_before(elements, ("constraint", "witness"))
    definition: Doc = words(elements)
    if len(elements) > 2 and elements[-2].kind == "=":
        definition = [words(elements[:-1]), below_or_beside(elements[-1])]
    if conditions:
        definition = [definition, indent(LINE, joined(LINE, conditions))]
    if members:
        return _with_members(definition, members, semicolon)
    return group(definition, semicolon)


@rule("constraint", "witness", "range")
def condition(node: Node) -> Doc:
    return after_keywords(node.children, len(node.children) - 1)


@rule("field", "constant")
def field(node: Node) -> Doc:
    elements, semicolon = split_off(node.children, ";")
    return [assignment(elements), semicolon]


@rule("callable")
def callable_(node: Node) -> Doc:
    header, rest = split_before(node.children, _AFTER_PARAMETERS)
    specification, bodies = split_before(rest, _BODIES)
    result, clauses = split_before(specification, CLAUSES)
    signature = _signature(header)
    wrapped: Doc = []
    if result:
        wrapped = indent(SOFT if result[0].kind == "result" else LINE, words(result))
    if not bodies:
        return paragraph(with_clauses([signature, group(wrapped)], clauses, None))
    by_method: Doc = [SEAM, words(bodies[1:])] if bodies[1:] else []
    if clauses:
        body: Doc = [opened(bodies[0]), by_method]
        return paragraph(with_clauses([signature, group(wrapped)], clauses, body))
    brace_line: Doc = group(wrapped, LINE) if result else []
    return paragraph(signature, brace_line, BEFORE_BODY, bodies[0], by_method)


def _signature(header: Elements) -> Doc:
    """Keywords, attributes, the name and the parameters."""
    name, parameters = split_before(header, _SIGNATURE)
    keywords, attributed = split_before(name, ("attribute",))
    # An anonymous constructor's parameters must not touch its attributes.
    gap = [SPACE] if name[-1].kind == "attribute" and parameters else []
    return [words(keywords), wrapping(attributed), gap, parameters]


@rule("parameter")
def parameter(node: Node) -> Doc:
    declared, default = split_before(node.children, (":=",))
    if not default:
        return words(declared)
    return [words(declared), SPACE, default[0], assigned_value(default[1])]


@rule("clause", "list_clause")
def clause(node: Node) -> Doc:
    elements, semicolon = split_off(node.children, ";")
    keywords = 2 if elements[0].kind in ("free", "yield") else 1
    return [after_keywords(elements, keywords), semicolon]


@rule("attribute")
def attribute(node: Node) -> Doc:
    return [node.children[0], after_keywords(node.children[1:-1], 1), node.children[-1]]


@rule("arrow_type")
def arrow_type(node: Node) -> Doc:
    return hang(node.children[0], leading_operators(node.children))
