"""Gives each of a node's new children the comments that describe it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from cst.editing.copies import copies_in
from cst.editing.ownership import Owned, Ownership
from cst.editing.realignment import Shift
from cst.editing.slots import Slot, is_edit_of
from cst.editing.tokens import (
    Comments,
    map_tokens,
    opening_of,
    own_space,
    without_tail,
)
from cst.source.gaps import CONTINUING, ends_line
from cst.tree import Comment, Element, Node, Token


@dataclass
class Piece:
    """A new child, or an old one that `is_gone`, with its comments."""

    element: Element
    # Nothing trails in it: that is the `tail` of the piece before.
    gap: Owned
    tail: Comments
    # The indentation of its slot's line, and the part that it is.
    margin: str
    label: str = ""
    is_gone: bool = False
    # Whether it is other code than the slot held.
    is_new: bool = False
    # Whether its slot has several pieces to lay out, and whether it is not the first.
    has_company: bool = False
    is_inserted: bool = False


class Filling:
    """Makes the pieces of one slot. `gap` and `tail` stood before and after it."""

    def __init__(
        self, slot: Slot, gap: Owned, tail: Comments, margin: str, ownership: Ownership
    ) -> None:
        self._slot, self._margin, self._ownership = slot, margin, ownership
        self._of_others = gap.trailing + gap.closing + gap.loose
        self._gap, self._tail = gap._replace(trailing=(), closing=()), tail
        if slot.has_moved:
            self._gap, self._tail = Owned(loose=gap.loose, space=gap.opening), ()

    def pieces(self, is_member: bool, tails: dict[Token, Comments]) -> list[Piece]:
        """`tails` has that of each old child, by its last token.

        Code that is put before a list's member is another member. Before any other
        child it is more of the same construct, so it goes below the comments.
        """
        slot, gap = self._slot, self._gap
        if not slot.new:
            return [Piece(slot.old, gap, self._tail, self._margin, is_gone=True)]
        keeper = slot.keeper()
        pieces = [
            self._kept(element) if index == keeper else self._other(element, tails)
            for index, element in enumerate(slot.new)
        ]
        first, heir = pieces[0], pieces[keeper or 0 if is_member else 0]
        if keeper:
            kept = pieces[keeper]
            head = kept.gap.head if kept is heir else ()
            kept.gap = Owned(head=head, space=kept.gap.space)
        if heir.is_new:
            self._inherit(heir)
        if first.is_new:
            wanted = "" if gap.loose or gap.head else own_space(first.element)
            first.gap = self._ownership.opened(first.gap, wanted or gap.opening)
            first.gap = first.gap._replace(loose=gap.loose)
        is_spaced_by_hand = any(p.is_new and own_space(p.element) for p in pieces)
        for piece in pieces:
            piece.has_company = len(pieces) > 1 and not is_spaced_by_hand
            piece.is_inserted = piece is not first
        last = pieces[-1 if keeper is None else keeper]
        if not _repeats(last.tail, self._tail):
            last.tail = self._ownership.joined(last.tail, self._tail)
        return pieces

    def _kept(self, element: Element) -> Piece:
        slot = self._slot
        if not (
            slot.is_mended or is_edit_of(element.first_token, slot.old.first_token)
        ):
            return self._other(element, {slot.old.last_token: ()})
        gap = self._ownership.gap(element.first_token)._replace(trailing=(), closing=())
        element, tail = self._without_tail(element)
        return Piece(element, gap, tail, self._margin)

    def _other(self, element: Element, tails: dict[Token, Comments]) -> Piece:
        """Code that is new, or that comes from elsewhere with comments of its own."""
        first = element.first_token
        element, tail = self._without_tail(element)
        tail = tail or self._tail_of(element, tails)
        if first.offset < 0 and not opening_of(first):
            copies = copies_in(first, self._slot.old.first_token)
            of_others = first.comments[: len(self._of_others)]
            head = _all_but(first.comments, [c for c in of_others if c in copies])
            is_made_by_hand = isinstance(element, Node) and not element.language
            margin = self._margin if is_made_by_hand else ""
            self._ownership.adopt(element, self._slot.old)
        else:
            gap = self._ownership.gap(first)
            # Loose comments stay where they are, unless that place is going too.
            is_inside = gap.loose and first in self._next_within
            head = _all_but(gap.loose, self._of_others) if is_inside else ()
            head += gap.head
            margin = self._ownership.margin_of(element, self._margin)
        piece = Piece(element, Owned(head=head, space=first.space), tail, margin)
        if not own_space(element):
            shift(piece, self._margin, self._ownership)
        piece.is_new = True
        return piece

    def _without_tail(self, element: Element) -> tuple[Element, Comments]:
        element, tail = without_tail(element)
        for comment in tail:
            if ends_line(comment.space) and not ends_line(tail[0].space):
                self._ownership.places.setdefault(comment, CONTINUING)
        return element, tail

    def _tail_of(self, element: Element, tails: dict[Token, Comments]) -> Comments:
        last = element.last_token
        if last in tails:
            return tails[last]
        after = self._next_within.get(last)
        if after is not None and after.text == "}":
            return after.comments
        return self._ownership.tail_of(element, self._next_within)

    @cached_property
    def _next_within(self) -> dict[Token, Token]:
        return dict(pairwise(self._slot.old.tokens()))

    def _inherit(self, heir: Piece) -> None:
        """Put the comments that led the old code before the new."""
        # The old code may be inside the new, with the comments still on it.
        if held := self._slot.old.first_token.comments:
            heir.element = map_tokens(heir.element, lambda t: _without(t, held))
        if head := self._gap.head:
            if not _repeats(heir.gap.head, head):
                gap = self._ownership.opened(heir.gap, self._gap.space)
                heir.gap = gap._replace(head=head + gap.head)


def shift(piece: Piece, margin: str, ownership: Ownership) -> None:
    """Move the piece's lines to `margin`."""
    if margin != piece.margin or ownership.newline != "\n":
        by = Shift(piece.margin, margin, ownership)
        piece.element, piece.tail = by.element(piece.element), by.comments(piece.tail)
        head, space = by.comments(piece.gap.head), by.space(piece.gap.space)
        piece.gap, piece.margin = piece.gap._replace(head=head, space=space), margin


def _all_but(comments: Comments, others: Sequence[Comment]) -> Comments:
    return tuple(comment for comment in comments if comment not in others)


def _repeats(own: Comments, inherited: Comments) -> bool:
    """Whether new code brings, word for word, all the comments of what it replaces."""
    words = (comment.text.split() for comment in own)
    return all(comment.text.split() in words for comment in inherited)


def _without(token: Token, comments: Comments) -> Token:
    def is_same(one: Comment, other: Comment) -> bool:
        return (
            one is other or one.offset == other.offset >= 0 and one.text == other.text
        )

    kept = [c for c in token.comments if not any(is_same(c, o) for o in comments)]
    return (
        token if len(kept) == len(token.comments) else token.with_changes(comments=kept)
    )
