"""Conditionals, as statements and as expressions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from cst.tree import Element, Node, part_index
from rules.toolkit.doc import (
    FLUSH,
    HARD_OR_BLANK,
    LINE,
    SPACE,
    Doc,
    Line,
    broken,
    group,
    hang,
    joint,
    opening,
)
from rules.toolkit.elements import Elements, brackets, in_parentheses
from rules.toolkit.shapes import joined, opened
from rules.toolkit.special import level, linked, own_side, unless_lone

# Before `else`. Only after a block on one line may the author have it start the next.
AFTER_BLOCK: Final = unless_lone(joint(FLUSH))
# After an expression's `else`: before its `if`, and before its value.
BEFORE_NEXT_TEST: Final = unless_lone(joint(FLUSH))
BEFORE_LAST_VALUE: Final = level(joint(LINE))


@final
class Branch:
    """In `else if c then v`: the `keywords`, `condition`, `lead` and `body`.

    A last `else` has no condition, and all before its body is in `keywords`.
    """

    def __init__(
        self, keywords: Elements, condition: Elements, lead: Elements, body: Element
    ) -> None:
        self.keywords = keywords
        self.condition = condition
        self.lead = lead
        self.body = body


def branches(element: Element) -> list[Branch]:
    assert isinstance(element, Node)
    children = element.children
    found: list[Branch] = []
    start = test = 0
    for index, label in enumerate(part_index(element).labels):
        if label == "condition":
            test = index
        elif label == "body":
            keywords, lead = children[start:test], children[test + 1 : index]
            found.append(Branch(keywords, (children[test],), lead, children[index]))
            start = index + 1
        elif label == "otherwise":
            found.append(Branch(children[start:index], (), (), children[index]))
    return found


def unnested_branches(node: Node, parentheses: str) -> tuple[list[Branch], list[Doc]]:
    """The branches, where `else (if` continues the chain, and the closers left over."""
    chain = branches(node)
    closers: list[Doc] = []
    while True:
        last = chain[-1]
        inner = in_parentheses(last.body, parentheses)
        if inner is None or inner.kind != node.kind:
            return chain, closers[::-1]
        opener, _, closer = brackets(last.body)
        first, *others = branches(inner)
        first.keywords = (*last.keywords, opener, *first.keywords)
        chain[-1:] = [first, *others]
        closers.append(closer)


def keywords_of(branch: Branch) -> Doc:
    """A branch's keywords, each with the space that follows it."""
    return [word if word.kind == "(" else [word, SPACE] for word in branch.keywords]


def is_table(node: Node) -> bool:
    """Whether a conditional expression has an `else if`, or an `if` after `then`."""
    values = node.parts("body")
    return len(values) > 1 or any(value.kind == node.kind for value in values)


def table(
    node: Node,
    chain: list[Branch],
    case: Callable[[Branch], Doc],
    mark: Callable[[Line], Line] = opening,
) -> Doc:
    """A conditional expression with one `case` a line. If one breaks, they all do.

    With `joint` for its `mark`, an author may leave several cases on one line.
    """
    cases = [
        linked(broken(case(branch)) if branch.body.kind == node.kind else case(branch))
        for branch in chain
    ]
    line = HARD_OR_BLANK if is_table(node) else LINE
    return hang(joined(before_else(mark(line)), cases))


def before_else(line: Line) -> Line:
    """An author may end the line with an expression's `else` instead."""
    return own_side(line, "before operator")


def if_chain(
    node: Node, header: Callable[[Branch], Doc], opens_empty: bool = True
) -> Doc:
    """`if`, any `else if`s and an `else`, each with a block.

    A `{` ends the line of its `header`, unless that wraps. With `opens_empty`, an
    empty block that is one of several has its braces on two lines.
    """
    chain = branches(node)
    opens = opens_empty and len(chain) > 1
    parts: list[Doc] = []
    for branch in chain:
        if parts:
            parts.append(AFTER_BLOCK)
            if branch.condition or len(branch.keywords) == 1:
                parts += [branch.keywords[0], FLUSH]
                branch.keywords = branch.keywords[1:]
        if branch.keywords:
            parts += [group(header(branch), LINE), FLUSH]
        parts.append(opened(branch.body) if opens else branch.body)
    return parts
