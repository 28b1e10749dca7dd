"""Rebuilds a node from what became of its children."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from cst.editing.fusing import fuses
from cst.editing.grouping import grouped
from cst.editing.ownership import Owned, Ownership
from cst.editing.pieces import Filling, Piece
from cst.editing.punctuation import may_be_block, needs_braces, punctuated, terminated
from cst.editing.realignment import realigned
from cst.editing.seams import Seams
from cst.editing.slots import (
    Slot,
    is_edit_of,
    is_member,
    labels_for,
    labels_of,
    shares_code,
    slots_between,
)
from cst.editing.tokens import Comments, with_tail
from cst.languages import syntax_of
from cst.lexing.lexer import Vocabulary
from cst.parsing.syntax import Syntax
from cst.source.bodies import OpenBodies
from cst.tree import Element, Node, Token

# How far down a node that a hook has built is compared with the one that it was given.
_MAX_REVISED_DEPTH = 50


class Rebuilder:
    """Serves one run of a transformer. `outer` serves a run whose hook started this."""

    def __init__(self, tree: Node, outer: Rebuilder | None) -> None:
        self._tree, self._outer = tree, None if tree.kind == "file" else outer
        self._first_token = tree.first_token if tree.children else None
        # The results of the runs that hooks have started, which need no more mending.
        self._finished: set[Element] = set()

    @cached_property
    def _syntax(self) -> Syntax | None:
        with suppress(ValueError):
            return syntax_of(self._tree.language)
        return None

    @cached_property
    def _vocabulary(self) -> Vocabulary | None:
        return self._syntax.vocabularies[0] if self._syntax else None

    @cached_property
    def _ownership(self) -> Ownership:
        bodies = self._syntax.bodies if self._syntax else OpenBodies()
        outer = self._outer._ownership if self._outer else None
        return Ownership(self._tree, bodies, outer)

    def rebuilt(self, original: Node, changes: dict[int, Slot]) -> Slot:
        """What `original` becomes, given what has become of some children."""
        if swapped := self._swapped(original, changes):
            swapped = self._grouped(swapped)
            return Slot(swapped, (swapped,))
        slots = [
            changes.get(i) or Slot(c, (c,)) for i, c in enumerate(original.children)
        ]
        labels = labels_of(original, original.children)
        count = len(slots[-1].new)
        is_labelled = (original.kind, labels[-1]) == ("labelled", "body")
        if labels[-1] == "declaration" and count != 1 or is_labelled and count > 1:
            return self._annotated(original, changes)
        slots = punctuated(original, slots, labels)
        for index, (slot, label) in enumerate(zip(slots, labels, strict=True)):
            if needs_braces(original, index, slot, label):
                old = original.children[index]
                slots[index] = self._braced(original, "block", [slot], old)
        tail = self._ownership.trailing(original)
        starts_file = original.first_token is self._first_token
        updated, new_tail = self._joined(original, slots, labels, tail, starts_file)
        if updated is None:
            return Slot(original, ())
        updated = self._grouped(updated)
        return Slot(updated, (updated,), None if new_tail == tail else new_tail)

    def _grouped(self, node: Node) -> Node:
        """Done at once, since a hook further up may put `node.code` in a fragment."""
        return grouped(node, self._tree.language) if self._syntax else node

    def _swapped(self, original: Node, changes: dict[int, Slot]) -> Node | None:
        """The quick way, for changes that leave every gap alone, as a renaming does."""
        children = list(original.children)
        for index, slot in changes.items():
            if not _leaves_gaps_alone(slot):
                return None
            children[index] = slot.new[0]
        for index in changes:
            for at in range(index, min(index + 2, len(children))):
                if fuses(self._vocabulary, children, at, children[at]):
                    return None
        return original.with_changes(children=children)

    def _annotated(self, original: Node, changes: dict[int, Slot]) -> Slot:
        """Attributes go with their declaration, and not with what is put beside it."""
        last = len(original.children) - 1
        inner = changes[last]
        if not inner.new:
            return Slot(original, ())
        at = inner.keeper() or 0
        alone = inner._replace(new=inner.new[at : at + 1])
        slot = self.rebuilt(original, {**changes, last: alone})
        return slot._replace(new=inner.new[:at] + slot.new + inner.new[at + 1 :])

    def revised(self, original: Node, slot: Slot) -> Slot:
        """Mends the inside of a node that a hook made by changing `children`."""
        tail = self._ownership.trailing(original) if slot.tail is None else slot.tail
        starts_file = original.first_token is self._first_token
        return self._revised(slot, tail, starts_file, 0)

    def finished(self, root: Node, tail: Comments | None) -> Node:
        if root is self._tree:
            return root
        result: Element = with_tail(root, tail or ())
        if any(len(token.comments) > 1 for token in result.tokens()):
            result = realigned(result, self._ownership)
        assert isinstance(result, Node)
        return result

    def hand_over(self, result: Node) -> None:
        """Tell the run whose hook started this one that `result` needs no mending."""
        if self._outer:
            self._outer._finished.add(result)

    def _revised(
        self, slot: Slot, tail: Comments, starts_file: bool, depth: int
    ) -> Slot:
        old, index = slot.old, slot.keeper()
        if index is None and len(slot.new) == 1:
            index = 0
        if index is None or depth > _MAX_REVISED_DEPTH:
            return slot
        new = slot.new[index]
        if new is old or new in self._finished or new.kind != old.kind:
            return slot
        if (
            isinstance(old, Token)
            or isinstance(new, Token)
            or not shares_code(new, old)
        ):
            return slot
        slots = slots_between(old.children, new.children)
        for at, inner in enumerate(slots):
            if inner.new != (inner.old,):
                is_last = at + 1 == len(slots)
                after = tail if is_last else self._gap(slots[at + 1].old).trailing
                slots[at] = self._revised(
                    inner, after, starts_file and not at, depth + 1
                )
        labels = labels_of(old, old.children)
        mended, new_tail = self._joined(old, slots, labels, tail, starts_file)
        assert mended is not None
        return slot._replace(
            new=(*slot.new[:index], mended, *slot.new[index + 1 :]),
            tail=slot.tail if new_tail == tail else new_tail,
            is_mended=True,
        )

    def braced_body(self, parent: Node, index: int) -> Slot | None:
        """A child in braces, if it is a body such as the `x;` of `if (c) x;`."""
        body, label = parent.children[index], labels_of(parent, parent.children)[index]
        # Braces under a label would hide what its statement declares.
        if body.kind == "block" or parent.kind == "labelled":
            return None
        if not may_be_block(parent, index, label):
            return None
        return self._braced(parent, "block", [Slot(body, (body,))], body)

    def with_braced_cases(self, node: Node) -> Slot | None:
        """A Dafny `match`, `if` or `while` with braces added round its cases."""
        labels = labels_of(node, node.children)
        start = labels.index("cases") if "cases" in labels else len(labels)
        header, cases = node.children[:start], node.children[start:]
        kinds = [*(child.kind for child in header), "cases"]
        if labels_for(node.language, node.kind, kinds) is None:
            return None
        slot = self._braced(node, "cases", [Slot(c, (c,)) for c in cases], node)
        braced = node.with_changes(children=(*header, slot.old))
        return Slot(braced, (braced,), slot.tail)

    def _braced(self, owner: Node, kind: str, slots: list[Slot], old: Element) -> Slot:
        """A `block` or `cases` for `old`. Its `}` lines up with `owner`."""
        margin = self._ownership.margin_of(owner, "")
        is_empty = not any(slot.new for slot in slots)
        opener = Token("{", "{", " ")
        closer = Token("}", "}", "" if is_empty else self._ownership.newline + margin)
        self._ownership.margins.update({opener: margin, closer: margin})
        if slots and slots[-1].tail is None:
            slots[-1] = slots[-1]._replace(tail=self._ownership.trailing(old))
        labels = ["", *["statements" if kind == "block" else kind] * len(slots), ""]
        slots = [Slot(opener, (opener,)), *slots, Slot(closer, (closer,))]
        block = Node(kind, tuple(slot.old for slot in slots), self._tree.language)
        braced, _ = self._joined(block, slots, labels, (), False, is_new=True)
        assert braced is not None
        return Slot(braced, (braced,), () if slots[1:-1] else None)

    def _joined(
        self,
        parent: Node,
        slots: list[Slot],
        labels: list[str],
        tail: Comments,
        starts_file: bool,
        is_new: bool = False,
    ) -> tuple[Node | None, Comments]:
        """`parent` with its new children, and what trails it in place of `tail`."""
        ownership = self._ownership
        gaps = [self._gap_before(slots, index) for index in range(len(slots))]
        tails = _tails(slots, gaps, tail)
        by_last = {slot.old.last_token: t for slot, t in zip(slots, tails, strict=True)}
        margin = parent_margin = ownership.margin_of(parent, "")
        pieces: list[Piece] = []
        for index, (slot, label) in enumerate(zip(slots, labels, strict=True)):
            margin = ownership.margin_of(parent.children[index], margin)
            filling = Filling(slot, gaps[index], tails[index], margin, ownership)
            for piece in filling.pieces(is_member(label), by_last):
                piece.label = label
                piece.has_company |= is_new
                pieces.append(piece)
        present = [piece for piece in pieces if not piece.is_gone]
        _relabel(parent, present)
        for piece, after in pairwise(present):
            is_seam = piece.is_new or after.is_new
            if piece.label == after.label == "declarations" and is_seam:
                piece.element = terminated(piece.element)
        seams = Seams(ownership, self._vocabulary, parent_margin, starts_file)
        children, new_tail = seams.join(gaps[0].trailing + gaps[0].closing, pieces)
        return parent.with_changes(children=children) if children else None, new_tail

    def _gap(self, element: Element) -> Owned:
        return self._ownership.gap(element.first_token)

    def _gap_before(self, slots: list[Slot], index: int) -> Owned:
        """As it was, unless a hook has edited it on the token that holds it."""
        slot = slots[index]
        if slot.new and (
            slot.is_mended
            and slot.keeper() == 0
            or is_edit_of(slot.new[0].first_token, slot.old.first_token)
        ):
            return self._gap(slot.new[0])
        return self._gap(slot.old)


def _leaves_gaps_alone(slot: Slot) -> bool:
    if len(slot.new) != 1 or slot.tail is not None:
        return False
    new, old = slot.new[0], slot.old
    if isinstance(new, Token) and isinstance(old, Token):
        is_alike = new.space == old.space and new.comments == old.comments
        return is_alike and (new.kind, new.offset) == (old.kind, old.offset)
    return new is old


def _tails(slots: list[Slot], gaps: list[Owned], last: Comments) -> list[Comments]:
    """The comments that trail each slot."""
    tails = [
        (after.trailing if slot.tail is None else slot.tail) + after.closing
        for slot, after in zip(slots, [*gaps[1:], Owned(last)], strict=True)
    ]
    for index, slot in enumerate(slots[:-1]):
        # What trails a separator describes the item before that.
        is_disturbed = len(slot.new) != 1 or slot.has_moved
        if is_disturbed and slots[index + 1].old.kind in (",", ";", "in"):
            tails[index : index + 2] = [tails[index] + tails[index + 1], ()]
    return tails


def _relabel(parent: Node, pieces: list[Piece]) -> None:
    """Looks up the labels again: a statement inserted after a `{` is no brace."""
    if any(piece.is_inserted for piece in pieces):
        labels = labels_of(parent, [piece.element for piece in pieces])
        for piece, label in zip(pieces, labels, strict=True):
            is_stray = piece.is_inserted and isinstance(piece.element, Token)
            piece.label = label if any(labels) or is_stray else piece.label
