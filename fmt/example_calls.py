"""Finds an example that a page shows below a Futhark definition.

    def double x = x * 2

    double 21

That parses, as one definition whose body ends in `2 double 21`.
"""

from __future__ import annotations

from cst.languages import syntax_of
from cst.source.gaps import starts_line
from cst.text.positions import Position, Positions
from cst.tree import Element, Node

# The parts that follow something complete, with no keyword between.
_CONTINUATIONS = {
    "application": "arguments",
    "type_application": "arguments",
    "module_application": "arguments",
    "binary": "operator",
}


def example_call_in(code: str) -> Position | None:
    """The first line that continues a declaration, yet is not indented below it."""
    positions = Positions(code)
    for declaration in syntax_of("futhark").parse(code).tree.children:
        margin = positions.start(declaration).column
        starts = [
            positions.start(part)
            for part in _continuations(declaration)
            if starts_line(part.first_token)
        ]
        if level := [start for start in starts if start.column <= margin]:
            return min(level)
    return None


def _continuations(declaration: Element) -> list[Element]:
    """Those that no bracket encloses."""
    found: list[Element] = []
    pending = [declaration]
    while pending:
        node = pending.pop()
        if isinstance(node, Node) and node.children[0].kind not in ("(", "[", "{"):
            if part := _CONTINUATIONS.get(node.kind):
                found += node.parts(part)
            pending += node.children
    return found
