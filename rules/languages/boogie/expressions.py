"""Expressions other than operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.operators import quantified
from rules.languages.boogie.parts import assigned
from rules.toolkit.branches import (
    BEFORE_LAST_VALUE,
    BEFORE_NEXT_TEST,
    Branch,
    table,
    unnested_branches,
)
from rules.toolkit.doc import (
    FLUSH,
    LINE,
    SOFT,
    SPACE,
    Doc,
    align,
    group,
    hang,
    indent,
    joint,
    opening,
)
from rules.toolkit.elements import Elements, brackets, cut, is_brief
from rules.toolkit.lists import bracketed, hanging_list, is_sole_call, separated
from rules.toolkit.operators import prefix_operation
from rules.toolkit.shapes import (
    below,
    body_below,
    enclosed,
    joined,
    spaced_words,
    touching_words,
)
from rules.toolkit.special import pack
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset({"NUMBER", "NAME", "true", "false"})
_AFTER_KEYWORD: Final[dict[str, Doc]] = {"else": BEFORE_NEXT_TEST, "(": (), "if": SPACE}

rule("parenthesised", "field", "field_update", "low_bit")(touching_words)
rule("coercion")(spaced_words)
rule("unary")(prefix_operation)


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A run of updates breaks before each of them."""
    elements = node.children
    if len(elements) == 2 or sum(_is_update(part) for part in elements) < 2:
        return elements
    start: list[Element] = []
    links: list[Doc] = []
    for part in elements:
        if _is_update(part):
            links += [joint(SOFT), part]
        elif links:
            links.append(part)
        else:
            start.append(part)
    # A short name is no use on a line of its own.
    if len(start) == 1 and is_brief(*start):
        _, *links = links
    return group(start, indent(links))


def _is_update(suffix: Element) -> bool:
    if suffix.kind == "index":
        return len(suffix.children) > 3 and bool(suffix.parts("operator"))
    return suffix.kind == "field_update"


@rule("arguments")
def arguments(node: Node) -> Doc:
    _, items, _ = brackets(node)
    hugged = ("postfix",) if is_sole_call(items) else ()
    return bracketed(node, hugged=hugged, literals=_LITERALS, packed=True)


@rule("index")
def index(node: Node) -> Doc:
    if not _is_update(node):
        return bracketed(node)
    opener, keys, operator, value, closer = cut(
        node, "items", "operator", "value", ("]", ")")
    )
    target: Doc = [hanging_list(keys), SPACE] if keys else []
    return group(enclosed(opener, [target, operator, assigned(value)], closer))


@rule("quantifier")
def quantifier(node: Node) -> Doc:
    """Triggers end the header's line if they all fit, and the body starts another."""
    start, variables, such_that, triggers, body, closer = cut(
        node, "variables", "operator", ("attributes", "triggers"), "body", ")"
    )
    header: list[Doc] = [start, SPACE]
    if variables:
        header += [hanging_list(variables), FLUSH]
    header.append(such_that)
    if not triggers:
        return group(header, indent(joint(LINE), quantified(*body)), closer)
    header.append(body_below(group(joined(joint(LINE), triggers))))
    return group(header, indent(joint(LINE), body), closer)


@rule("trigger")
def trigger(node: Node) -> Doc:
    opener, terms, closer = brackets(node)
    return [opener, SPACE, group(align(separated(terms))), SPACE, closer]


@rule("let")
def let(node: Node) -> Doc:
    """Lets that nest directly stand level, and close together below their body."""
    bindings: list[Doc] = []
    closers: list[Doc] = []
    body: Elements = (node,)
    while len(body) == 1 and all(part.kind == "let" for part in body):
        [inner] = body
        start, names, operator, values, semicolon, body, closer = cut(
            inner, "name", "operator", "value", ";", ("attributes", "body"), ")"
        )
        # A value that wraps stands further in than the body that follows it.
        bound = [hanging_list(names), SPACE, operator, group(indent(assigned(values)))]
        bindings.append([start, SPACE, bound, semicolon])
        closers.append(closer)
    lines: Doc = [
        joined(opening(LINE), bindings),
        indent(opening(LINE), joined(LINE, body)),
    ]
    return hang(lines, SOFT, closers[::-1])


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    chain, closers = unnested_branches(node, "parenthesised")
    return [table(node, chain, _case), closers]


def _case(branch: Branch) -> Doc:
    if not branch.condition:
        return [branch.keywords, below(branch.body, BEFORE_LAST_VALUE)]
    keywords: list[Doc] = [
        [word, _AFTER_KEYWORD[word.kind]] for word in branch.keywords
    ]
    test = pack(keywords, branch.condition, joint(LINE))
    return [test, FLUSH, branch.lead, indent(joint(LINE), branch.body)]
