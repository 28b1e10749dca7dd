"""Operator chains. A grammar parses them flat, and precedence is applied here."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Final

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


def split_at_loosest(node: Node, precedence: Mapping[str, int]) -> Elements:
    """Regroup `operand (operator operand)*` round its loosest operators.

    Each run of tighter operators becomes one operand, a node of the same kind.
    """
    chain = node.children
    if len(chain) == 3:
        return chain
    ranks = [precedence[chain[index].kind] for index in range(1, len(chain), 2)]
    return split_at_rank(node, ranks, min(ranks))


def split_at_rank(node: Node, ranks: list[int], loosest: int) -> Elements:
    """As `split_at_loosest`, given the rank of each operator in turn."""
    chain = node.children
    result: list[Element] = []
    start = 0
    for end in range(1, len(chain) + 1, 2):
        if end == len(chain) or ranks[end // 2] <= loosest:
            run = chain[start:end]
            result.append(run[0] if len(run) == 1 else Node(node.kind, run))
            result.extend(chain[end : end + 1])
            start = end + 1
    return tuple(result)


def _as_it_is(operand: Element) -> Doc:
    return operand


def leading_operators(
    chain: Elements, line: Doc = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking before each operator.

    If a comment ends the line after an operator, they all trail instead.
    """
    for index in range(2, len(chain), 2):
        if starts_after_comment(chain[index]):
            return trailing_operators(chain, line, operand)
    return _links(chain, line, SEAM, operand)


def trailing_operators(
    chain: Elements, line: Doc = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking after each operator."""
    return _links(chain, SEAM, line, operand)


def _links(chain: Elements, before: Doc, after: Doc, operand: Shape) -> list[Doc]:
    result: list[Doc] = []
    for index in range(1, len(chain), 2):
        result += [before, chain[index], after, operand(chain[index + 1])]
    return result


def is_brief_arithmetic(chain: Elements) -> bool:
    """Whether a chain is a long sum or product of short operands."""
    if len(chain) < 2 * _MIN_FILLED_OPERANDS - 1 or chain[1].kind in _JUNCTIONS:
        return False
    return all([is_brief(operand) for operand in chain[::2]])


def filled_operators(chain: Elements) -> list[Doc]:
    """As `leading_operators`, with as many operands on each line as fit."""
    operators = range(1, len(chain), 2)
    return [group(LINE, chain[index], SEAM, chain[index + 1]) for index in operators]


def implication(chain: Elements, line: Doc = LINE, last: Shape = _as_it_is) -> Doc:
    """Each arrow ends its line, and what it implies stands one step in."""
    links: list[Doc] = []
    for index in range(0, len(chain) - 1, 2):
        side, arrow = chain[index], chain[index + 1]
        # After several lines of `&&`, an arrow on the last would seem to bind to it.
        before: Doc = group(side, LINE) if _is_junction(side) else side
        links.append([before, SEAM, arrow])
    return hang(links[0], indent(line, joined(line, [*links[1:], last(chain[-1])])))


def _is_junction(side: Element) -> bool:
    return any([part.kind in _JUNCTIONS for part in side.children])


def prefix_operation(node: Node) -> Doc:
    """The rule for an operator and its operand. Two minus signs stay apart."""
    operator, operand = node.children
    if operator.kind == "-" and operand.first_token.text.startswith("-"):
        return [operator, SPACE, operand]
    return node.children
