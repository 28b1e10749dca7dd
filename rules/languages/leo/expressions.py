"""Operators, conditionals and chains of accesses."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node, Token
from rules.languages.leo.lists import HUGGABLE
from rules.toolkit.doc import LINE, SOFT, SPACE, Doc, group, indent, reluctant_hug
from rules.toolkit.elements import Elements, index_of, starts_after_comment
from rules.toolkit.operators import (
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
    chain = split_at_loosest(node, _PRECEDENCE)
    first, operator, last = chain[0], chain[1], chain[-1]
    if operator.kind == "as":
        return words(chain)
    if len(chain) == 3 and last.kind in HUGGABLE and not starts_after_comment(last):
        rest: Doc = [LINE, operator, SPACE, reluctant_hug(last)]
    else:
        rest = leading_operators(chain)
    return group(_first(first), indent(rest))


def _first(operand: Element) -> Doc:
    """Its own operators go further in, so that they are not taken for the chain's."""
    return indent(operand) if operand.kind == "binary" else operand


@rule("conditional")
def conditional(node: Node) -> Doc:
    """One choice breaks before `?` and `:`. A chain of them has one case a line."""
    chain = node.children
    if len(chain) == 5 and not _is_parenthesised_choice(chain[-1]):
        return _choice(chain)
    cases: list[Doc] = []
    closers: list[Doc] = []
    while True:
        for start in range(0, len(chain) - 1, 4):
            cases += [_choice(chain[start : start + 3]), LINE, chain[start + 3], SPACE]
        if not _is_parenthesised_choice(chain[-1]):
            return group(indent(cases, chain[-1], closers[::-1]))
        opener, inner, closer = chain[-1].children
        cases.append(opener)
        closers.append(closer)
        chain = inner.children


def _choice(chain: Elements) -> Doc:
    return group(_first(chain[0]), indent(leading_operators(chain)))


def _is_parenthesised_choice(element: Element) -> bool:
    parts = element.children
    return (
        element.kind == "tuple" and len(parts) == 3 and parts[1].kind == "conditional"
    )


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A chain that calls a method breaks before each dot. Any other stays whole."""
    elements = node.children
    first = elements[0]
    is_namespace = isinstance(first, Token) and first.text in _NAMESPACES
    start = index_of(elements, _LINKS, 2 if is_namespace else 1)
    suffixes = elements[start:]
    calls = [suffix for suffix in suffixes if _is_method_call(suffix)]
    if not calls:
        return elements
    chain: list[Doc] = []
    for suffix in suffixes:
        if suffix.kind in _LINKS:
            chain.append(SOFT)
        chain.append(suffix)
    if calls[0] is suffixes[-1]:
        chain[-1] = reluctant_hug(calls[0])
    return [elements[:start], group(indent(chain))]


def _is_method_call(suffix: Element) -> bool:
    if suffix.kind == "member":
        return suffix.children[-1].kind == "arguments"
    return suffix.kind == ".len()"
