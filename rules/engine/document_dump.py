"""A layout document as an outline, for whoever writes a rule."""

from __future__ import annotations

from cst.tree import Node, Token
from rules.toolkit import doc, special
from rules.toolkit.doc import Box, Doc, Line
from rules.toolkit.style import Style

_ROLE_NAMES = {
    doc.GROUP: "group",
    doc.BROKEN: "broken",
    doc.PARAGRAPH: "paragraph",
    doc.HUG: "hug",
    doc.RELUCTANT_HUG: "reluctant_hug",
    doc.HANG: "hang",
    doc.INDENT: "indent",
    doc.SHIFT: "shift",
    doc.ALIGN: "align",
    doc.FLAT: "flat",
    special.AS_WRITTEN: "as_written",
    special.LINKED: "linked",
    special.PACK: "pack",
}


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
            amount = f" {document.amount:+}" if document.amount else ""
            lines.append(margin + _ROLE_NAMES[document.role] + amount)
            pending.append((document.content, margin + "  "))
        else:
            pending += [(part, margin) for part in reversed(document)]
    return "\n".join(lines) + "\n"
