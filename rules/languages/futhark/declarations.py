"""Declarations of values and types, their specifications, and attributes."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.parts import definition, is_parted_by_comment, operands
from rules.languages.futhark.types import defined_type
from rules.toolkit.doc import (
    FLUSH,
    HARD,
    LINE,
    SOFT,
    SPACE,
    Doc,
    Line,
    align,
    group,
    indent,
    joint,
    opening,
    paragraph,
)
from rules.toolkit.elements import cut, fits_in
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import (
    filling,
    joined,
    source_file,
    spaced_words,
    touching_words,
    words,
)
from rules.toolkit.special import deep_hang, pack
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_MAX_STACKED_PARAMETERS: Final = 5
_MAX_ONE_LINE_FUNCTION: Final = 60

rule("operator_name", "type_keyword", "type_parameter")(touching_words)
rule("attribute", "attribute_call")(touching_words)
rule("import")(spaced_words)
rule("file")(source_file)
rule("attribute_arguments")(aligned_list)


@rule("annotated")
def annotated(node: Node) -> Doc:
    """Attributes share the line above. `local` goes there if the rest spans lines."""
    return _annotated(node, LINE)


@rule.authored("annotated")
def annotated_as_written(node: Node) -> Doc:
    """`local` stays where the author has it, above the declaration or beside it."""
    return _annotated(node, joint(FLUSH))


def _annotated(node: Node, after_local: Line) -> Doc:
    previous, *rest = node.children
    parts: list[Doc] = [previous]
    for element in rest:
        if previous.kind == "local":
            parts += [after_local, element]
        elif element.kind == "attribute":
            parts.append(group(joint(LINE), element))
        else:
            parts += [HARD, element]
        previous = element
    return paragraph(parts)


@rule("value", "value_specification")
def value(node: Node) -> Doc:
    """A long function with a result type has its body below, even if it would fit."""
    header, body = cut(node, ("body", "type"))
    is_typed = any(_is_typed_function(part) for part in header)
    is_long = is_typed and not fits_in(node.children, _MAX_ONE_LINE_FUNCTION)
    if is_long and not is_parted_by_comment(header, body):
        return paragraph(words(header, ()), indent(opening(HARD), body))
    return paragraph(definition(header, body, joint(LINE)))


def _is_typed_function(part: Element) -> bool:
    if part.kind != "signature":
        return False
    _, parameters, result = cut(part, "parameters", ":")
    return bool(parameters and result)


@rule("type_definition")
def type_definition(node: Node) -> Doc:
    header, type_ = cut(node, "type")
    return paragraph(defined_type(header, *type_) if type_ else words(header))


@rule("declared_name")
def declared_name(node: Node) -> Doc:
    name, *parameters = node.children
    return [name, SPACE, align(filling(parameters))]


@rule("signature")
def signature(node: Node) -> Doc:
    return _signature(node, LINE)


@rule("local_signature")
def local_signature(node: Node) -> Doc:
    return _signature(node, SOFT)


def _signature(node: Node, before_colon: Line) -> Doc:
    """Type parameters stay beside the name, and value parameters line up under them.

    The result moves down before they break.
    """
    name, types, values, result = cut(node, "type_parameters", "parameters", ":")
    returns: Doc = [joint(before_colon), words(result)] if result else ()
    if not types and not values:
        return [name, group(indent(returns))]
    are_many = len(values) > _MAX_STACKED_PARAMETERS
    lines: list[Doc] = [filling(types)] if types else []
    if values:
        lines.append(pack(filling(values) if are_many else operands(values)))
    parameters = deep_hang(group(joined(joint(LINE), lines)), group(returns))
    # Below the name they are two levels in, so as not to stand in the body's column.
    return group(indent(name, joint(SPACE), parameters))


@rule("infix_signature")
def infix_signature(node: Node) -> Doc:
    (left, operator, right), result = cut(node, ":")
    returns: Doc = group(joint(LINE), words(result)) if result else ()
    return align(group(left, LINE, operator, SPACE, right, returns))
