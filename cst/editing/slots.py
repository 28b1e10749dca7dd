"""What became of each of a node's children."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from cst.editing.tokens import Comments, opening_of
from cst.parts.index_memo import index_of_shape
from cst.tree import END_OF_FILE, Element, Node, Token

ON_OWN_LINES = ("statements", "declarations", "cases", "clauses")


class Slot(NamedTuple):
    """`new` stands in the place of `old`."""

    old: Element
    new: tuple[Element, ...]
    # What trails it now, if its end has changed.
    tail: Comments | None = None
    # Whether `old` went to another place in the node, with its comments.
    has_moved: bool = False
    # Whether it was rebuilt, so that it starts as it should even with another token.
    is_mended: bool = False

    def keeper(self) -> int | None:
        """The index of the new element that is the old one, perhaps changed."""
        if self.is_mended and len(self.new) == 1:
            return 0
        for is_kept in (_is_itself, _starts_alike, _ends_alike, _is_equal):
            for index, element in enumerate(self.new):
                if is_kept(element, self.old):
                    return index
        return None


def _is_itself(new: Element, old: Element) -> bool:
    return new is old


def _starts_alike(new: Element, old: Element) -> bool:
    return is_edit_of(new.first_token, old.first_token)


def _ends_alike(new: Element, old: Element) -> bool:
    return new.kind == old.kind and new.last_token is old.last_token


def _is_equal(new: Element, old: Element) -> bool:
    return new.deep_equals(old)


def is_edit_of(new: Token, old: Token) -> bool:
    """Whether `new` is `old`, or was made from it, so that its comments are meant."""
    if new is old or (old.comments and new.comments == old.comments):
        return True
    if new.offset >= 0:
        is_alike = new.text == old.text or new.leading == old.leading
        return new.offset == old.offset and (is_alike or new.kind == old.kind)
    return new.text == old.text and opening_of(new) != ""


def shares_code(new: Node, old: Node) -> bool:
    first = new.first_token
    has_old_start = first.offset >= 0 and is_edit_of(first, old.first_token)
    return has_old_start or not set(new.children).isdisjoint(old.children)


def slots_between(old: Sequence[Element], new: Sequence[Element]) -> list[Slot]:
    """The slots that turn one list of children into another."""
    groups: list[list[Element]] = [[] for _ in old]
    if len(old) == len(new) and set(old) == set(new):
        groups = [[element] for element in new]
    else:
        changes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        for _, start, end, new_start, new_end in changes:
            added = new[new_start:new_end]
            if len(added) == end - start:
                for index, element in enumerate(added, start):
                    groups[index].append(element)
            else:
                groups[max(0, start - (start == end))] += added
    ends = {token for e in new for token in (e.first_token, e.last_token)}
    slots = []
    for element, group in zip(old, groups, strict=True):
        slot = Slot(element, tuple(group))
        is_alive = element.first_token in ends or element.last_token in ends
        slots.append(slot._replace(has_moved=is_alive and slot.keeper() is None))
    return slots


def is_member(label: str) -> bool:
    """Whether such a part is one of a list, with comments of its own."""
    return label in ON_OWN_LINES or label in ("items", "constructors", "annotation")


def labels_of(parent: Node, children: Sequence[Element]) -> list[str]:
    """The part that each child would be, as far as editing is concerned."""
    labels = labels_for(
        parent.language, parent.kind, [child.kind for child in children]
    )
    if labels is None:
        return [""] * len(children)
    last = children[-1]
    if isinstance(last, Token) and not last.text and last.kind != END_OF_FILE:
        # All of a C0 `//@` annotation must stay on one line.
        return ["annotation" if label else "" for label in labels]
    # The `body` of a `case` is a run of statements, with no block round them.
    if parent.kind == "case_statement":
        return ["statements" if label == "body" else label for label in labels]
    return labels


def labels_for(language: str, kind: str, kinds: list[str]) -> list[str] | None:
    """The part that each child would be, or None if no `kind` has such children."""
    try:
        return index_of_shape(language, kind, kinds).labels
    except ValueError:
        return None


def is_statement(element: Element, language: str) -> bool:
    return labels_for(language, "block", ["{", element.kind, "}"]) is not None
