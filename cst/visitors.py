"""Read or rewrite a tree through hooks named after node kinds."""

from __future__ import annotations

from cst.tree import Element, Node, Token


class Visitor:
    """Calls `visit_KIND(node)`, `leave_KIND(node)` and `visit_token(token)`.

    A `visit_KIND` hook that returns False skips the node's children.
    """

    def visit_token(self, token: Token) -> None:
        """Called for every token, in source order."""

    def visit(self, tree: Node) -> None:
        pending: list[tuple[Element, bool]] = [(tree, False)]
        while pending:
            element, leaving = pending.pop()
            if isinstance(element, Token):
                self.visit_token(element)
            elif leaving:
                if leave := getattr(self, f"leave_{element.kind}", None):
                    leave(element)
            else:
                pending.append((element, True))
                if _enters(self, element):
                    pending.extend((child, False) for child in element.children[::-1])


class Transformer:
    """Builds a new tree, sharing every part that no hook changed.

    `leave_KIND(original, updated)` and `leave_token(token)` return the replacement,
    or None to remove the element. `visit_KIND(node)` works as in `Visitor`.
    """

    def leave_token(self, token: Token) -> Element | None:
        return token

    def transform(self, tree: Node) -> Node:
        finished: list[list[Element]] = [[]]
        pending: list[tuple[Element, bool]] = [(tree, False)]
        while pending:
            element, leaving = pending.pop()
            if isinstance(element, Token):
                result = self.leave_token(element)
            elif leaving:
                result = self._leave(element, tuple(finished.pop()))
            else:
                pending.append((element, True))
                if _enters(self, element):
                    finished.append([])
                    pending.extend((child, False) for child in element.children[::-1])
                else:
                    finished.append(list(element.children))
                continue
            if result is not None:
                finished[-1].append(result)
        if not finished[0] or not isinstance(root := finished[0][0], Node):
            raise ValueError("a transformer must leave a node as the root")
        return root

    def _leave(self, original: Node, children: tuple[Element, ...]) -> Element | None:
        if not children:
            return None
        unchanged = children == original.children
        updated = original if unchanged else original.with_changes(children=children)
        if leave := getattr(self, f"leave_{original.kind}", None):
            replacement: Element | None = leave(original, updated)
            return replacement
        return updated


def _enters(hooks: Visitor | Transformer, node: Node) -> bool:
    visit = getattr(hooks, f"visit_{node.kind}", None)
    return visit is None or visit(node) is not False
