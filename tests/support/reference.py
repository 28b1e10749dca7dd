"""Parsimonious's own matcher, as the reference for ours."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

from parsimonious.exceptions import ParseError
from parsimonious.expressions import TokenMatcher

from cst.languages import syntax_of
from cst.limits import with_room
from cst.peg.specialise import load_grammar
from cst.peg.template import VARIANT_MARK
from cst.tree import Node


@cache
def grammar_of(language):
    return load_grammar(Path(syntax_of(language).grammar_path).read_text("utf-8"))


def reference_tree(tokens, grammar):
    """The tree that parsimonious finds in `tokens`, or None."""

    def convert(match):
        if isinstance(match.expr, TokenMatcher):
            return [tokens[match.start]]
        elements = [element for child in match.children for element in convert(child)]
        kind = match.expr_name.split(VARIANT_MARK)[0]
        if kind and not kind.startswith("_") and len(elements) > 1:
            return [Node(kind, tuple(elements))]
        return elements

    try:
        [tree] = with_room(lambda: convert(_match(tokens, grammar)))
    except ParseError:
        return None
    return tree if isinstance(tree, Node) else Node(grammar.default_rule.name, (tree,))


def matched_rules(tokens, grammar):
    """The names of the rules that consumed something."""
    names, pending = set(), [with_room(lambda: _match(tokens, grammar))]
    while pending:
        match = pending.pop()
        if match.end > match.start:
            names.add(match.expr_name.split(VARIANT_MARK)[0])
            pending += match.children
    return names


def _match(tokens, grammar):
    return grammar.parse([SimpleNamespace(type=token.kind) for token in tokens])


def outline(tree):
    """Equal for equal trees."""
    return [(element.kind, len(element.children)) for element in tree.walk()]
