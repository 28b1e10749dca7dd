"""Changes to the tokens of an element that leave its shape alone."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence

from cst.source.gaps import ends_line, indentation_of, last_line
from cst.tree import END_OF_FILE, Comment, Element, Node, Token

Comments = tuple[Comment, ...]


def opening_of(token: Token) -> str:
    """The space before the first thing that the token owns."""
    return token.comments[0].space if token.comments else token.space


def own_space(element: Element) -> str:
    """The space that was given to an element made by hand. A fragment has none."""
    first = element.first_token
    return opening_of(first) if first.offset < 0 else ""


def margin_in(space: str) -> str | None:
    """The indentation of the line that `space` starts, if it starts one."""
    return indentation_of(last_line(space)) if ends_line(space) else None


def with_leading(element: Element, comments: Sequence[Comment], space: str) -> Element:
    path: list[Node] = []
    first = element
    while isinstance(first, Node):
        path.append(first)
        first = first.children[0]
    if first.space == space and first.comments == tuple(comments):
        return element
    first = first.with_changes(comments=comments, space=space)
    for node in reversed(path):
        first = node.with_changes(children=(first, *node.children[1:]))
    return first


def map_tokens(element: Element, change: Callable[[Token], Token]) -> Element:
    """Calls `change` in source order, and shares all that it leaves alone."""
    tokens = [change(token) for token in element.tokens()]
    built: list[Element] = []
    for old in reversed(list(element.walk())):
        if isinstance(old, Token):
            built.append(tokens.pop())
        else:
            children = tuple(built.pop() for _ in old.children)
            is_same = children == old.children
            built.append(old if is_same else old.with_changes(children=children))
    return built[0]


def map_nodes(
    root: Node, change: Callable[[Node], Node], skipped: Container[Element]
) -> Node:
    """Calls `change` on each node after its children, but enters none in `skipped`."""
    results: dict[Element, Node] = {}
    pending = [(root, False)]
    while pending:
        node, is_leaving = pending.pop()
        if is_leaving:
            children = tuple(results.get(child, child) for child in node.children)
            is_same = children == node.children
            results[node] = change(
                node if is_same else node.with_changes(children=children)
            )
        elif node not in skipped and node not in results:
            pending.append((node, True))
            pending += [(c, False) for c in node.children if isinstance(c, Node)]
    return results.get(root, root)


def with_tail(node: Node, tail: Comments) -> Node:
    """Nothing follows a fragment to own its last comments, so it gets an `EOF`."""
    end = Token(END_OF_FILE, "", "", tail)
    return node.with_changes(children=(*node.children, end)) if tail else node


def without_tail(element: Element) -> tuple[Element, Comments]:
    """The inverse of `with_tail`."""
    if isinstance(element, Node) and element.kind != "file" and element.children:
        *children, last = element.children
        if last.kind == END_OF_FILE:
            return element.with_changes(children=children), last.first_token.comments
    return element, ()
