"""Expressions other than operator chains."""

from __future__ import annotations

from typing import Final

from cst.tree import Element, Node
from rules.languages.boogie.parts import assigned
from rules.toolkit.doc import LINE, SEAM, SOFT, SPACE, Doc, align, group, hang, indent
from rules.toolkit.elements import Elements, index_of, split_before
from rules.toolkit.lists import bracketed, hanging_list, separated
from rules.toolkit.operators import prefix_operation
from rules.toolkit.shapes import below, enclosed, joined, spaced_words, touching_words
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

_LITERALS: Final = frozenset({"NUMBER", "NAME", "true", "false"})
_SUCH_THAT: Final = frozenset({"::", "•"})

rule("parenthesised", "field", "field_update", "low_bit")(touching_words)
rule("coercion")(spaced_words)
rule("unary")(prefix_operation)


@rule("postfix")
def postfix(node: Node) -> Doc:
    """A run of updates breaks before each of them."""
    elements = node.children
    if len(elements) == 2:
        return elements
    updates = [index for index, element in enumerate(elements) if _is_update(element)]
    if len(updates) < 2:
        return elements
    links = [[SOFT, e] if _is_update(e) else e for e in elements[updates[0] :]]
    return group(elements[: updates[0]], indent(links))


def _is_update(suffix: Element) -> bool:
    if suffix.kind == "index":
        return len(suffix.children) > 3 and suffix.children[-3].kind == ":="
    return suffix.kind == "field_update"


@rule("arguments")
def arguments(node: Node) -> Doc:
    return bracketed(node.children, literals=_LITERALS)


@rule("index")
def index(node: Node) -> Doc:
    opener, inside, closer = node.children[0], node.children[1:-1], node.children[-1]
    if _is_update(node):
        keys: Doc = [hanging_list(inside[:-2]), SPACE] if len(inside) > 2 else []
        return group(
            enclosed(opener, [keys, inside[-2], assigned(inside[-1:])], closer)
        )
    return bracketed(node.children)


@rule("quantifier")
def quantifier(node: Node) -> Doc:
    """Triggers end the header's line if they all fit, and the body starts another."""
    elements = node.children
    start = 3 if elements[2].kind == "type_parameters" else 2
    end = index_of(elements, _SUCH_THAT, start)
    variables, triggers = elements[start:end], elements[end + 1 : -2]
    header: list[Doc] = [elements[:start], SPACE]
    if variables:
        header += [hanging_list(variables), SEAM]
    header.append(elements[end])
    if triggers:
        header.append(below(group(joined(LINE, triggers))))
    return group(header, indent(LINE, elements[-2]), elements[-1])


@rule("trigger")
def trigger(node: Node) -> Doc:
    elements = node.children
    terms = group(align(separated(elements[1:-1])))
    return [elements[0], SPACE, terms, SPACE, elements[-1]]


@rule("let")
def let(node: Node) -> Doc:
    """Lets that nest directly stand level, and their last body one step in."""
    bindings: list[Doc] = []
    closers: list[Doc] = []
    body: Elements = (node,)
    while body[0].kind == "let":
        elements = body[0].children
        end = index_of(elements, (";",))
        bindings.append([elements[:2], SPACE, _binding(elements[2:end]), elements[end]])
        closers.append(elements[-1])
        body = elements[end + 1 : -1]
    lines: Doc = [joined(LINE, bindings), indent(LINE, joined(LINE, body))]
    return [group(lines) if len(bindings) == 1 else hang(lines), closers[::-1]]


def _binding(elements: Elements) -> Doc:
    """A value that wraps stands further in than the body that follows it."""
    names, rest = split_before(elements, (":=",))
    return [hanging_list(names), SPACE, rest[0], group(indent(assigned(rest[1:])))]


@rule("if_expression")
def if_expression(node: Node) -> Doc:
    """One branch a line. `else (if` continues the chain, as `else if` does."""
    parts: list[Doc] = []
    closers: list[Doc] = []
    elements = node.children
    while True:
        for start in range(0, len(elements) - 1, 5):
            keyword, condition, then, value, otherwise = elements[start : start + 5]
            test = group(keyword, SPACE, condition, LINE)
            parts += [group(test, SEAM, then, indent(LINE, value)), LINE]
            parts += [otherwise, SPACE]
        last = elements[-1]
        if last.kind != "parenthesised" or last.children[1].kind != "if_expression":
            return [hang(parts, below(last)), closers[::-1]]
        opener, inner, closer = last.children
        parts.append(opener)
        closers.append(closer)
        elements = inner.children
