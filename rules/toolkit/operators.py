"""Operator chains. A grammar parses them flat, and precedence is applied here."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from cst.tree import Element, Node
from rules.toolkit.doc import LINE, SEAM, SPACE, Doc, group, hang, indent
from rules.toolkit.elements import Elements, is_brief, starts_after_comment
from rules.toolkit.shapes import joined

Shape = Callable[[Element], Doc]

_JUNCTIONS: Final = frozenset({"&&", "∧", "||", "∨"})
_MIN_FILLED_OPERANDS: Final = 5


def precedence_table(*levels: str) -> dict[str, int]:
    """Ranks operator kinds, given loosest first with blanks between equals."""
    return {kind: rank for rank, level in enumerate(levels) for kind in level.split()}


@final
class Chain:
    """`operand (operator operand)+`. Its `operator` is the first."""

    def __init__(self, elements: Elements) -> None:
        self.elements = elements
        self.first = elements[0]
        self.operator = elements[1]
        self.last = elements[-1]
        self.is_pair = len(elements) == 3

    def operands(self) -> Elements:
        return self.elements[::2]

    def links(self) -> list[tuple[Element, Element]]:
        """Each operator, with the operand after it."""
        elements = self.elements
        return [(elements[i - 1], elements[i]) for i in range(2, len(elements), 2)]


def split_at_loosest(node: Element, rank: Callable[[Element], int]) -> Chain:
    """Regroup a flat chain round its loosest operators.

    Each run of tighter operators becomes one operand, a node of the same kind.
    """
    chain = node.children
    if len(chain) == 3:
        return Chain(chain)
    assert isinstance(node, Node)
    ranks = [rank(chain[index]) for index in range(1, len(chain), 2)]
    loosest = min(ranks)
    result: list[Element] = []
    start = 0
    for end in range(1, len(chain) + 1, 2):
        if end == len(chain) or ranks[end // 2] == loosest:
            run = chain[start:end]
            is_alone = len(run) == 1
            result.append(
                chain[start] if is_alone else Node(node.kind, run, node.language)
            )
            result.extend(chain[end : end + 1])
            start = end + 1
    return Chain(tuple(result))


def _as_it_is(operand: Element) -> Doc:
    return operand


def leading_operators(
    chain: Chain, line: Doc = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking before each operator.

    If a comment ends the line after an operator, they all trail instead.
    """
    for _, right in chain.links():
        if starts_after_comment(right):
            return trailing_operators(chain, line, operand)
    return _links(chain, line, SEAM, operand)


def trailing_operators(
    chain: Chain, line: Doc = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking after each operator."""
    return _links(chain, SEAM, line, operand)


def _links(chain: Chain, before: Doc, after: Doc, operand: Shape) -> list[Doc]:
    result: list[Doc] = []
    for operator, right in chain.links():
        result += [before, operator, after, operand(right)]
    return result


def hanging_chain(node: Node) -> Doc:
    """The rule for a chain of one operator, which leads each line under the first."""
    chain = Chain(node.children)
    return hang(chain.first, leading_operators(chain))


def is_brief_arithmetic(chain: Chain) -> bool:
    """Whether a chain is a long sum or product of short operands."""
    if chain.is_pair or chain.operator.kind in _JUNCTIONS:
        return False
    operands = chain.operands()
    return len(operands) >= _MIN_FILLED_OPERANDS and all(
        [is_brief(o) for o in operands]
    )


def filled_operators(chain: Chain) -> list[Doc]:
    """As `leading_operators`, with as many operands on each line as fit."""
    return [group(LINE, operator, SEAM, right) for operator, right in chain.links()]


def implication(chain: Chain, line: Doc = LINE, last: Shape = _as_it_is) -> Doc:
    """Each arrow ends its line, and what it implies stands one step in."""
    sides: list[Doc] = []
    side = chain.first
    for arrow, following in chain.links():
        # After several lines of `&&`, an arrow on the last would seem to bind to it.
        sides.append([group(side, LINE) if _is_junction(side) else side, SEAM, arrow])
        side = following
    first, *rest = sides
    return hang(first, indent(line, joined(line, [*rest, last(chain.last)])))


def _is_junction(side: Element) -> bool:
    return any([part.kind in _JUNCTIONS for part in side.children])


def prefix_operation(node: Node) -> Doc:
    """The rule for an operator and its operand. Two minus signs stay apart."""
    operator, operand = node.children
    if operator.kind == "-" and operand.first_token.text.startswith("-"):
        return [operator, SPACE, operand]
    return node.children
