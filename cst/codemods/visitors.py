"""Read or rewrite a tree through hooks named after node kinds."""

from __future__ import annotations

from contextvars import ContextVar

from cst.codemods.hooks import check_hooks
from cst.editing.check import checked
from cst.editing.rebuilder import Rebuilder
from cst.editing.slots import Slot
from cst.tree import Element, Node, Token

Replacement = Element | list[Element] | tuple[Element, ...] | None

# A hook may run another transformer, on the code that it was given or on a template.
_running: ContextVar[Rebuilder | None] = ContextVar("running", default=None)


class Visitor:
    """Calls `visit_KIND(node)`, `leave_KIND(node)` and `visit_token(token)`.

    A `visit_KIND` hook that returns False skips the node's children.
    """

    def visit_token(self, token: Token) -> None:
        """Called for every token, in source order."""

    def visit(self, tree: Node) -> None:
        check_hooks(self, tree, "visit_token")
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

    `leave_KIND(original, updated)` and `leave_token(token)` return the replacement, a
    list of them, or None to remove the element. Comments stay with the code that they
    describe. `visit_KIND(node)` works as in `Visitor`.
    """

    def leave_token(self, token: Token) -> Replacement:
        return token

    def transform(self, tree: Node) -> Node:
        check_hooks(self, tree, "leave_token")
        rebuilder = Rebuilder(tree, _running.get())
        earlier = _running.set(rebuilder)
        try:
            root = _transformed(self, tree, rebuilder)
        finally:
            _running.reset(earlier)
        if len(root.new) != 1 or not isinstance(root.new[0], Node):
            raise ValueError("a transformer must leave a node as the root")
        result = checked(rebuilder.finished(root.new[0], root.tail), tree)
        rebuilder.hand_over(result)
        return result


def _transformed(hooks: Transformer, tree: Node, rebuilder: Rebuilder) -> Slot:
    # For each open node, the children that have changed, by their index.
    changes: list[dict[int, Slot]] = [{}]
    pending: list[tuple[Element, int, bool]] = [(tree, 0, False)]
    while pending:
        element, index, leaving = pending.pop()
        if isinstance(element, Token):
            result = hooks.leave_token(element)
            if result is not element:
                changes[-1][index] = Slot(element, _elements(result, "token"))
        elif leaving:
            if slot := _left(hooks, element, changes.pop(), rebuilder):
                changes[-1][index] = slot
        else:
            pending.append((element, index, True))
            changes.append({})
            if _enters(hooks, element):
                pending += [(c, i, False) for i, c in enumerate(element.children)][::-1]
    return changes[0].get(0) or Slot(tree, (tree,))


def _left(
    hooks: Transformer, original: Node, changes: dict[int, Slot], rebuilder: Rebuilder
) -> Slot | None:
    """What becomes of a node whose children are done, unless it stays as it is."""
    leave = getattr(hooks, f"leave_{original.kind}", None)
    if not (changes or leave):
        return None
    slot = (
        rebuilder.rebuilt(original, changes) if changes else Slot(original, (original,))
    )
    if leave and slot.old in slot.new:
        result = leave(original, slot.old)
        if result is original:
            return None
        if result is not slot.old:
            at = slot.new.index(slot.old)
            new = slot.new[:at] + _elements(result, original.kind) + slot.new[at + 1 :]
            return rebuilder.revised(original, slot._replace(new=new))
    return slot


def _elements(result: object, kind: str) -> tuple[Element, ...]:
    if result is None:
        return ()
    elements = tuple(result) if isinstance(result, list | tuple) else (result,)
    for element in elements:
        if not isinstance(element, Node | Token):
            raise TypeError(
                f"leave_{kind} must return a node, a token, a list of them or None,"
                f" not {type(element).__name__}"
            )
    return tuple(e for e in elements if isinstance(e, Token) or e.children)


def _enters(hooks: Visitor | Transformer, node: Node) -> bool:
    visit = getattr(hooks, f"visit_{node.kind}", None)
    return visit is None or visit(node) is not False
