"""Adds and drops the separators and braces that a changed number of children needs."""

from __future__ import annotations

from cst.editing.slots import Slot, is_statement, labels_for
from cst.tree import Element, Node, Token

# For a part that repeats: the tokens other than a comma that may stand between.
_SEPARATORS = {"constructors": ("|",), "items": ("|",), "statements": ("in", ";")}
_OPEN_ENDED = ("leo", "field")


def punctuated(parent: Node, slots: list[Slot], labels: list[str]) -> list[Slot]:
    """`slots`, with what a hook that sees only one child cannot do itself."""
    result = list(slots)
    for index, (slot, label) in enumerate(zip(slots, labels, strict=True)):
        if len(slot.new) == 1 or not label:
            continue
        if slot.new:
            separator = _separator(parent, slots, index, label)
            result[index] = slot._replace(new=_separated(slot.new, separator))
        elif (spare := _spare_separator(parent, slots, result, index, label)) >= 0:
            result[spare] = slots[spare]._replace(new=())
    return result


def needs_braces(parent: Node, index: int, slot: Slot, label: str) -> bool:
    """Whether a body, as the `x;` of `if (c) x;`, became what only a block can hold."""
    if slot.new == (slot.old,) or not may_be_block(parent, index, label):
        return False
    if len(slot.new) != 1:
        return bool(slot.new) or slot.old.kind != "block"
    [new] = slot.new
    is_else_if = label == "otherwise" and new.kind == parent.kind
    is_allowed = is_else_if or _fits(parent, index, [new.kind])
    return is_statement(new, parent.language) and not is_allowed


def may_be_block(parent: Node, index: int, label: str) -> bool:
    """Whether a child is the one statement of a body, for which a block may stand."""
    child = parent.children[index]
    return (
        label in ("body", "otherwise")
        and is_statement(child, parent.language)
        and not _fits(parent, index, [child.kind] * 2)
        and _fits(parent, index, ["block"])
    )


def terminated(element: Element) -> Element:
    """A field that is no longer the last. Leo lets only that go without its comma."""
    if isinstance(element, Node) and (element.language, element.kind) == _OPEN_ENDED:
        if element.last_token.text not in (",", ";"):
            return element.with_changes(children=(*element.children, Token(",", ",")))
    return element


def _fits(parent: Node, index: int, kinds: list[str]) -> bool:
    """Whether the grammar allows children of `kinds` in place of one of the old."""
    old = [child.kind for child in parent.children]
    return (
        labels_for(parent.language, parent.kind, old[:index] + kinds + old[index + 1 :])
        is not None
    )


def _is_separator(slots: list[Slot], index: int, label: str) -> bool:
    kinds = (",", *_SEPARATORS.get(label, ()))
    return 0 <= index < len(slots) and slots[index].old.kind in kinds


def _separator(parent: Node, slots: list[Slot], index: int, label: str) -> str:
    if label in ("statements", "declarations"):
        return ""
    for neighbour in (index - 1, index + 1):
        if label == "items" and _is_separator(slots, neighbour, label):
            return slots[neighbour].old.kind
    kind = parent.children[index].kind
    for separator in ("", ",", "|"):
        if _fits(parent, index, [kind, *separator, kind]):
            return separator
    return ""


def _separated(elements: tuple[Element, ...], separator: str) -> tuple[Element, ...]:
    if not separator or any(element.kind == separator for element in elements):
        return elements
    space = "" if separator == "," else " "
    pairs = [(Token(separator, separator, space), element) for element in elements]
    return tuple(element for pair in pairs for element in pair)[1:]


def _spare_separator(
    parent: Node, slots: list[Slot], result: list[Slot], index: int, label: str
) -> int:
    """The index of the separator that goes with a removed child, or -1."""
    beside = [i for i in (index - 1, index + 1) if _is_separator(slots, i, label)]
    if not beside or any(not slots[neighbour].new for neighbour in beside):
        return -1
    if label not in ("items", "statements") and _fits(parent, index, []):
        return -1
    before = index - 1
    while before >= 0 and not result[before].new:
        before -= 1
    has_one_before = _is_separator(slots, before, label)
    has_one_after = index + 1 in beside
    if label == "statements":
        # The last `in` of a `let` leads its body, for as long as it has a binding.
        is_last = index + 3 == len(slots) and slots[index + 1].old.kind == "in"
        is_needed = is_last and before >= 0
        return index + 1 if has_one_after and (has_one_before or not is_needed) else -1
    if has_one_after and not (has_one_before and "\n" in slots[index + 1].old.code):
        return index + 1
    return before if has_one_before else -1
