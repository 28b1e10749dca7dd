"""A tree as an outline, for whoever writes a grammar, a rule or a codemod."""

from __future__ import annotations

from cst.tree import Element, Node, part_index


def dump_tree(tree: Node) -> str:
    """One element a line, with the name of the part that it is in brackets."""
    lines = []
    pending: list[tuple[Element, str, str]] = [(tree, "", "")]
    while pending:
        element, label, margin = pending.pop()
        part = f"  [{label}]" if label else ""
        if isinstance(element, Node):
            lines.append(margin + element.kind + part)
            labelled = zip(element.children, part_index(element).labels, strict=True)
            pending += [(child, name, margin + "  ") for child, name in labelled][::-1]
            continue
        lines += [f"{margin}{c.kind} {c.text!r}" for c in element.comments]
        kind = "" if element.kind == element.text else f"{element.kind} "
        lines.append(f"{margin}{kind}{element.text!r}{part}")
    return "\n".join(lines) + "\n"
