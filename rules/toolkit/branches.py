"""Conditionals, as statements and as expressions."""

from __future__ import annotations

from collections.abc import Callable
from typing import final

from cst.tree import Element, Node, places_in
from rules.toolkit.doc import LINE, SEAM, Doc, group
from rules.toolkit.elements import Elements
from rules.toolkit.shapes import joined, opened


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
    for index, label in enumerate(places_in(element).labels):
        if label == "condition":
            test = index
        elif label == "body":
            keywords, lead = children[start:test], children[test + 1 : index]
            found.append(Branch(keywords, (children[test],), lead, children[index]))
            start = index + 1
        elif label == "otherwise":
            found.append(Branch(children[start:index], (), (), children[index]))
    return found


def if_chain(node: Node, header: Callable[[Branch], Doc]) -> Doc:
    """`if`, any `else if`s and an `else`, each with a block.

    A `{` ends the line of its `header`, unless that wraps.
    """
    chain = branches(node)
    parts: list[Doc] = []
    for branch in chain:
        is_bare_else = len(branch.keywords) == 1 and not branch.condition
        test = branch.keywords if is_bare_else else group(header(branch), LINE)
        parts.append(
            [test, SEAM, opened(branch.body) if len(chain) > 1 else branch.body]
        )
    return joined(SEAM, parts)
