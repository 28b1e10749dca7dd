"""Operators, conditionals and chains of accesses."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.leo.lists import HUGGABLE
from rules.toolkit.branches import branches
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, group, indent, reluctant_hug
from rules.toolkit.elements import (
    Elements,
    ends_with,
    sole_item,
    split_before,
    starts_after_comment,
)
from rules.toolkit.operators import (
    Chain,
    leading_operators,
    precedence_table,
    split_at_loosest,
)
from rules.toolkit.shapes import touching_words, words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# Up to 3.2 `^` is looser than `|`, which moves a line break and nothing else.
_PRECEDENCE: Final = precedence_table(
    "||",
    "&&",
    "== !=",
    "< <= > >=",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / LOCATOR_SLASH %",
    "**",
    "as",
)
_LINKS: Final = frozenset({"member", ".len()"})
# These mean little without their member, as in `self.caller` and `console.log`.
_NAMESPACES: Final = frozenset({"self", "console", "block", "network"})

rule("unary", "path", "member", "index", "dynamic_target")(touching_words)


@rule("binary")
def binary(node: Node) -> Doc:
    chain = split_at_loosest(node, _rank)
    operator, last = chain.operator, chain.last
    if operator.kind == "as":
        return words(chain.elements)
    if chain.is_pair and last.kind in HUGGABLE and not starts_after_comment(last):
        rest: Doc = [LINE, operator, SPACE, reluctant_hug(last)]
    else:
        rest = leading_operators(chain)
    return group(_first(chain.first), indent(rest))


def _rank(operator: Element) -> int:
    return _PRECEDENCE[operator.kind]


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    return indent(operand) if operand.kind == "binary" else operand


@rule("conditional")
def conditional(node: Node) -> Doc:
    """One choice breaks before `?` and `:`. A chain of them has one case a line."""
    *cases, last = branches(node)
    if len(cases) == 1 and not _is_parenthesised_choice(last.body):
        return _choice(node.children)
    lines: list[Doc] = []
    closers: list[Doc] = []
    while True:
        for case in cases:
            lines += [LINE, case.keywords, SPACE] if case.keywords else []
            lines.append(_choice((*case.condition, *case.lead, case.body)))
        lines += [LINE, last.keywords, SPACE]
        if not _is_parenthesised_choice(last.body):
            return group(indent(lines, last.body, closers[::-1]))
        opener, inner, closer = last.body.children
        lines.append(opener)
        closers.append(closer)
        *cases, last = branches(inner)


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    return [node.children[0], SPACE, _choice(node.children[1:])]


def _choice(elements: Elements) -> Doc:
    chain = Chain(elements)
    return group(_first(chain.first), indent(leading_operators(chain)))


def _is_parenthesised_choice(element: Element) -> bool:
    inner = sole_item(element) if element.kind == "tuple" else None
    return inner is not None and inner.kind == "conditional"


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A chain that calls a method breaks before each dot. Any other stays whole."""
    elements = node.children
    base = elements[0]
    size = 2 if isinstance(base, Token) and base.text in _NAMESPACES else 1
    accesses, suffixes = split_before(elements[size:], _LINKS)
    calls = [suffix for suffix in suffixes if _is_method_call(suffix)]
    if not calls:
        return elements
    chain: list[Doc] = []
    for suffix in suffixes:
        if suffix.kind in _LINKS:
            chain.append(SOFT)
        chain.append(suffix)
    if calls == [suffix]:
        chain[-1] = reluctant_hug(suffix)
    return [elements[:size], accesses, group(indent(chain))]


def _is_method_call(suffix: Element) -> bool:
    if suffix.kind == "member":
        return ends_with(suffix, ("arguments",))
    return suffix.kind == ".len()"
