"""Operator chains, with the ranges, updates and ascriptions that bind like them."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.expressions import is_compound, unaligned_lambda
from rules.toolkit.doc import (
    HARD_OR_BLANK,
    LINE,
    LINE_OR_BLANK,
    SOFT,
    SPACE,
    Doc,
    hang,
    hug,
)
from rules.toolkit.elements import starts_after_comment
from rules.toolkit.operators import (
    Chain,
    Staircase,
    hugged_operand,
    leading_operators,
    precedence_table,
    split_at_loosest,
)
from rules.toolkit.shapes import below, joined, touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_PRECEDENCE: Final = precedence_table(
    ".. ... ..< ..>",
    "backticked",
    "update",
    "|>",
    "<|",
    "||",
    "&&",
    "< <= > >= == != ! =",
    "& ^ |",
    "<< >>",
    "+ -",
    "* / % // %%",
    "**",
)
_RANGE: Final = _PRECEDENCE[".."]
_UPDATE: Final = _PRECEDENCE["update"]
_PIPE: Final = _PRECEDENCE["|>"]
_MIN_STACKED_PIPES: Final = 3

rule("unary", "backticked")(touching_words)


def _rank(operator: Element) -> int:
    if operator.kind == "OPERATOR":
        return _rank_of_symbol(operator.first_token.text)
    return _PRECEDENCE[operator.kind]


@lru_cache(maxsize=1024)
def _rank_of_symbol(text: str) -> int:
    """An operator ranks with its longest built-in prefix, whatever module it is in."""
    while text[0] == "_" or text[0].isalpha():
        text = text.partition(".")[2]
    return _PRECEDENCE[text[:2] if text[:2] in _PRECEDENCE else text[0]]


@rule("binary")
def binary(node: Node) -> Doc:
    chain = _split(node)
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
    is_pipeline = rank == _PIPE and len(chain.links()) >= _MIN_STACKED_PIPES
    return leading_operators(chain, HARD_OR_BLANK if is_pipeline else LINE_OR_BLANK)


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
        return [chain.first, SPACE, hang(joined(LINE, clauses))]
    return hang(chain.first, LINE, joined(LINE, clauses))


@rule("update")
def update(node: Node) -> Doc:
    return words(node.children)


@rule("update_path")
def update_path(node: Node) -> Doc:
    """The compiler lets a space stand for a dot, as in `with a b`."""
    parts: list[Doc] = []
    after_dot = True
    for step in node.children:
        if not after_dot and step.kind not in (".", "index"):
            parts.append(SPACE)
        parts.append(step)
        after_dot = step.kind == "."
    return parts


@rule("ascription")
def ascription(node: Node) -> Doc:
    chain = Chain(node.children)
    return hang(_STAIRCASE.operand(chain.first, 1), leading_operators(chain))
