"""What stands at the top level of a file."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.toolkit.doc import HARD, LINE, SEAM, Doc, group, paragraph
from rules.toolkit.elements import Elements, cut, starts_after_comment
from rules.toolkit.lists import aligned_list
from rules.toolkit.shapes import braced_block, source_file, spaced_words, stacked, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

rule("field", "parameter", "struct_type")(spaced_words)
rule("fields")(braced_block)
rule("parameters")(aligned_list)
rule("file")(source_file)


@rule("struct")
def struct(node: Node) -> Doc:
    header, body, semicolon = cut(node, "body", "end")
    return [words(header), [SEAM, body] if body else (), semicolon]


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
        gap = HARD if ending.kind == "block" else _before_semicolon(contracts)
        return paragraph(header, HARD, stacked(contracts), gap, ending)
    if ending.kind == "block":
        return paragraph(group(header, LINE), SEAM, ending)
    if starts_after_comment(ending):
        # Most often the comment is a contract that has been switched off.
        return [header, SEAM, ending]
    return [header, ending]


def _before_semicolon(contracts: Elements) -> Doc:
    return HARD if contracts[-1].kind == "line_annotation" else SEAM
