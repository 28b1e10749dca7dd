"""Parsimonious's own matcher, as the reference for ours."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

from parsimonious.exceptions import ParseError
from parsimonious.expressions import TokenMatcher
from parsimonious.grammar import TokenGrammar

from cst.languages import syntax_of
from cst.limits import with_room
from cst.peg.labels import mark_of
from cst.peg.specialise import load_grammar
from cst.peg.template import LABEL_MARK, VARIANT_MARK, expand
from cst.tree import Node


def template_of(language):
    return Path(syntax_of(language).grammar_path).read_text("utf-8")


@cache
def grammar_of(language):
    return load_grammar(template_of(language))


@cache
def _labelled_grammar_of(language):
    return TokenGrammar(expand(template_of(language), labelled=True))


def reference_labels(tokens, language):
    """Each node's kind and the labels that parsimonious passed for its children."""
    nodes = []

    def labels_in(match):
        if isinstance(match.expr, TokenMatcher):
            return [None if tokens[match.start].kind == "," else ""]
        labels, pending = [], ""
        for child in match.children:
            if mark := mark_of(child.expr):
                pending = mark.partition(LABEL_MARK)[2]
            else:
                labels += [pending if x == "" else x for x in labels_in(child)]
                pending = ""
        kind = match.expr_name.split(VARIANT_MARK)[0]
        if not kind or kind.startswith("_"):
            return labels
        if len(labels) > 1:
            nodes.append((kind, [label or "" for label in labels]))
        return [""] * min(1, len(labels))

    with_room(lambda: labels_in(_match(tokens, _labelled_grammar_of(language))))
    return nodes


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
