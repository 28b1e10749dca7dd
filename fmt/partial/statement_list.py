"""What a range or a directive takes as a whole."""

from __future__ import annotations

from typing import Final, final

from cst.tree import Element, Node, Token


@final
class Statement:
    """`start` and `end` are the offsets of its first token and of its last."""

    def __init__(self, element: Element) -> None:
        self.children: Final = element.children
        self.first_token: Final = element.first_token
        self.last_token: Final = element.last_token
        self.start: Final = self.first_token.offset
        self.end: Final = self.last_token.offset


def statements_in(tree: Node, kinds: set[str]) -> list[Statement]:
    """In source order. Outer statements come before the ones that they hold."""
    found: list[Statement] = []
    for declaration in tree.children[:-1]:
        if isinstance(declaration, Token):
            # C0's `#use` line is one token.
            found.append(Statement(declaration))
            continue
        pending = [declaration]
        while pending:
            node = pending.pop()
            if node.kind in kinds:
                found.append(Statement(node))
            for child in reversed(node.children):
                if isinstance(child, Node):
                    pending.append(child)
    return found
