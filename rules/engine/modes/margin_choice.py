"""The author's column picks among the margins that the layout document offers.

A line that would hang under something in mid-line may instead start one level in from
that line, and the other way round:

    requires Ready(           requires Ready(          Sow(bed,        Sow(bed,
               bed              bed                      row)              row)
             )                )

Only the first line in a frame chooses. A second run finds it exactly on the margin that
it chose, and so chooses the same.
"""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import ends_line, is_authors_break
from cst.text.lines import line_before
from cst.text.width import width_with_tabs
from cst.tree import Token
from rules.engine.comments.comment_text import (
    UNINDENTED,
    column_at,
    has_line_end,
    indentation_before,
)
from rules.engine.core.fences import Fences
from rules.engine.core.margin import LEFT_EDGE, Margin, is_far_right, tab_width_of
from rules.engine.core.margin_stack import MarginStack
from rules.engine.core.pen import Pen
from rules.engine.core.steps import UNKNOWN, Break, Frame, Group
from rules.engine.modes.mode import Mode
from rules.toolkit.doc import PAD, SPACE
from rules.toolkit.style import Options

# What each column between an offer and the author's line counts against the offer.
_PLAIN: Final = 1
_HANGING: Final = 2
_UNLIKELY: Final = 8
# Alignment under the first item is always used if it is at most this many columns
# deeper than a plain indent.
_SHORT_HANG: Final = 4


@final
class _Offer:
    """A margin for a line. With a `base`, the aligned frame round it moves there."""

    def __init__(self, margin: Margin, weight: int, base: Margin | None = None) -> None:
        self.margin = margin
        self.weight = weight
        self.base = base


@final
class _Origin:
    """Where a group or a frame began on the page, and what has been chosen for it."""

    def __init__(self, line: Margin, column: int, number: int, start: Token) -> None:
        self.line_margin = line
        self.column = column
        self.line_number = number
        # The token that starts that line.
        self.line_start = start
        self.group: Group | None = None
        # For a group: the column of its first item, if that stands in mid-line.
        self.under_first_item: Margin | None = None
        # For a group: where its closer belongs, if its items left their usual margin.
        self.closer_margin: Margin | None = None
        # For a frame: whether its first line has chosen, so that the others follow.
        self.is_settled = False
        # For a frame: whether it is an `exact_hang`, or a `shift` from one.
        self.is_exact = False
        # For a frame: whether it is an indent that opens with a line.
        self.opens_with_line = False
        # For a frame: where its first token is in the source.
        self.offset = 0


@final
class AuthorsMargins(MarginStack):
    def __init__(
        self, mode: Mode, pen: Pen, fences: Fences, kept: set[int], options: Options
    ) -> None:
        super().__init__(mode.line, fences, options.indent_width)
        self._pen = pen
        self._page = pen.page
        # A directive puts these tokens' lines back, so they do not show how far
        # the other lines moved.
        self._left_alone = kept
        self._style = mode.style
        self._options = options
        self._tab_width = tab_width_of(options)
        # The token that starts the current line.
        self._line_start = mode.line.next_token()
        self._is_continuation = False
        # The origin of each frame, at that frame's index, and of each open group.
        self._origins = [_Origin(LEFT_EDGE, 0, UNKNOWN, self._line_start)]
        self._origins[0].is_settled = True
        self._groups: list[_Origin] = []

    def note_group(self, group: Group) -> None:
        while self._groups and self._groups[-1].group is not group.parent:
            self._groups.pop()
        origin = self._origin_at(self._pen.column_after(group))
        origin.group = group
        self._groups.append(origin)

    def push(self, frame: Frame, margin: Margin) -> None:
        MarginStack.push(self, frame, margin)
        origin = self._origin_at(self._pen.column_after(frame))
        follows_exact = frame.role == "shift" and self._origins[-1].is_exact
        origin.is_exact = frame.role == "exact_hang" or follows_exact
        origin.is_settled = origin.is_exact
        origin.opens_with_line, origin.offset = frame.is_waiting, frame.token.offset
        self._origins.append(origin)

    def pop(self) -> None:
        MarginStack.pop(self)
        self._origins.pop()

    def note_item(self, step: Break) -> None:
        origin = self._origin_of(step.group.whole())
        if origin is not None and origin.under_first_item is None:
            column = self._pen.column_after(step)
            origin.under_first_item = self._at(self._page.next_margin(), column)

    def note_line(self, token: Token) -> None:
        """A token after a comment of several lines goes on with the comment's line."""
        if not token.comments or has_line_end(token):
            self._line_start = token

    def choose(self, step: Break, usual: Margin) -> Margin:
        is_continuation = step.line.plain is SPACE
        if step.token.text in self._style.closers:
            margin = self._for_closer(step, usual)
        elif self._origins[-1].is_settled and not is_continuation:
            margin = usual
        else:
            margin = self._for_item(step, usual)
        margin = self.fences.held(step.token, margin)
        self._line_start = step.guide
        self._is_continuation = is_continuation
        return margin

    def _origin_at(self, column: int) -> _Origin:
        page = self._page
        number = page.line_number + (0 if page.due is None else 1)
        return _Origin(page.next_margin(), column, number, self._line_start)

    def _origin_of(self, group: Group) -> _Origin | None:
        for origin in reversed(self._groups):
            if origin.group is group:
                return origin
        return None

    def _for_closer(self, step: Break, usual: Margin) -> Margin:
        top, group = self._origins[-1], self._origin_of(step.group)
        if group and group.closer_margin and step.line.plain is not SPACE:
            return group.closer_margin
        if step.line.plain is SPACE and is_authors_break(step.token):
            if self.top.role == "indent" and not top.opens_with_line:
                return top.line_margin  # The `)` of `return f(` is level with `return`.
        if top.is_settled or not self.top.is_aligned():
            return usual
        offers = [_Offer(usual, _HANGING), _Offer(top.line_margin, _PLAIN)]
        return self._nearest(offers, step.token, top).margin

    def _for_item(self, step: Break, usual: Margin) -> Margin:
        anchor, offers = self._open_anchor(), [_Offer(usual, _HANGING)]
        if anchor:
            offers += self._unhung(step, usual, anchor)
        if step.previous in self._style.openers:
            if anchor or self.top.role != "shift":
                offers = self._after_opener(step, offers)
        elif step.line.plain is SPACE:
            offers += self._continuations(step)
        else:
            offers = self._with_items(step, offers)
        chosen = offers[0]
        if len(offers) > 1:
            limit = self.fences.limit(step.token)
            allowed = [offer for offer in offers if offer.margin.column >= limit]
            is_in_frame = anchor or step.line.plain is not SPACE
            origin = self._origins[anchor or -1] if is_in_frame else self._origin_at(0)
            # A comma that led its line stood left of where its item belongs.
            guide = step.token if step.guide.text == "," else step.guide
            chosen = self._nearest(allowed or [chosen], guide, origin)
        self._settle(step, chosen, usual, anchor)
        return chosen.margin

    def _open_anchor(self) -> int:
        """The index of the innermost aligned frame, if it may still move, or else 0."""
        index = len(self._origins) - 1
        while not self._origins[index].is_settled:
            if self.frames[index].is_aligned():
                return index if self._hangs_mid_line(index) else 0
            index -= 1
        return 0

    def _hangs_mid_line(self, index: int) -> bool:
        origin = self._origins[index]
        is_mid_line = origin.column > origin.line_margin.column
        return is_mid_line and self.frames[index].is_aligned()

    def _unhung(self, step: Break, usual: Margin, anchor: int) -> list[_Offer]:
        """The margins that the aligned frame at `anchor` may take instead."""
        frames, origin = self.frames, self._origins[anchor]
        extra = usual.column - frames[anchor].margin.column
        start, under = origin.line_margin, self._under_first_token(origin)
        offers = [self._inside(start, frames[anchor].levels, extra, _PLAIN)]
        if extra <= 0 and under.column - offers[0].margin.column <= _SHORT_HANG:
            offers = []
        else:
            outer = self._anchors_before(anchor)
            offers += [self._inside(each, 1, extra, _HANGING) for each in outer]
            offers = [o for o in offers if o.margin.column < under.column + extra]
        offers.append(self._on(under, extra, self._weight(under, frames[anchor - 1])))
        if step.previous in self._style.level_after:
            offers.append(_Offer(start, _PLAIN, start))
        # Once something in the frame has spanned lines, it may go on at either end.
        elif origin.line_number != self._page.line_number and extra >= 0:
            offers.append(self._on(start, extra, _HANGING))
        return offers

    def _anchors_before(self, anchor: int) -> list[Margin]:
        """The margins of the aligned frames that began earlier on the anchor's line."""
        found: list[Margin] = []
        index = anchor - 1
        while self._origins[index].line_number == self._origins[anchor].line_number:
            if self._hangs_mid_line(index):
                found.append(self._under_first_token(self._origins[index]))
            index -= 1
        return found[::-1]

    def _after_opener(self, step: Break, offers: list[_Offer]) -> list[_Offer]:
        """After an opener that ends a line, the next is one level in from that."""
        margin = self._level_in(self._page.line_margin)
        if margin.column >= offers[0].margin.column:
            is_inline = self._is_continuation and step.previous != "{"
            return [_Offer(margin, _PLAIN), offers[0]] if is_inline else offers[:1]
        offers.append(_Offer(margin, _PLAIN))
        if step.line.plain is PAD and not step.token.comments:
            # Only `keep` ends a line here, so no hanging layout needs to stay.
            return [o for o in offers if o.margin.column == margin.column]
        return offers

    def _continuations(self, step: Break) -> list[_Offer]:
        """The other margins of a line that starts where the rules have only a space."""
        if step.previous in self._style.level_after:
            level = self.top.margin
            # After `else // why`, the default layout goes one level in.
            margins = [level, self._level_in(level)] if step.token.comments else [level]
            return [_Offer(margin, _HANGING) for margin in margins]
        if self._is_continuation:
            return [_Offer(self._level_in(self._page.line_margin), _HANGING)]
        return []

    def _with_items(self, step: Break, offers: list[_Offer]) -> list[_Offer]:
        """A line, or its operand, may stand under its group's start or first item."""
        opens_with_line, usual = self._origins[-1].opens_with_line, offers[0].margin
        group = self._origin_of(step.group.whole())
        item = group.under_first_item if group else None
        if group is None or (item is None and step.line.side == "no operator"):
            return offers
        if item is not None and opens_with_line:
            offer = _Offer(item, self._weight(item, self.top))
            is_list = step.previous == "," and offer.weight == _HANGING
            offers.insert(0 if is_list else 1, offer)
        # An operator may stand left of its operands only if the author's led its line.
        leads = step.line.side == "before operator" and step.guide is step.token
        for under in (self._under_first_token(group), item or usual):
            for overhang in (0, len(step.token.text) + 1) if leads else (0,):
                column = under.column - overhang
                if column > min(usual.column, group.line_margin.column):
                    offers.append(_Offer(self._at(under, column), _UNLIKELY))
        return offers

    def _weight(self, under: Margin, outer: Frame) -> int:
        is_far = is_far_right(under.column, outer.margin, self._options)
        return _UNLIKELY if is_far else _HANGING

    def _settle(self, step: Break, chosen: _Offer, usual: Margin, anchor: int) -> None:
        """Have the later lines of the same frames, and any closer, follow suit."""
        top = self.top
        if chosen.base is not None:
            self.move(anchor, chosen.base)
        if step.line.plain is SPACE:
            return
        top.margin, self._origins[-1].is_settled = chosen.margin, True
        if anchor and top.role == "shift" and self.frames[anchor + 1] is top:
            # Each of the anchor's items has a shift of its own.
            self._origins[anchor].is_settled = True
        if step.previous in self._style.openers and chosen.margin is not usual:
            if group := self._origin_of(step.group):
                group.closer_margin = chosen.margin.indented(-1, self._indent_width)

    def _nearest(self, offers: list[_Offer], token: Token, origin: _Origin) -> _Offer:
        """The first offer, unless the author's line is nearer to another."""
        best = offers[0]
        indentation = indentation_before(token, self._tab_width)
        if indentation <= UNINDENTED:
            return best
        stays = token.offset in self._left_alone
        wanted = indentation if stays else self._in_page(indentation, origin)
        if token.text in self._style.closers and not ends_line(token.space):
            # A comment before a closer stands one level further in.
            wanted -= self._indent_width
        for offer in offers:
            is_nearer = _distance(offer, wanted) < _distance(best, wanted)
            if is_nearer and offer.margin.column > UNINDENTED:
                best = offer
        # A second run can tell offers apart only by their columns.
        return next(o for o in offers if o.margin.column == best.margin.column)

    def _in_page(self, indentation: int, origin: _Origin) -> int:
        """The column of the page that stands for a line's `indentation` in the source.

        A line moves as far as the line of its origin did. But if it hangs under a value
        after `=`, or under a table's padded row, it moves with the origin's own token.
        """
        before = line_before(self._page.source, origin.offset)
        was = width_with_tabs(before, self._tab_width)
        unpadded = before.rpartition("  ")[0]
        is_past_padding = indentation > width_with_tabs(unpadded, self._tab_width)
        is_under_value = indentation == was and before.rstrip().endswith("=")
        if is_under_value or (unpadded.strip() and is_past_padding):
            return indentation + origin.column - was
        return indentation + self._distance_moved(origin)

    def _distance_moved(self, origin: _Origin) -> int:
        """How far right of its place in the source the first token of a line stands."""
        token, column = origin.line_start, origin.line_margin.column
        was = indentation_before(token, self._tab_width)
        if was == UNKNOWN:
            first = token.comments[0] if token.comments else token
            was = column_at(self._page.source, first.offset, self._tab_width)
        if token.offset in self._left_alone or max(column, was) <= UNINDENTED:
            return 0
        return column - was

    def _inside(self, start: Margin, least: int, extra: int, weight: int) -> _Offer:
        """`least` levels or more past `start`, for a line `extra` past its anchor."""
        levels = max(least, extra // self._indent_width)
        margin = start.indented(levels, self._indent_width)
        return _Offer(margin, weight, self._at(margin, margin.column - extra))

    def _on(self, base: Margin, extra: int, weight: int) -> _Offer:
        return _Offer(self._at(base, base.column + extra), weight, base)

    def _under_first_token(self, origin: _Origin) -> Margin:
        return self._at(origin.line_margin, origin.column)

    def _at(self, margin: Margin, column: int) -> Margin:
        return margin.moved_to(column, self._indent_width)

    def _level_in(self, margin: Margin) -> Margin:
        return margin.indented(1, self._indent_width)


def _distance(offer: _Offer, column: int) -> int:
    return abs(offer.margin.column - column) * offer.weight
