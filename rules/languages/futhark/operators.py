"""Operator chains, with the ranges, updates and ascriptions that bind like them."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from cst.languages.futhark import PRECEDENCE
from cst.tree import Element, Node
from rules.languages.futhark.expressions import is_compound, unaligned_lambda
from rules.languages.futhark.parts import comma_list
from rules.toolkit.doc import HARD_OR_BLANK, LINE, SOFT, SPACE, Doc, hang, hug, joint
from rules.toolkit.elements import (
    MAX_BRIEF_WIDTH,
    brackets,
    fits_in,
    has_comma,
    sole_item,
    starts_after_comment,
)
from rules.toolkit.operators import (
    Chain,
    Staircase,
    filled_operators,
    has_commented_link,
    hugged_operand,
    is_brief_arithmetic,
    leading_operators,
    split_at_loosest,
)
from rules.toolkit.shapes import below, bracketed_words, joined, touching_words, words
from rules.toolkit.special import LINE_OR_BLANK
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = PRECEDENCE.ranks
_RANGE: Final = _PRECEDENCE[".."]
_UPDATE: Final = _PRECEDENCE["update"]
_PIPE: Final = _PRECEDENCE["|>"]
_ARITHMETIC: Final = _PRECEDENCE["&"]
_MIN_STACKED_PIPES: Final = 3

rule("unary", "backticked")(touching_words)


def _rank(operator: Element) -> int:
    if operator.kind == "OPERATOR":
        return _rank_of_symbol(operator.first_token.text)
    return _PRECEDENCE[operator.kind]


@lru_cache(maxsize=1024)
def _rank_of_symbol(text: str) -> int:
    return _PRECEDENCE[PRECEDENCE.built_in_prefix(text)]


@rule("binary")
def binary(node: Node) -> Doc:
    """A long pipeline has one stage a line, even if it would fit."""
    chain = _split(node)
    if _rank(chain.operator) == _PIPE and len(chain.links()) >= _MIN_STACKED_PIPES:
        first = _STAIRCASE.operand(chain.first, 1)
        return hang(first, leading_operators(chain, HARD_OR_BLANK))
    return _chain(chain)


@rule("parenthesised")
def parenthesised(node: Node) -> Doc:
    """Parentheses, a tuple, or a section such as `(1 +)`.

    A pipeline in parentheses breaks only if it does not fit.
    """
    opener, inside, closer = brackets(node)
    inner = sole_item(node)
    if inner is not None and inner.kind == "binary":
        return [opener, _chain(_split(inner)), closer]
    return comma_list(node) if has_comma(inside) else bracketed_words(node)


def _chain(chain: Chain) -> Doc:
    lines = _STAIRCASE.lines(chain, 0)
    if lines is not None:
        return hang(lines)
    return _range(chain) if _rank(chain.operator) == _RANGE else _updates(chain)


def _split(node: Element) -> Chain:
    return split_at_loosest(node, _rank)


def _links(chain: Chain) -> Doc | None:
    rank, last = _rank(chain.operator), chain.last
    if rank in (_RANGE, _UPDATE):
        return None
    if chain.is_pair and last.kind == "lambda" and not starts_after_comment(last):
        return hugged_operand(chain, hug(unaligned_lambda(last)))
    if rank >= _ARITHMETIC and is_brief_arithmetic(chain, _is_short):
        if not has_commented_link(chain):
            return filled_operators(chain)
    return leading_operators(chain, LINE_OR_BLANK)


def _is_short(operand: Element) -> bool:
    return not is_compound(operand) and fits_in((operand,), MAX_BRIEF_WIDTH)


_STAIRCASE: Final = Staircase(_split, _links)


def _range(chain: Chain) -> Doc:
    """The dots touch plain bounds. They stand apart from a sum, or a decimal point."""
    if any(is_compound(end) or _is_decimal(end) for end in chain.operands()):
        return hang(chain.first, leading_operators(chain))
    return hang(chain.first, [[SOFT, dots, end] for dots, end in chain.links()])


def _is_decimal(bound: Element) -> bool:
    last = bound.last_token
    return bound.kind == "fraction" or (last.kind == "NUMBER" and "." in last.text)


def _updates(chain: Chain) -> Doc:
    """Each `with` under the first."""
    clauses: list[Doc] = [[update, below(value)] for update, value in chain.links()]
    if chain.first.kind in ("NAME", "CAPITALISED", "postfix"):
        return [chain.first, SPACE, hang(joined(joint(LINE), clauses))]
    return hang(chain.first, joint(LINE), joined(joint(LINE), clauses))


@rule("update")
def update(node: Node) -> Doc:
    return words(node.children)


@rule("update_path")
def update_path(node: Node) -> Doc:
    """The compiler lets a space stand for a dot, as in `with a b`."""
    parts: list[Doc] = []
    after_dot = True
    for element in node.children:
        if not after_dot and element.kind not in (".", "index"):
            parts.append(SPACE)
        parts.append(element)
        after_dot = element.kind == "."
    return parts


@rule("ascription")
def ascription(node: Node) -> Doc:
    chain = Chain(node.children)
    return hang(_STAIRCASE.operand(chain.first, 1), leading_operators(chain))
