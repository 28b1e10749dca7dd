"""With `keep`, the author's column picks among the margins that the document offers.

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

from cst.source.gaps import ends_line
from cst.tree import Token
from rules.engine.comments.comment_text import UNINDENTED, indentation_before
from rules.engine.core.fences import Fences
from rules.engine.core.margin import Margin, is_far_right, tab_width_of
from rules.engine.core.margin_stack import Frame, MarginStack
from rules.engine.core.page import Page
from rules.engine.core.steps import UNKNOWN, Break, Group, Origin
from rules.toolkit import doc
from rules.toolkit.style import Options, Style

# What each column between an offer and the author's line counts against the offer.
_PLAIN: Final = 1
_HANGING: Final = 2
_UNLIKELY: Final = 8
# What hangs no further than this past one level always hangs.
_SHORT_HANG: Final = 4


@final
class _Offer:
    """A margin for a line. With a `base`, the aligned frame round it moves there."""

    def __init__(self, margin: Margin, weight: int, base: Margin | None = None) -> None:
        self.margin = margin
        self.weight = weight
        self.base = base


@final
class Offers:
    def __init__(
        self,
        margins: MarginStack,
        page: Page,
        fences: Fences,
        left_alone: set[int],
        style: Style,
        options: Options,
    ) -> None:
        self._margins = margins
        self._page = page
        self._fences = fences
        # Those lines stay where they are, so they cannot show how far the rest moved.
        self._left_alone = left_alone
        self._style = style
        self._width = options.line_width
        self._indent_width = options.indent_width
        self._tab_width = tab_width_of(options)
        # How far right of the author's line the current one starts.
        self._shift = 0
        self._is_continuation = False

    def origin(self, column: int) -> Origin:
        page = self._page
        line = page.next_margin()
        number = page.line_number + (0 if page.due is None else 1)
        return Origin(line, self._at(line, column), number, self._shift)

    def note_item(self, group: Group, column: int) -> None:
        """An item of `group` starts in mid-line."""
        origin = group.whole().origin
        if origin is not None and origin.under_first_item is None:
            origin.under_first_item = self._at(self._page.next_margin(), column)

    def choose(self, step: Break, usual: Margin) -> Margin:
        """The margin of the line that starts at `step`."""
        top, token = self._margins.top, step.token
        is_continuation = step.line.plain is doc.SPACE
        if token.text in self._style.closers:
            margin = self._for_closer(step, usual)
        elif top.is_settled and not is_continuation:
            margin = usual
        else:
            margin = self._for_item(step, usual, self._fences.limit(token))
        margin = self._fences.held(token, margin)
        self.note_line(token, margin)
        self._is_continuation = is_continuation
        return margin

    def note_line(self, token: Token, margin: Margin) -> None:
        """The line of `token` starts at `margin`."""
        indentation = indentation_before(token, self._tab_width)
        if token.offset in self._left_alone:
            self._shift = 0
        elif indentation != UNKNOWN:
            is_at_edge = max(margin.column, indentation) <= UNINDENTED
            self._shift = 0 if is_at_edge else margin.column - indentation

    def _for_closer(self, step: Break, usual: Margin) -> Margin:
        top, origin = self._margins.top, step.group.origin
        if origin is not None and origin.closer_margin is not None:
            if step.line.plain is not doc.SPACE:
                return origin.closer_margin
        if top.origin is None or top.is_settled or not top.is_aligned():
            return usual
        offers = [_Offer(usual, _HANGING), _Offer(top.origin.line_margin, _PLAIN)]
        shift = top.origin.shift
        if step.token.comments and not ends_line(step.token.space):
            # A comment before a closer stands one level further in.
            shift -= self._indent_width
        return self._nearest(offers, step.token, shift).margin

    def _for_item(self, step: Break, usual: Margin, limit: int) -> Margin:
        anchor = self._open_anchor()
        offers = [_Offer(usual, _HANGING), *self._unhung(step, usual, anchor)]
        if step.previous in self._style.openers:
            offers = self._after_opener(step, offers)
        elif step.line.plain is doc.SPACE:
            offers += self._continuations(step)
        else:
            offers = self._with_items(step, offers)
        offers = [offer for offer in offers if offer.margin.column >= limit] or offers[
            :1
        ]
        origin = self._margins.frames[anchor or -1].origin
        is_in_frame = anchor or step.line.plain is not doc.SPACE
        shift = origin.shift if origin is not None and is_in_frame else self._shift
        chosen = self._nearest(offers, step.token, shift)
        self._settle(step, chosen, usual, anchor)
        return chosen.margin

    def _open_anchor(self) -> int:
        """The index of the innermost aligned frame, if it may still move, or else 0."""
        frames = self._margins.frames
        for index in range(len(frames) - 1, 0, -1):
            frame = frames[index]
            if frame.is_settled:
                return 0
            if frame.is_aligned():
                return index if _is_mid_line(frame) else 0
        return 0

    def _unhung(self, step: Break, usual: Margin, anchor: int) -> list[_Offer]:
        """The margins that the aligned frame at `anchor` may give way to."""
        frames = self._margins.frames
        frame, origin = frames[anchor], frames[anchor].origin
        if origin is None:
            return []
        extra = usual.column - frame.margin.column
        start, under = origin.line_margin, origin.under_first_token
        offers: list[_Offer] = []
        plain = self._inside(start, frame.levels, extra, _PLAIN)
        if extra > 0 or under.column - plain.margin.column > _SHORT_HANG:
            outer = _anchors_before(frames, anchor)
            offers = [plain, *[self._inside(o, 1, extra, _HANGING) for o in outer]]
            offers = [o for o in offers if o.margin.column < under.column + extra]
        offers.append(self._on(under, extra, self._weight(under, frames[anchor - 1])))
        if step.previous in self._style.level_after:
            offers.append(_Offer(start, _PLAIN, start))
        # Once something in the frame has spanned lines, it may go on at either end.
        elif origin.line_number != self._page.line_number and extra >= 0:
            offers.append(self._on(start, extra, _HANGING))
        return offers

    def _after_opener(self, step: Break, offers: list[_Offer]) -> list[_Offer]:
        """After an opener that ends a line, the next is one level in from that."""
        margin = self._level_in(self._page.line_margin)
        if margin.column >= offers[0].margin.column:
            is_inline = self._is_continuation and step.previous != "{"
            return [_Offer(margin, _PLAIN), offers[0]] if is_inline else offers[:1]
        offers.append(_Offer(margin, _PLAIN))
        if step.line.plain is doc.PAD and not step.token.comments:
            # No other mode ends a line here, so no hanging layout needs to stay.
            return [o for o in offers if o.margin.column == margin.column]
        return offers

    def _continuations(self, step: Break) -> list[_Offer]:
        """The other margins of a line that starts where the rules have no break."""
        if step.previous in self._style.level_after:
            level = self._margins.top.margin
            # After `else // why`, the other modes go one level in.
            margins = [level, self._level_in(level)] if step.token.comments else [level]
            return [_Offer(margin, _HANGING) for margin in margins]
        if self._is_continuation:
            return [_Offer(self._level_in(self._page.line_margin), _HANGING)]
        return []

    def _with_items(self, step: Break, offers: list[_Offer]) -> list[_Offer]:
        """A line, or its operand, may stand under its group's start or first item."""
        top, usual = self._margins.top, offers[0].margin
        if step.previous in self._style.level_after and top.opened_with_line:
            offers.append(_Offer(self._margins.frames[-2].margin, _HANGING))
        group = step.group.whole().origin
        if group is None or not (
            step.line.side != "no operator" or group.under_first_item
        ):
            return offers
        item = group.under_first_item
        if item is not None and top.opened_with_line:
            offer = _Offer(item, self._weight(item, top))
            is_list = step.previous == "," and offer.weight == _HANGING
            offers.insert(0 if is_list else 1, offer)
        leads = step.line.side == "before operator"
        for under in (group.under_first_token, item or usual):
            for overhang in (0, len(step.token.text) + 1) if leads else (0,):
                column = under.column - overhang
                if column > usual.column:
                    offers.append(_Offer(self._at(under, column), _UNLIKELY))
        return offers

    def _weight(self, under: Margin, outer: Frame) -> int:
        is_far = is_far_right(
            under.column, outer.margin, self._width, self._indent_width
        )
        return _UNLIKELY if is_far else _HANGING

    def _settle(self, step: Break, chosen: _Offer, usual: Margin, anchor: int) -> None:
        """Have the later lines of the same frames, and any closer, follow suit."""
        margins, top = self._margins, self._margins.top
        if chosen.base is not None:
            margins.move(anchor, chosen.base)
        if step.line.plain is doc.SPACE:
            return
        top.margin, top.is_settled = chosen.margin, True
        if anchor and top.role == "shift" and margins.frames[anchor + 1] is top:
            # Each of the anchor's items has a shift of its own.
            margins.frames[anchor].is_settled = True
        origin = step.group.origin
        if origin is not None and step.previous in self._style.openers:
            if chosen.margin is not usual:
                origin.closer_margin = chosen.margin.indented(-1, self._indent_width)

    def _nearest(self, offers: list[_Offer], token: Token, shift: int) -> _Offer:
        """The first offer, unless the author's line is nearer to another."""
        best = offers[0]
        indentation = indentation_before(token, self._tab_width)
        if indentation <= UNINDENTED:
            return best
        wanted = indentation + (0 if token.offset in self._left_alone else shift)
        for offer in offers:
            is_nearer = _distance(offer, wanted) < _distance(best, wanted)
            if is_nearer and offer.margin.column > UNINDENTED:
                best = offer
        # A second run can tell offers apart only by their columns.
        return next(o for o in offers if o.margin.column == best.margin.column)

    def _inside(self, start: Margin, least: int, extra: int, weight: int) -> _Offer:
        """`least` levels or more past `start`, for a line `extra` past its anchor."""
        levels = max(least, extra // self._indent_width)
        margin = start.indented(levels, self._indent_width)
        return _Offer(margin, weight, self._at(margin, margin.column - extra))

    def _on(self, base: Margin, extra: int, weight: int) -> _Offer:
        return _Offer(self._at(base, base.column + extra), weight, base)

    def _at(self, margin: Margin, column: int) -> Margin:
        return margin.moved_to(column, self._indent_width)

    def _level_in(self, margin: Margin) -> Margin:
        return margin.indented(1, self._indent_width)


def _is_mid_line(frame: Frame) -> bool:
    origin = frame.origin
    return origin is not None and (
        origin.under_first_token.column > origin.line_margin.column
    )


def _anchors_before(frames: list[Frame], index: int) -> list[Margin]:
    """The margins of the aligned frames that began on the same line, from the left."""
    inner = frames[index].origin
    found: list[Margin] = []
    while inner is not None and (origin := frames[index - 1].origin) is not None:
        index -= 1
        if origin.line_number != inner.line_number:
            break
        if frames[index].is_aligned() and _is_mid_line(frames[index]):
            found.append(origin.under_first_token)
    return found[::-1]


def _distance(offer: _Offer, column: int) -> int:
    return abs(offer.margin.column - column) * offer.weight
