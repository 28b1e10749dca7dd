"""Declarations of values and types, their specifications, and attributes."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.languages.futhark.parts import definition, fill, operands
from rules.languages.futhark.types import defined_type
from rules.toolkit.doc import (
    HARD,
    LINE,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    align,
    group,
    indent,
    paragraph,
)
from rules.toolkit.elements import Elements, split_before
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import source_file, spaced_words, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("operator_name", "type_keyword", "type_parameter")(touching_words)
rule("attribute", "attribute_call")(touching_words)
rule("import")(spaced_words)
rule("file")(source_file)
rule("attribute_arguments")(aligned_list)


@rule("annotated")
def annotated(node: Node) -> Doc:
    """Attributes share the line above. `local` goes there if the rest spans lines."""
    elements = node.children
    parts: list[Doc] = [elements[0]]
    for previous, element in zip(elements, elements[1:], strict=False):
        if previous.kind == "local":
            parts += [LINE, element]
        elif element.kind == "attribute":
            parts.append(group(LINE, element))
        else:
            parts += [HARD, element]
    return paragraph(parts)


@rule("value", "value_specification")
def value(node: Node) -> Doc:
    return paragraph(definition(node.children))


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    elements = node.children
    if len(elements) == 2:
        return paragraph(words(elements))
    return paragraph(words(elements[:-1]), defined_type(elements[-1]))


@rule("declared_name")
def declared_name(node: Node) -> Doc:
    name, first = node.children[:2]
    return [name, SPACE, align(first, fill(node.children[2:]))]


@rule("signature")
def signature(node: Node) -> Doc:
    return _signature(node.children, LINE)


@rule("local_signature")
def local_signature(node: Node) -> Doc:
    return _signature(node.children, SOFT)


def _signature(elements: Elements, before_colon: Doc) -> Doc:
    """Type parameters stay beside the name, and value parameters line up under them."""
    head, result = split_before(elements, (":",))
    name, rest = head[0], head[1:]
    returns: Doc = ()
    if result:
        returns = [before_colon, result[0], SPACE, result[1]]
    if not rest:
        return [name, group(indent(returns))]
    count = sum([parameter.kind == "type_parameter" for parameter in rest])
    types, values = rest[:count], rest[count:]
    lines: list[Doc] = []
    if types:
        lines += [types[0], fill(types[1:]), LINE if values else ()]
    lines.append(group(operands(values), group(returns)))
    return [name, SEAM, align(group(lines))]


@rule("infix_signature")
def infix_signature(node: Node) -> Doc:
    left, operator, right = node.children[:3]
    result = node.children[3:]
    returns: Doc = group(LINE, words(result)) if result else ()
    return align(group(left, LINE, operator, SPACE, right, returns))
