"""Dafny's "unusual indentation" warning, restated over our tree.

Dafny gives some operands a margin, and warns if part of one lies left of it. What is
in brackets of its own, or in a condition, does not count.
"""

from math import inf

from cst import Node, Positions, parse
from cst.limits import with_room
from rules.languages.dafny.operators import rank
from rules.toolkit.operators import split_at_loosest

IMPLIES = {"==>", "⇒"}
EXPLIES = {"<==", "⇐"}
EQUIVALENCE = {"<==>", "⇔"}
INDEPENDENT = {"arguments", "display", "index", "datatype_update", "attribute", "cases"}


def unusual_indentation(text):
    """The line and description of each warning that Dafny would give."""
    linter = _Linter(Positions(text))
    tree = parse(text, "dafny")
    with_room(lambda: linter.leftmost(tree))
    return sorted(linter.warnings)


class _Linter:
    def __init__(self, positions):
        self.start = positions.start
        self.warnings = set()

    def leftmost(self, element):
        """The first column of `element` that counts, having checked all inside it."""
        if not isinstance(element, Node):
            is_mark = element.kind in (")", "]", "}", ",", ";")
            return inf if is_mark else self.start(element).column
        if check := getattr(self, f"_{element.kind}", None):
            return check(element)
        columns = [self.leftmost(child) for child in element.children]
        return (
            self.start(element).column if element.kind in INDEPENDENT else min(columns)
        )

    def _apart(self, elements):
        for element in elements:
            self.leftmost(element)

    def _require(self, operand, margin, what):
        if self.leftmost(operand) < margin and operand.kind != "parenthesised":
            self.warnings.add((self.start(operand).line, what))

    def _right(self, operand, what):
        self._require(operand, self.start(operand).column, what)

    def _binary(self, node):
        chain = split_at_loosest(node, rank).elements
        kind = chain[1].kind
        if kind not in IMPLIES | EXPLIES | EQUIVALENCE:
            return min(map(self.leftmost, chain))
        at = 1 if kind in IMPLIES else len(chain) - 2
        left, right = _joined(chain[:at]), _joined(chain[at + 1 :])
        if kind in EXPLIES:
            left, right = right, left
        arrow = self.start(chain[at])
        if self.start(left).line == arrow.line:
            self.leftmost(left)
        else:
            beside = self.start(right).line == arrow.line
            margin = arrow.column if beside else self.start(left).column
            self._require(left, margin, f"left of {kind}")
        self._right(right, f"right of {kind}")
        return arrow.column

    def _if_expression(self, node):
        elements = node.children
        self._apart(elements[:-1])
        self._right(elements[-1], "else branch")
        return self.start(node).column

    def _quantifier(self, node):
        keyword, body = self.start(node), node.children[-1]
        self._apart(node.children[:-1])
        beside = self.start(body).line == keyword.line
        margin = keyword.column + 1 if beside else self.start(body).column
        self._require(body, margin, "quantifier body")
        return keyword.column

    def _binding_guard(self, node):
        """Its condition counts as the body of an `exists`."""
        self._right(node.part("value"), "binding guard")
        return self.start(node).column

    def _sequence(self, node):
        first, *rest = [child for child in node.children if child.kind != ";"]
        body = _joined(rest, "sequence")
        self.leftmost(first)
        if first.kind != "let":
            return min(self.start(first).column, self.leftmost(body))
        self._right(body, "let body")
        return self.start(first).column

    def _match_expression(self, node):
        *earlier, last = node.children
        self._apart(earlier)
        if last.kind == "case":
            self._right(last.children[-1], "last case")
        else:
            self.leftmost(last)
        return self.start(node).column


def _joined(elements, kind="binary"):
    return elements[0] if len(elements) == 1 else Node(kind, tuple(elements))
