"""Where each line starts, when the author's line breaks are kept.

The rules give a line its usual margin. Where that hangs under something in mid-line,
one step in from the line's start is as tidy, and the one nearer to the author's wins.
A second pass finds each line on one of these margins, and so leaves it there.
"""

from __future__ import annotations

from typing import Final, final

from rules.engine.author import UNINDENTED, Author
from rules.engine.kept_frames import Frame, Frames, OutputLine
from rules.engine.margin import LEFT_EDGE, Margin
from rules.engine.steps import Break, Group
from rules.toolkit import doc
from rules.toolkit.style import Style

# A list or a chain that hangs no further in than this past one step always hangs.
_SHORT_HANG: Final = 4
# What a column between a margin and the author's counts. A plain step suits most lines.
_LINED_UP: Final = 0
_PLAIN: Final = 1
_HANGING: Final = 2
_FAR_RIGHT: Final = 8
# Authors line up with the start of a group, or with its first item.
_MAX_ITEMS: Final = 2


@final
class _Choice:
    """A margin for a line, and the `base` that it gives the anchor round the line."""

    def __init__(self, margin: Margin, base: Margin | None, weight: int) -> None:
        self.margin = margin
        self.base = base
        self.weight = weight


@final
class KeptMargins:
    def __init__(
        self, frames: Frames, author: Author, style: Style, step_width: int
    ) -> None:
        self._frames = frames
        self._stack, self._margins = frames.stack, frames.margins
        self._author = author
        self._style = style
        self._step_width = step_width
        self._closers: dict[int, Margin] = {}
        self._items: dict[Group, list[tuple[int, Margin]]] = {}
        # A token whose hang the default layout could have moved below a seam.
        self.moved_hang = -1
        self.line = OutputLine(0, LEFT_EDGE, 0, False)

    def note_item(self, group: Group, index: int, margin: Margin) -> None:
        """Learn of a token in mid-line that starts a group, or an item of it."""
        items = self._items.setdefault(group, [])
        if len(items) < _MAX_ITEMS:
            items.append((index, margin))

    def start_line(self, index: int, cause: Break | None, limit: int) -> Margin:
        """The margin for a token, at `limit` or beyond. `cause` is the rules' break."""
        author = self._author
        if author.text(index) in self._style.closers:
            margin = self._closers.pop(index, None) or self._for_closer(index)
        elif self._stack:
            margin = self._for_content(index, cause, limit)
        else:
            margin = self._margins[-1] if cause else self._stepped(self._margins[-1])
        if margin.column < limit:
            margin = margin.moved_to(limit, self._step_width)
        shift, indentation = self.line.shift, author.indentation(index)
        if indentation is not None:
            is_at_edge = max(margin.column, indentation) <= UNINDENTED
            shift = 0 if is_at_edge else margin.column - indentation
        self.line = OutputLine(index, margin, shift, cause is None)
        return margin

    def _for_closer(self, index: int) -> Margin:
        usual = self._margins[-1]
        frame = self._stack[-1] if self._stack else None
        if frame is None or frame.anchor is None or not frame.is_open:
            return usual
        choices = [_Choice(usual, None, _HANGING)]
        if frame.line.margin.column < usual.column:
            choices.append(_Choice(frame.line.margin, None, _PLAIN))
        return self._nearest(choices, index, frame).margin

    def _for_content(self, index: int, cause: Break | None, limit: int) -> Margin:
        top = self._stack[-1]
        was_open = top.is_open
        if not _is_hugged(top.step.group, cause):
            self._frames.apply_last()
        usual = self._margins[-1] if cause else self._stepped(self._margins[-1])
        place = self._frames.open_anchor() if was_open else -1
        choices = [_Choice(usual, None, _HANGING)]
        if index - 1 in self._author.closer_of:
            choices = self._after_opener(choices[0], index, cause, place)
        elif self._author.text(index - 1) in self._style.level_after:
            choices = self._after_keyword(choices[0], index, cause, place)
        else:
            if place >= 0:
                choices += self._unhung(usual, place)
            if cause is None and self.line.stray:
                inside = self._stepped(self.line.margin)
                choices.append(_Choice(inside, None, _HANGING))
        if was_open and cause and cause.offset > top.step.offset:
            self._add_first_item(choices, index)
            choices += self._lined_up(index, cause.group, usual)
        choices = [c for c in choices if c.margin.column >= limit] or choices[:1]
        chosen = self._nearest(choices, index, self._stack[place])
        if index == self.moved_hang:
            moved = _Choice(self._stepped(usual), None, _HANGING)
            if self._nearest([chosen, moved], index, self._stack[place]) is moved:
                return moved.margin
        self._settle(chosen, index, cause, place)
        return chosen.margin

    def _settle(
        self, chosen: _Choice, index: int, cause: Break | None, place: int
    ) -> None:
        """Have the later lines of the same frames, and any closer, follow suit."""
        top = self._stack[-1]
        if chosen.base is not None and place >= 0:
            self._frames.rebase(place, chosen.base)
        if place >= 0 and top.step.role == doc.SHIFT and self._stack[place + 1] is top:
            # Each of the anchor's items has a shift of its own.
            self._stack[place].is_open = False
        if cause is not None:
            self._margins[-1] = chosen.margin
            top.is_open = False
        elif top.anchor is None and chosen.base is not None and place >= 0:
            self._margins[-1] = chosen.margin
        closer = self._author.closer_of.get(index - 1)
        if closer is not None and chosen.base is not None:
            self._closers[closer] = chosen.margin.indented(-1, self._step_width)

    def _add_first_item(self, choices: list[_Choice], index: int) -> None:
        """A list that starts beside its opener goes on under its first item."""
        top = self._stack[-1]
        if top.anchor is None and top.content is not None:
            is_list = self._author.text(index - 1) == "," and not top.is_far
            weight = _FAR_RIGHT if top.is_far else _HANGING
            choices.insert(0 if is_list else 1, _Choice(top.content, None, weight))

    def _lined_up(self, index: int, group: Group, usual: Margin) -> list[_Choice]:
        """A line stays under an item above, as may what follows its operator."""
        author = self._author
        indentation = author.indentation(index)
        if indentation is None or author.is_arrow(index):
            return []
        overhang = len(author.text(index)) + 1 if author.is_operator(index) else 0
        for item, margin in self._items.get(group, []):
            left = author.column(item) - indentation
            if left in (0, overhang) and margin.column - left > usual.column:
                under = margin.moved_to(margin.column - left, self._step_width)
                return [_Choice(under, None, _LINED_UP)]
        return []

    def _unhung(self, usual: Margin, place: int) -> list[_Choice]:
        """The margins other than `usual` that an anchor may give way to."""
        frame = self._stack[place]
        assert frame.anchor is not None
        extra = usual.column - self._margins[place + 1].column
        start = frame.line.margin
        plain = self._from(start, extra, _PLAIN)
        choices = []
        if extra > 0 or frame.anchor.column - plain.margin.column > _SHORT_HANG:
            outer = [
                self._from(a, extra, _HANGING)
                for a in self._frames.anchors_before(place)
            ]
            hanging = frame.anchor.column + extra
            choices = [c for c in (plain, *outer) if c.margin.column < hanging]
        if frame.is_far and frame.content is not None:
            choices.append(self._at(frame.content, extra, _FAR_RIGHT))
        if frame.line is not self.line:
            choices += self._level(frame, extra)
        return choices

    def _level(self, frame: Frame, extra: int) -> list[_Choice]:
        """Once something in a frame has spanned lines, it may go on at either end."""
        assert frame.anchor is not None
        bases = (frame.anchor, frame.line.margin) if extra >= 0 else ()
        return [self._at(base, extra, _HANGING) for base in bases]

    def _at(self, base: Margin, extra: int, weight: int) -> _Choice:
        return _Choice(
            base.moved_to(base.column + extra, self._step_width), base, weight
        )

    def _from(self, start: Margin, extra: int, weight: int) -> _Choice:
        """A step or more in from `start`, for a line `extra` past its anchor."""
        steps = max(1, extra // self._step_width)
        margin = start.indented(steps, self._step_width)
        base = margin.moved_to(margin.column - extra, self._step_width)
        return _Choice(margin, base, weight)

    def _after_opener(
        self, usual: _Choice, index: int, cause: Break | None, place: int
    ) -> list[_Choice]:
        """What follows an opener that ends a line stands one step in from that line."""
        extra = usual.margin.column - self._margins[place + 1].column
        plain = self._from(self.line.margin, extra, _PLAIN)
        plain.margin = self._stepped(self.line.margin)
        if plain.margin.column >= usual.margin.column:
            is_inline = self._author.text(index - 1) != "{"
            return [plain, usual] if self.line.stray and is_inline else [usual]
        others = self._unhung(usual.margin, place) if place >= 0 else []
        if cause is not None and cause.line.breakable:
            return [usual, plain, *others]
        if cause is None or self._author.tokens[index].comments:
            return [plain, *others, usual]
        # The default layout has no such line, so there is none to leave alone.
        return [plain]

    def _after_keyword(
        self, usual: _Choice, index: int, cause: Break | None, place: int
    ) -> list[_Choice]:
        """What follows gains no step, unless the keyword all but starts its line."""
        author = self._author
        is_indented = cause is not None and self._stack[-1].anchor is None
        level = [_Choice(self._margins[-2 if is_indented else -1], None, _HANGING)]
        if place >= 0:
            start = self._stack[place].line.margin
            level += [_Choice(start, start, _PLAIN), *self._unhung(usual.margin, place)]
        if self.line.first == index - 1 or self.line.first in author.opener_of:
            return [usual, *level]
        return [*level, usual] if cause or author.tokens[index].comments else level

    def _stepped(self, margin: Margin) -> Margin:
        return margin.indented(1, self._step_width)

    def _nearest(self, choices: list[_Choice], index: int, frame: Frame) -> _Choice:
        """The first, unless the author's line is nearer to another."""
        best, author = choices[0], self._author
        if len(choices) == 1:
            return best
        if index not in author.indentations:
            # A break that is added goes by the next line that the author started.
            index = author.next_line_start(index)
            if index >= frame.end or index in author.opener_of:
                return best
        indentation = author.indentation(index)
        if indentation is None or indentation <= UNINDENTED:
            return best
        wanted = indentation + frame.line.shift
        for choice in choices[1:]:
            is_nearer = _distance(choice, wanted) < _distance(best, wanted)
            if is_nearer and choice.margin.column > UNINDENTED:
                best = choice
        # A second pass can tell them apart only by their columns.
        return next(c for c in choices if c.margin.column == best.margin.column)


def _is_hugged(group: Group, cause: Break | None) -> bool:
    """Whether a break is inside the group's hug, where its indent has no effect."""
    if group.hug is None or not group.may_hug:
        return False
    if cause is None:
        return True
    return cause.group is not group and cause.offset > group.hug.group.offset


def _distance(choice: _Choice, column: int) -> int:
    return abs(choice.margin.column - column) * choice.weight
