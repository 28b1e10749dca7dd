"""A tree as an outline, for whoever writes a grammar or a rule."""

from __future__ import annotations

from cst.tree import Element, Node


def dump_tree(tree: Node) -> str:
    lines = []
    pending: list[tuple[Element, str]] = [(tree, "")]
    while pending:
        element, margin = pending.pop()
        if isinstance(element, Node):
            lines.append(margin + element.kind)
            pending += [(child, margin + "  ") for child in element.children[::-1]]
            continue
        lines += [f"{margin}{c.kind} {c.text!r}" for c in element.comments]
        kind = "" if element.kind == element.text else f"{element.kind} "
        lines.append(f"{margin}{kind}{element.text!r}")
    return "\n".join(lines) + "\n"
