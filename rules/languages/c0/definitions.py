"""What stands at the top level of a file."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.c0.contracts import below_header
from rules.toolkit.doc import FLUSH, HARD, LINE, Doc, group, indent, paragraph
from rules.toolkit.elements import (
    Elements,
    brackets,
    cut,
    has_commented_gap,
    starts_after_comment,
)
from rules.toolkit.lists import aligned_list, hanging_list
from rules.toolkit.shapes import braced_block, source_file, spaced_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("field", "parameter", "struct_type")(spaced_words)
rule("fields")(braced_block)
rule("file")(source_file)


@rule("struct")
def struct(node: Node) -> Doc:
    header, body, semicolon = cut(node, "body", "end")
    return [words(header), [FLUSH, body] if body else (), semicolon]


@rule("function", "typedef")
def function(node: Node) -> Doc:
    """Contracts stand level with the header. They, or a wrapped header, move `{`."""
    name, parameters, contracts, (ending,) = cut(
        node, "parameters", "clauses", ("body", "end")
    )
    if not parameters:
        return words(node.children)
    header: Doc = [words(name), parameters]
    if contracts:
        return paragraph(header, below_header(contracts), _after(contracts, ending))
    if ending.kind == "block":
        return paragraph(group(header, LINE), FLUSH, ending)
    if starts_after_comment(ending):
        # Most often the comment is a contract that has been switched off.
        return [header, FLUSH, ending]
    return [header, ending]


def _after(contracts: Elements, ending: Element) -> Doc:
    if ending.kind == "block":
        return [HARD, ending]
    *_, last = contracts
    if last.kind == "line_annotation":
        return indent(HARD, ending)
    return [FLUSH, ending]


@rule("parameters")
def parameters_(node: Node) -> Doc:
    """Filled under the first, or one a line if comments tell them apart."""
    opener, items, closer = brackets(node)
    if not items or has_commented_gap(node):
        return aligned_list(node)
    return [opener, hanging_list(items), closer]
