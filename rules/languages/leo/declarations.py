"""Declarations, the blank lines between them, and types."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from cst.tree import Element, Node
from rules.languages.leo.lists import is_held_open
from rules.toolkit.doc import (
    BLANK,
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SPACE,
    Doc,
    Line,
    group,
    indent,
)
from rules.toolkit.elements import Elements, index_of, split_before
from rules.toolkit.lists import separated
from rules.toolkit.operators import leading_operators
from rules.toolkit.shapes import enclosed, joined, spaced_words, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_BODIES: Final = frozenset({"block", "fields", "declarations", "prototypes"})
_STATE: Final = frozenset({"mapping", "storage"})

rule("import", "alias", "setting", "parameter", "output", "field")(spaced_words)
rule("storage", "dynamic_record", "mapping_type")(spaced_words)
rule("import_path", "package_name", "program_id", "generic_name")(touching_words)
rule("annotation", "optional_type", "future_type")(touching_words)


def _has_body(item: Element) -> bool:
    declaration = item.children[-1] if item.kind == "annotated" else item
    return bool(declaration.children) and declaration.children[-1].kind in _BODIES


def _between_declarations(above: Element, below: Element) -> Line:
    if above.kind == "import" and below.kind == "import":
        return HARD
    if above.kind == "import" or _has_body(above) or _has_body(below):
        return BLANK
    return HARD_OR_BLANK


def _between_fields(above: Element, below: Element) -> Line:
    return BLANK if _has_body(above) or _has_body(below) else HARD


def _between_prototypes(above: Element, below: Element) -> Line:
    return BLANK if above.kind in _STATE else HARD


def _stacked(items: Elements, between: Callable[[Element, Element], Line]) -> Doc:
    result: list[Doc] = list(items[:1])
    for index in range(1, len(items)):
        result += [between(items[index - 1], items[index]), items[index]]
    return result


def _body(node: Node, between: Callable[[Element, Element], Line]) -> Doc:
    """Braces on two lines, even with nothing between them."""
    opener, items, closer = node.children[0], node.children[1:-1], node.children[-1]
    if not items:
        return group(opener, HARD, closer)
    return group(enclosed(opener, _stacked(items, between), closer, HARD))


@rule("file")
def file(node: Node) -> Doc:
    items, end_of_file = node.children[:-1], node.children[-1]
    return [_stacked(items, _between_declarations), HARD_OR_BLANK, end_of_file]


@rule("declarations")
def declarations(node: Node) -> Doc:
    if len(node.children) == 2:
        return node.children
    return _body(node, _between_declarations)


@rule("fields")
def fields(node: Node) -> Doc:
    return _body(node, _between_fields)


@rule("prototypes")
def prototypes(node: Node) -> Doc:
    return _body(node, _between_prototypes)


def _ending(element: Element) -> Doc:
    """A declaration's body, or the `;` that stands for it."""
    return element if element.kind == ";" else [SEAM, element]


@rule("program", "interface", "struct")
def container(node: Node) -> Doc:
    return [words(node.children[:-1], ("parents",)), _ending(node.children[-1])]


@rule("parents")
def parents(node: Node) -> Doc:
    colon, chain = node.children[0], node.children[1:]
    return group(colon, SPACE, chain[0], indent(leading_operators(chain)))


@rule("annotated")
def annotated(node: Node) -> Doc:
    return group(joined(HARD, node.children))


@rule("function")
def function(node: Node) -> Doc:
    elements = node.children
    index = index_of(elements, ("parameters",))
    signature = _signature(elements[index], elements[index + 1 : -1])
    return [words(elements[:index]), signature, _ending(elements[-1])]


def _signature(parameters: Element, result: Elements) -> Doc:
    """The parameters break before the result does."""
    if not result:
        return parameters
    returned: Doc = [SPACE, words(result)]
    inputs = parameters.children
    if len(inputs) == 2 or is_held_open(parameters) or is_held_open(result[-1]):
        return [parameters, returned]
    return group(enclosed(inputs[0], separated(inputs[1:-1]), inputs[-1]), returned)


@rule("mapping")
def mapping(node: Node) -> Doc:
    key, value = split_before(node.children, ("=>",))
    return [words(key), group(indent(LINE, words(value)))]


@rule("array_type")
def array_type(node: Node) -> Doc:
    return [node.children[0], words(node.children[1:-1]), node.children[-1]]


@rule("function_type")
def function_type(node: Node) -> Doc:
    return words(node.children, ("type_arguments",))
