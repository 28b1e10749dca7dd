"""Declarations, the blank lines between them, and types."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from cst.source.gaps import is_authors_break
from cst.tree import Element, Node
from rules.languages.leo.lists import is_held_open
from rules.languages.leo.statements import STATEMENTS
from rules.toolkit.doc import (
    BLANK,
    FLUSH,
    HARD,
    HARD_OR_BLANK,
    SPACE,
    Doc,
    Line,
    group,
    indent,
    opening,
    paragraph,
)
from rules.toolkit.elements import Elements, brackets, cut, ends_with, is_empty, one
from rules.toolkit.lists import separated
from rules.toolkit.operators import Chain, leading_operators
from rules.toolkit.shapes import (
    below,
    bracketed_words,
    enclosed,
    joined,
    spaced_words,
    touching_words,
    words,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_BODIES: Final = frozenset({"block", "fields", "declarations", "prototypes"})
_STATE: Final = frozenset({"mapping", "storage"})

rule("import", "alias", "setting", "parameter", "output", "field")(spaced_words)
rule("storage", "dynamic_record", "mapping_type", "mutable_name")(spaced_words)
rule("import_path", "package_name", "program_id", "generic_name")(touching_words)
rule("annotation", "optional_type", "future_type", "suffixed_type")(touching_words)
rule("array_type")(bracketed_words)


def _has_body(item: Element) -> bool:
    """Not for what may be one line. As a `paragraph`, that sets itself off."""
    if item.kind == "struct" or _may_be_one_line(item):
        return False
    return ends_with(
        one(item, "declaration") if item.kind == "annotated" else item, _BODIES
    )


def _may_be_one_line(item: Element) -> bool:
    is_function = item.kind == "function" and ends_with(item, ("block",))
    return is_function and STATEMENTS.is_one_line_block(one(item, "body"))


def _between_declarations(above: Element, below: Element) -> Line:
    if above.kind == "import" and below.kind == "import":
        return HARD
    if above.kind == "import" or _has_body(above) or _has_body(below):
        return BLANK
    return HARD_OR_BLANK


def _between_fields(above: Element, below: Element) -> Line:
    return BLANK if _has_body(above) or _has_body(below) else opening(HARD_OR_BLANK)


def _between_prototypes(above: Element, below: Element) -> Line:
    return BLANK if above.kind in _STATE else HARD


def _stacked(items: Elements, between: Callable[[Element, Element], Line]) -> Doc:
    result: list[Doc] = []
    above: Element | None = None
    for item in items:
        result.append(item if above is None else [between(above, item), item])
        above = item
    return result


def _body(
    node: Node, between: Callable[[Element, Element], Line], edge: Line = HARD
) -> Doc:
    """Braces on two lines, even with nothing between them."""
    opener, items, closer = brackets(node)
    if not items:
        return group(opener, HARD, closer)
    return group(enclosed(opener, _stacked(items, between), closer, edge))


@rule("file")
def file(node: Node) -> Doc:
    items, end_of_file = cut(node, "EOF")
    return [_stacked(items, _between_declarations), HARD_OR_BLANK, end_of_file]


@rule("declarations")
def declarations(node: Node) -> Doc:
    return node.children if is_empty(node) else _body(node, _between_declarations)


@rule("fields")
def fields(node: Node) -> Doc:
    """The author may leave them all on one line."""
    return _body(node, _between_fields, opening(HARD))


@rule("prototypes")
def prototypes(node: Node) -> Doc:
    return _body(node, _between_prototypes)


def _ending(element: Element) -> Doc:
    """A declaration's body, or the `;` that stands for it."""
    return element if element.kind == ";" else [FLUSH, element]


@rule("program", "interface", "struct")
def container(node: Node) -> Doc:
    header, ending = cut(node, ("body", "end"))
    whole: Doc = [words(header, ("parents",)), _ending(*ending)]
    return paragraph(whole) if node.kind == "struct" else whole


@rule("parents")
def parents(node: Node) -> Doc:
    colon, types = cut(node, "items")
    if len(types) == 1:
        return group(colon, SPACE, types)
    chain = Chain(types)
    return group(colon, SPACE, chain.first, indent(leading_operators(chain)))


@rule("annotated")
def annotated(node: Node) -> Doc:
    return group(joined(HARD, node.children))


@rule("function")
def function(node: Node) -> Doc:
    name, (parameters,), result, ending = cut(node, "parameters", "->", ("body", "end"))
    whole = [words(name), _signature(parameters, result), _ending(*ending)]
    return paragraph(whole) if _may_be_one_line(node) else whole


@rule.authored("function")
def function_with_result_below(node: Node) -> Doc | None:
    """A result that starts a line is one level in, and moves the `{` down."""
    name, parameters, result, (ending,) = cut(node, "parameters", "->", ("body", "end"))
    if not any(
        is_authors_break(part.first_token) for part in result if part.kind == "->"
    ):
        return None
    header: Doc = [words(name), parameters, indent(HARD, words(result))]
    return paragraph(header, () if ending.kind == ";" else HARD, _ending(ending))


def _signature(parameters: Element, result: Elements) -> Doc:
    """The parameters break before the result does."""
    if not result:
        return parameters
    arrow, outputs = result
    returned: Doc = [SPACE, arrow, SPACE, outputs]
    opener, inputs, closer = brackets(parameters)
    if not inputs or is_held_open(parameters) or is_held_open(outputs):
        return [parameters, returned]
    return group(enclosed(opener, separated(inputs), closer), returned)


@rule("mapping")
def mapping(node: Node) -> Doc:
    key, value = cut(node, "=>")
    return [words(key), below(words(value))]


@rule("function_type")
def function_type(node: Node) -> Doc:
    return words(node.children, ("type_arguments",))
