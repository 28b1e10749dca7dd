"""Operator chains. A grammar parses them flat, and precedence is applied here."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import Final, final

from cst.tree import Element, Node
from rules.toolkit.doc import (
    FLUSH,
    LINE,
    SPACE,
    TIGHT,
    Doc,
    Line,
    group,
    hang,
    indent,
    indent_by,
    joint,
)
from rules.toolkit.elements import (
    Elements,
    fits_in,
    is_brief,
    split_before,
    starts_after_comment,
)
from rules.toolkit.shapes import joined
from rules.toolkit.special import after_operator, before_operator, own_side, pack

Shape = Callable[[Element], Doc]

JUNCTIONS: Final = frozenset({"&&", "∧", "||", "∨"})
IMPLIES: Final = frozenset({"==>", "⇒"})
_MIN_FILLED_OPERANDS: Final = 5
_MAX_FILLED_CONDITION_WIDTH: Final = 16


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


def leading_link(operator: Element, line: Line = LINE) -> Doc:
    """An operator between its two lines, of which the first breaks."""
    return _link(line, operator, FLUSH)


def trailing_link(operator: Element, line: Line = LINE) -> Doc:
    """An operator between its two lines, of which the second breaks."""
    return _link(FLUSH, operator, line)


def _link(before: Line, operator: Element, after: Line) -> Doc:
    twins = not operator.children
    return [before_operator(before, twins), operator, after_operator(after, twins)]


def leading_operators(
    chain: Chain, line: Line = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking before each operator.

    If a comment ends the line after an operator, they all trail instead.
    """
    elements = chain.elements
    for index in range(2, len(elements), 2):
        if starts_after_comment(elements[index]):
            return trailing_operators(chain, line, operand)
    return _links(chain, line, FLUSH, operand)


def trailing_operators(
    chain: Chain, line: Line = LINE, operand: Shape = _as_it_is
) -> list[Doc]:
    """All that follows the first operand, breaking after each operator."""
    return _links(chain, FLUSH, line, operand)


def _links(chain: Chain, before: Line, after: Line, operand: Shape) -> list[Doc]:
    result: list[Doc] = []
    elements = chain.elements
    for index in range(2, len(elements), 2):
        result += [_link(before, elements[index - 1], after), operand(elements[index])]
    return result


def hanging_chain(node: Node) -> Doc:
    """The rule for a chain of one operator, which leads each line under the first."""
    chain = Chain(node.children)
    return hang(chain.first, leading_operators(chain))


@final
class Staircase:
    """A language's chains, in which a tighter operator's lines stand further in.

    `split` regroups a chain. `links` gives all that follows its first operand, or None
    for a chain that has a shape of its own.
    """

    def __init__(
        self, split: Callable[[Element], Chain], links: Callable[[Chain], Doc | None]
    ) -> None:
        self._split = split
        self._links = links

    def lines(self, chain: Chain, levels: int) -> Doc | None:
        """The chain, with its later lines `levels` levels in from the margin."""
        links = self._links(chain)
        if links is None:
            return None
        return [self.operand(chain.first, levels + 1), indent_by(levels, links)]

    def operand(self, element: Element, levels: int) -> Doc:
        """An operand. If it is a chain, it breaks from the margin, not under itself."""
        if element.kind != "binary":
            return element
        lines = self.lines(self._split(element), levels)
        return element if lines is None else group(lines)


def has_commented_link(chain: Chain) -> bool:
    """Whether a comment ends a line before or after one of the operators."""
    return any(starts_after_comment(element) for element in chain.elements[1:])


def is_brief_arithmetic(
    chain: Chain, is_short: Callable[[Element], bool] = is_brief
) -> bool:
    """Whether a chain is a long sum or product of short operands."""
    if chain.is_pair or chain.operator.kind in JUNCTIONS:
        return False
    operands = chain.operands()
    return len(operands) >= _MIN_FILLED_OPERANDS and all(is_short(o) for o in operands)


def is_brief_junction(chain: Chain) -> bool:
    """Whether a chain joins many short conditions by `&&` or `||`."""
    if chain.is_pair or chain.operator.kind not in JUNCTIONS:
        return False
    operands = chain.operands()
    if len(operands) < _MIN_FILLED_OPERANDS:
        return False
    # A comment after a condition would seem to be about its whole line.
    if has_commented_link(chain):
        return False
    return all(fits_in((o,), _MAX_FILLED_CONDITION_WIDTH) for o in operands)


def filled_operators(chain: Chain) -> list[Doc]:
    """As `leading_operators`, with as many operands on each line as fit."""
    return [pack(leading_link(operator), right) for operator, right in chain.links()]


def filled_trailing_operators(chain: Chain) -> list[Doc]:
    """As `trailing_operators`, with as many operands on each line as fit."""
    return [pack(trailing_link(operator), right) for operator, right in chain.links()]


def hugged_operand(chain: Chain, last: Doc) -> Doc:
    """The link of a pair whose `last` operand, a hug, may break before its operator."""
    return [before_operator(LINE), chain.operator, SPACE, last]


def with_conclusion(chain: Chain) -> Chain:
    """In `A ==> B ==> C`, the last two become one operand, so `C` stands further in."""
    if chain.is_pair or not all(arrow.kind in IMPLIES for arrow, _ in chain.links()):
        return chain
    return Chain((*chain.elements[:-3], Node("binary", chain.elements[-3:])))


def before_arrow(line: Line) -> Line:
    return own_side(line, "before operator")


def after_arrow(line: Line) -> Line:
    return own_side(joint(line), "after operator")


def implication(chain: Chain, conclusion: Doc, line: Doc) -> list[Doc]:
    """Each arrow ends its line, and what it implies stands one level in."""
    sides: list[Doc] = []
    side = chain.first
    for arrow, following in chain.links():
        # After several lines of `&&`, an arrow on the last would seem to bind to it.
        premise = group(side, before_arrow(LINE)) if is_junction(side) else side
        sides.append([premise, before_arrow(joint(FLUSH)), arrow])
        side = following
    first, *rest = sides
    return [first, indent(line, joined(line, [*rest, conclusion]))]


def is_junction(side: Element) -> bool:
    return any(part.kind in JUNCTIONS for part in side.children)


def is_guarded(chain: Chain) -> bool:
    """Whether a chain is `guard ==> conclusion`."""
    return chain.is_pair and chain.operator.kind in IMPLIES


def short_call_chain(elements: Elements, links: Container[str]) -> Doc:
    """As `a.f().g()`, which breaks only before the `links` at which the author did."""
    start, rest = split_before(elements, links)
    if not rest:
        return elements
    parts: list[Doc] = [[joint(TIGHT), e] if e.kind in links else e for e in rest]
    return group(start, indent(parts))


def prefix_operation(node: Node) -> Doc:
    """The rule for an operator and its operand. Two minus signs stay apart."""
    operator, operand = node.children
    if operator.kind == "-" and operand.first_token.text.startswith("-"):
        return [operator, SPACE, operand]
    return node.children
