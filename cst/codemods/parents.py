"""The way up a tree, whose elements know only the way down."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from cst.tree import Element, Node


class Parents(Mapping[Element, Node | None]):
    """Maps each element of a tree to the node that holds it, and the root to None."""

    def __init__(self, tree: Node) -> None:
        self._parents: dict[Element, Node | None] = {tree: None}
        for node in tree.walk():
            if isinstance(node, Node):
                self._parents.update(dict.fromkeys(node.children, node))

    def __getitem__(self, element: Element) -> Node | None:
        if element not in self._parents:
            raise KeyError(
                f"{element!r} is not in this tree; in a hook, look up `original`"
            )
        return self._parents[element]

    def __contains__(self, element: object) -> bool:
        return element in self._parents

    def __iter__(self) -> Iterator[Element]:
        return iter(self._parents)

    def __len__(self) -> int:
        return len(self._parents)
