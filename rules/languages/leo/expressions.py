"""Operators, conditionals and chains of accesses."""

from __future__ import annotations

from typing import Final

from cst.languages.leo import PRECEDENCE
from cst.tree import Element, Node, Token
from rules.languages.leo.lists import HUGGABLE
from rules.toolkit.branches import keywords_of, unnested_branches
from rules.toolkit.doc import (
    LINE,
    SOFT,
    SPACE,
    Doc,
    group,
    indent,
    joint,
    reluctant_hug,
)
from rules.toolkit.elements import (
    Elements,
    cut,
    ends_with,
    split_before,
    starts_after_comment,
)
from rules.toolkit.operators import (
    Chain,
    Staircase,
    hugged_operand,
    leading_operators,
    short_call_chain,
    split_at_loosest,
)
from rules.toolkit.shapes import touching_words, words
from rules.toolkit.special import before_operator
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# Up to 3.2 `^` is looser than `|`, which moves a line break and nothing else.
_PRECEDENCE: Final = PRECEDENCE.ranks
_LINKS: Final = frozenset({"member", ".len()"})
# These mean little without their member, as in `self.caller` and `console.log`.
_NAMESPACES: Final = frozenset({"self", "console", "block", "network"})

rule("unary", "path", "member", "index", "dynamic_target")(touching_words)


@rule("binary")
def binary(node: Node) -> Doc:
    chain = _split(node)
    lines = _STAIRCASE.lines(chain, 1)
    return words(chain.elements) if lines is None else group(lines)


def _split(node: Element) -> Chain:
    return split_at_loosest(node, _rank)


def _links(chain: Chain) -> Doc | None:
    last = chain.last
    if chain.operator.kind == "as":
        return None
    if chain.is_pair and last.kind in HUGGABLE and not starts_after_comment(last):
        return hugged_operand(chain, reluctant_hug(last))
    return leading_operators(chain)


def _rank(operator: Element) -> int:
    return _PRECEDENCE[operator.kind]


_STAIRCASE: Final = Staircase(_split, _links)


@rule("conditional")
def conditional(node: Node) -> Doc:
    """One choice breaks before `?` and `:`. A chain of them has one case a line."""
    (*cases, last), closers = unnested_branches(node, "tuple")
    if len(cases) == 1:
        return _choice(node.children)
    lines: list[Doc] = [
        [
            keywords_of(case),
            _choice((*case.condition, *case.lead, case.body)),
            before_operator(LINE),
        ]
        for case in cases
    ]
    return group(indent(lines, keywords_of(last), last.body, closers))


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    keyword, choice = cut(node, "condition")
    return [keyword, SPACE, _choice(choice)]


def _choice(elements: Elements) -> Doc:
    chain = Chain(elements)
    return group(_STAIRCASE.operand(chain.first, 2), indent(leading_operators(chain)))


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A chain that calls several methods breaks before each dot."""
    elements = node.children
    base, *_ = elements
    size = 2 if isinstance(base, Token) and base.text in _NAMESPACES else 1
    accesses, suffixes = split_before(elements[size:], _LINKS)
    calls = sum(_is_method_call(suffix) for suffix in suffixes)
    if calls < 2:
        return short_call_chain(elements, _LINKS) if calls else elements
    chain: list[Doc] = [[joint(SOFT), s] if s.kind in _LINKS else s for s in suffixes]
    return [elements[:size], accesses, group(indent(chain))]


def _is_method_call(suffix: Element) -> bool:
    if suffix.kind == "member":
        return ends_with(suffix, ("arguments",))
    return suffix.kind == ".len()"
