"""A layout document as an outline, for whoever writes a rule."""

from __future__ import annotations

from cst.tree import Node, Token
from rules.toolkit.doc import Box, Doc, Line
from rules.toolkit.style import Style


def dump_document(tree: Node, style: Style) -> str:
    lines = []
    pending: list[tuple[Doc, str]] = [(tree, "")]
    while pending:
        document, margin = pending.pop()
        if isinstance(document, Token):
            lines.append(f"{margin}{document.text!r}")
        elif isinstance(document, Line):
            lines.append(margin + document.name)
        elif isinstance(document, Node):
            lines.append(f"{margin}# {document.kind}")
            pending.append((style.rules[document.kind](document), margin))
        elif isinstance(document, Box):
            levels = document.levels if document.role == "indent" else 0
            amount = levels or document.columns
            lines.append(margin + document.role + (f" {amount:+}" if amount else ""))
            pending.append((document.content, margin + "  "))
        else:
            pending += [(part, margin) for part in reversed(document)]
    return "\n".join(lines) + "\n"
