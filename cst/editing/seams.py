"""Writes pieces in a row, choosing the space where two are new neighbours."""

from __future__ import annotations

from cst.editing.fusing import fuses
from cst.editing.ownership import Owned, Ownership
from cst.editing.pieces import Piece, shift
from cst.editing.slots import ON_OWN_LINES, is_member
from cst.editing.tokens import Comments, margin_in, own_space, with_leading
from cst.lexing.lexer import Vocabulary
from cst.source.gaps import ends_line, has_blank_line
from cst.tree import (
    BLOCK_COMMENT,
    END_OF_FILE,
    PINNED_LINES,
    Element,
)

_OPENERS = ("(", "[", "{")
_CLOSERS = (")", "]", "}", ",", ";", "")
_SPACED = ("arguments", "attributes", "clauses", "modifiers", "parameters")


class Seams:
    """The children of one node. `margin` is that of its first line."""

    def __init__(
        self,
        ownership: Ownership,
        vocabulary: Vocabulary | None,
        margin: str,
        starts_file: bool,
    ) -> None:
        self._ownership, self._vocabulary = ownership, vocabulary
        self._margin, self._starts_file = margin, starts_file
        self._children: list[Element] = []
        self._previous: Piece | None = None
        # Comments that wait for a token to hold them.
        self._pending: Comments = ()
        # The space before what was removed since the previous piece.
        self._vacated: str | None = None
        self._line_margin = margin + ownership.indent
        self._spaced_out = False

    def join(
        self, before: Comments, pieces: list[Piece]
    ) -> tuple[tuple[Element, ...], Comments]:
        """The children, and the comments that trail the last."""
        self._pending = before
        self._survey(pieces)
        for piece, after in zip(pieces, [*pieces[1:], None], strict=True):
            if piece.is_gone:
                self._pass_over(piece, after)
            else:
                self._write(piece)
        return tuple(self._children), self._pending

    def _survey(self, pieces: list[Piece]) -> None:
        """Learn how the statements or declarations that were here are laid out."""
        last = pieces[-1]
        if last.element.kind == "}" and ends_line(last.gap.space):
            self._margin = last.margin
            self._line_margin = last.margin + self._ownership.indent
        if self._starts_file and last.element.kind == END_OF_FILE:
            self._line_margin = ""
        for piece in reversed(pieces):
            if piece.label in ON_OWN_LINES and not piece.is_inserted:
                if (margin := margin_in(piece.gap.opening)) is not None:
                    self._line_margin = margin
                if piece.label == "declarations" and has_blank_line(piece.gap.opening):
                    self._spaced_out = True

    def _pass_over(self, piece: Piece, after: Piece | None) -> None:
        gap = piece.gap
        tail: Comments
        # A `|` or a comma that starts a line holds the comments of what follows it.
        leads_member = piece.element.kind in ("|", ",") and after and after.is_gone
        if is_member(piece.label) or (leads_member and ends_line(gap.space)):
            kept, tail, space = gap.loose, (), gap.opening
        else:
            kept, tail, space = gap.loose + gap.head, piece.tail, gap.space
        if kept:
            self._pending += self._reopened(piece, Owned(head=kept)).head
        self._pending = self._ownership.joined(self._pending, tail)
        if kept or self._vacated is None:
            self._vacated = space
        elif has_blank_line(space) and not self._is_first():
            self._vacated = space

    def _write(self, piece: Piece) -> None:
        if self._gets_line(piece):
            opening = self._new_line(piece)
            piece.gap = self._ownership.opened(piece.gap, opening)
        elif piece.is_inserted:
            piece.gap = self._ownership.opened(piece.gap, self._space_for(piece))
        gap = Owned(head=piece.gap.loose + piece.gap.head, space=piece.gap.space)
        gap = self._reopened(piece, gap)
        held, waiting = self._pending, ()
        if piece.element.kind in (",", ";") and not (gap.head or ends_line(gap.space)):
            if any(comment.kind != BLOCK_COMMENT for comment in held):
                held, waiting = (), held
        gap = self._on_safe_line(piece, held, gap)
        element = with_leading(piece.element, held + gap.head, gap.space)
        self._children.append(self._kept_apart(element))
        self._pending = self._ownership.joined(waiting, piece.tail)
        self._previous, self._vacated = piece, None

    def _is_first(self) -> bool:
        return not self._children or self._children[-1].kind in (*_OPENERS, "=")

    def _is_at_start(self) -> bool:
        return self._starts_file and not (self._children or self._pending)

    def _gets_line(self, piece: Piece) -> bool:
        if self._is_at_start():
            return False
        if piece.is_inserted and piece.label in ON_OWN_LINES:
            return not ends_line(own_space(piece.element))
        if ends_line(piece.gap.opening):
            return False
        above = self._previous
        follows_line = above and above.has_company and above.label in ON_OWN_LINES
        if piece.label in ON_OWN_LINES:
            return bool(piece.has_company or follows_line)
        return bool(follows_line) and piece.element.kind == "}"

    def _new_line(self, piece: Piece) -> str:
        newline = self._ownership.newline
        if piece.label not in ON_OWN_LINES:
            return newline + self._margin
        shift(piece, self._line_margin, self._ownership)
        is_apart = self._spaced_out and not self._is_first()
        return newline * (1 + is_apart) + self._line_margin

    def _space_for(self, piece: Piece) -> str:
        """Before an inserted piece that is not a statement or the like."""
        above = self._children[-1]
        if own_space(piece.element) or piece.element.kind in _CLOSERS:
            return piece.gap.opening
        if above.kind == "," and len(self._children) > 1:
            is_listed_down = ends_line(self._children[-2].first_token.leading)
            return self._ownership.newline + piece.margin if is_listed_down else " "
        if above.kind in _OPENERS:
            return ""
        if above.kind == "|" or piece.label in _SPACED:
            return " "
        was_edited = piece.element.first_token not in self._ownership.margins
        return piece.gap.opening if piece.is_new or was_edited else ""

    def _reopened(self, piece: Piece, gap: Owned) -> Owned:
        """`gap`, with the space of what was removed before it, if that suits better."""
        vacated, own = self._vacated, gap.opening
        if vacated is None:
            return gap
        if self._is_at_start():
            fits = True
        elif piece.element.first_token.text in _CLOSERS and not gap.head:
            fits = False
        elif not ends_line(own):
            fits = ends_line(vacated) or self._is_first()
        elif not ends_line(vacated):
            fits = self._is_first() and not gap.head and piece.label not in ON_OWN_LINES
        else:
            fits = self._is_first() or has_blank_line(vacated)
            vacated = vacated.rstrip(" \t") + (margin_in(own) or "")
        return self._ownership.opened(gap, vacated) if fits else gap

    def _on_safe_line(self, piece: Piece, held: Comments, gap: Owned) -> Owned:
        """Ends the line after what runs to a line's end, as a `//` comment does."""
        above, first = self._previous, piece.element.first_token
        is_seam = piece.is_new or self._vacated is not None or (above and above.is_new)
        must_break = bool(held) and held[-1].kind != BLOCK_COMMENT
        if above and not any(ends_line(c.space) for c in held):
            last = above.element.last_token
            # C0's `//@` ends in a token with no text. Old code may follow a `#use`.
            must_break |= not last.text or last.kind == "PRAGMA" and bool(is_seam)
        if gap.head and is_seam and not self._is_at_start():
            # Beside the code before them, they would seem to describe that.
            must_break |= ends_line(gap.space) and (piece.is_new or bool(held))
        if must_break and not ends_line(gap.opening):
            if first.kind != END_OF_FILE or gap.head:
                margin = self._margin if first.text in _CLOSERS else piece.margin
                margin = self._line_margin if piece.label in ON_OWN_LINES else margin
                gap = self._ownership.opened(gap, self._ownership.newline + margin)
        if gap.head and gap.head[0].kind == PINNED_LINES:
            gap = self._ownership.opened(gap, gap.opening.rstrip(" \t"))
        return gap

    def _kept_apart(self, element: Element) -> Element:
        first = element.first_token
        gap = Owned(head=first.comments, space=first.space)
        if gap.opening or not self._children:
            return element
        if self._ownership.were_neighbours(self._children[-1].last_token, first):
            return element
        if not fuses(self._vocabulary, self._children, len(self._children), element):
            return element
        gap = self._ownership.opened(gap, " ")
        return with_leading(element, gap.head, gap.space)
