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
from rules.toolkit.elements import Elements, starts_after_comment
from rules.toolkit.operators import leading_operators, precedence_table, split_at_rank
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


def _split(node: Node) -> tuple[Elements, int]:
    """The chain of the loosest operators in `node`, and their rank."""
    elements = node.children
    if len(elements) == 3:
        return elements, _rank(elements[1])
    ranks = [_rank(operator) for operator in elements[1::2]]
    loosest = min(ranks)
    return split_at_rank(node, ranks, loosest), loosest


@rule("binary")
def binary(node: Node) -> Doc:
    chain, rank = _split(node)
    if rank == _RANGE:
        return _range(chain)
    if rank == _UPDATE:
        return _updates(chain)
    first, last = _first(chain[0]), chain[-1]
    if len(chain) == 3 and last.kind == "lambda" and not starts_after_comment(last):
        return hang(first, LINE, chain[1], SPACE, hug(unaligned_lambda(last)))
    return hang(first, leading_operators(chain, LINE_OR_BLANK))


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    if not isinstance(operand, Node) or operand.kind != "binary":
        return operand
    chain, rank = _split(operand)
    if rank == _UPDATE:
        return operand
    return group(_first(chain[0]), indent(leading_operators(chain, LINE)))


def _range(chain: Elements) -> Doc:
    links: list[Doc] = [[SOFT, chain[i : i + 2]] for i in range(1, len(chain), 2)]
    return hang(chain[0], links)


def _updates(chain: Elements) -> Doc:
    """Each `with` under the first."""
    clauses: list[Doc] = [
        [chain[index], below(chain[index + 1])] for index in range(1, len(chain), 2)
    ]
    if chain[0].kind in ("NAME", "CAPITALISED", "postfix"):
        return [chain[0], SPACE, hang(joined(LINE, clauses))]
    return hang(chain[0], LINE, joined(LINE, clauses))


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
    return hang(_first(node.children[0]), leading_operators(node.children))
