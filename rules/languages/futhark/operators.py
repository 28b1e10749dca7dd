"""Operator chains, with the ranges, updates and ascriptions that bind like them."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from cst.tree import Element, Node
from rules.languages.futhark.expressions import unaligned_lambda
from rules.toolkit.doc import (
    LINE,
    LINE_OR_BLANK,
    SOFT,
    SPACE,
    Doc,
    group,
    hang,
    hug,
    indent,
)
from rules.toolkit.elements import starts_after_comment
from rules.toolkit.operators import (
    Chain,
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
    chain = split_at_loosest(node, _rank)
    rank = _rank(chain.operator)
    if rank == _RANGE:
        return hang(chain.first, [[SOFT, dots, end] for dots, end in chain.links()])
    if rank == _UPDATE:
        return _updates(chain)
    first, last = _first(chain.first), chain.last
    if chain.is_pair and last.kind == "lambda" and not starts_after_comment(last):
        return hang(first, LINE, chain.operator, SPACE, hug(unaligned_lambda(last)))
    return hang(first, leading_operators(chain, LINE_OR_BLANK))


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    if operand.kind != "binary":
        return operand
    chain = split_at_loosest(operand, _rank)
    if _rank(chain.operator) == _UPDATE:
        return operand
    return group(_first(chain.first), indent(leading_operators(chain, LINE)))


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
    return hang(_first(chain.first), leading_operators(chain))
