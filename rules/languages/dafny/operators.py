"""Operator chains."""

from __future__ import annotations

from functools import partial
from typing import Final

from cst.languages.dafny import PRECEDENCE
from cst.tree import Element, Node
from rules.languages.dafny.parts import ends_in_brackets, is_block
from rules.toolkit.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SOFT,
    SPACE,
    Doc,
    broken,
    hang,
    hug,
    reluctant_hug,
)
from rules.toolkit.elements import fits_in, starts_after_comment
from rules.toolkit.operators import (
    Chain,
    Staircase,
    after_arrow,
    filled_operators,
    hugged_operand,
    implication,
    is_brief_arithmetic,
    is_guarded,
    leading_operators,
    prefix_operation,
    split_at_loosest,
    with_conclusion,
)
from rules.toolkit.shapes import (
    joined,
    short_block,
    spaced_words,
    touching_words,
    words,
)
from rules.toolkit.special import (
    END_OF_HEAD,
    LINE_OR_BLANK,
    after_tall,
    before_operator,
    own_side,
)
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = PRECEDENCE.ranks
_TRAILING: Final = frozenset({"<==>", "⇔", "==>", "⇒"})
EXPLIES: Final = frozenset({"<==", "⇐"})
ARROWS: Final = _TRAILING | EXPLIES
_JUNCTION: Final = _PRECEDENCE["&&"]
_OWN_SHAPES: Final = frozenset(_PRECEDENCE[kind] for kind in ("<==>", "==>", "as"))
_MAX_SHORT_LEFT_SIDE: Final = 12

rule("shift_right", "prefix_equality")(touching_words)
rule("decreases_to")(spaced_words)
rule("unary")(prefix_operation)


@rule("binary")
def binary(node: Node) -> Doc:
    chain = _split(node)
    if chain.operator.kind in _TRAILING:
        return hang(_implication(chain))
    if chain.operator.kind in EXPLIES:
        return _explication(chain)
    lines = STAIRCASE.lines(chain, 0)
    return words(chain.elements) if lines is None else hang(lines)


def _split(node: Element) -> Chain:
    return with_conclusion(split_at_loosest(node, rank))


def rank(operator: Element) -> int:
    return _PRECEDENCE[operator.kind]


def has_arrow(chain: Node) -> bool:
    children = chain.children
    return any(children[i].kind in ARROWS for i in range(1, len(children), 2))


def _links(chain: Chain) -> Doc | None:
    level = rank(chain.operator)
    if level in _OWN_SHAPES:
        return None
    if is_brief_arithmetic(chain):
        return filled_operators(chain)
    if level == _JUNCTION:
        return leading_operators(chain, LINE_OR_BLANK, partial(_item, chain.operator))
    last = chain.last
    if chain.is_pair and ends_in_brackets(last) and not starts_after_comment(last):
        is_short = fits_in((chain.first,), _MAX_SHORT_LEFT_SIDE)
        return hugged_operand(chain, hug(last) if is_short else reluctant_hug(last))
    return leading_operators(chain, LINE_OR_BLANK, _operand)


STAIRCASE: Final = Staircase(_split, _links)


def _operand(operand: Element) -> Doc:
    return hang(operand) if operand.children else operand


# Dafny warns of a conclusion beside an arrow whose premise spans lines.
_AFTER_ARROW: Final = after_tall(after_arrow(LINE))
_BEFORE_BULLETS: Final = after_tall(own_side(HARD, "after operator"))


def _implication(chain: Chain, end_of_head: Doc = ()) -> Doc:
    last = chain.last
    line = _BEFORE_BULLETS if last.kind == "bullets" else _AFTER_ARROW
    conclusion = hug(short_block(last, SOFT)) if is_block(last) else _operand(last)
    return implication(chain, conclusion, [end_of_head, line])


def quantified(body: Element) -> Doc:
    """What follows `::`. A guard stays beside it, if it fits there with its arrow."""
    if body.kind == "binary":
        chain = _split(body)
        if is_guarded(chain):
            return hug(_implication(chain, END_OF_HEAD))
    return hang(body)


def _explication(chain: Chain) -> Doc:
    """Each arrow starts its line, and nothing after it may lie left of it."""
    links: list[Doc] = [
        [before_operator(LINE), hang(arrow, SPACE, _operand(right))]
        for arrow, right in chain.links()
    ]
    return hang(STAIRCASE.operand(chain.first, 1), links)


@rule("bullets")
def bullets(node: Node) -> Doc:
    """A leading `&&` or `||` holds the chain open."""
    items = zip(node.parts("operator"), node.parts("operands"), strict=True)
    lines: list[Doc] = [[bullet, SPACE, _item(bullet, item)] for bullet, item in items]
    stacked = joined(before_operator(HARD_OR_BLANK), lines)
    return hang(broken(stacked) if len(lines) > 1 else stacked)


def _item(bullet: Element, item: Element) -> Doc:
    """After `&& var x := e;` the same bullets go on in the outer column."""
    if item.kind == "sequence":
        *lets, rest = item.children
        if rest.kind == "bullets" and rest.first_token.kind == bullet.kind:
            return [Node("sequence", tuple(lets)), HARD_OR_BLANK, rest]
    return _operand(item)
