"""The printer for `line-breaks = "keep"`.

A group that the author left on one line is printed as ever. One that the author broke
takes those breaks, and a line of its own only to avoid overflowing. A break that is
added is written as a kept one would be, so a second pass finds nothing to change.
"""

from __future__ import annotations

from typing import final

from cst.syntax import Parsed
from cst.width import display_width
from rules.engine.author import Author
from rules.engine.fences import Fences
from rules.engine.kept_frames import Frames
from rules.engine.kept_margins import KeptMargins
from rules.engine.margin import Margin
from rules.engine.notes import Notes
from rules.engine.page import Page
from rules.engine.printer import Printer
from rules.engine.spare_breaks import SpareBreaks
from rules.engine.steps import (
    Break,
    Divider,
    Gap,
    Group,
    Passage,
    PopMargin,
    PushMargin,
    Step,
)
from rules.toolkit import doc
from rules.toolkit.style import Options, Style


@final
class KeepingPrinter(Printer):
    def __init__(
        self,
        notes: Notes,
        page: Page,
        style: Style,
        options: Options,
        parsed: Parsed,
        steps: list[Step],
    ) -> None:
        super().__init__(notes, page, style, options)
        author = self._author = Author(parsed.source, notes, style, options)
        self._fences = Fences(style.fences(parsed.tree) if style.fences else [], author)
        self._spare = SpareBreaks(steps, author)
        self._frames = Frames(self._margins, options.indent_width)
        self._kept = KeptMargins(self._frames, author, style, options.indent_width)
        self._frame_ends = _frame_ends(steps)
        self._opening_with_line = {
            before
            for before, after in zip(steps, steps[1:], strict=False)
            if isinstance(after, Break) and after.offset == before.offset
        }
        self._hang_offsets = {
            step.offset
            for step in steps
            if isinstance(step, PushMargin) and step.role == doc.HANG
        }
        self._last_step_offset = -1
        self._own_line_starts: dict[Group, int] = {}
        self._line_starts: set[int] = set()
        for index in self._fences.crossed():
            for step in self._spare.before.get(index, []):
                step.taken = True
                step.group.force()

    def _follows_siblings(self, group: Group) -> bool:
        parent = group.parent
        return not (parent and parent.forced) and super()._follows_siblings(group)

    def _breaks(self, group: Group) -> bool:
        if group.forced:
            self._note_item(group, group)
        return not group.forced and super()._breaks(group)

    def _takes(self, step: Break) -> bool:
        self._last_step_offset = step.offset
        if not step.taken:
            if not step.line.breakable:
                return False
            if not self._is_needed(step):
                self._note_item(step.group, step)
                return False
            self._take_gap(step)
        self._own_line_starts[step.group] = step.offset
        return True

    def _note_item(self, group: Group, before: Step) -> None:
        index = self._author.token_after(before)
        if index not in self._author.indentations:
            self._kept.note_item(group, index, self._margin_under(before))

    def _margin_under(self, step: Step) -> Margin:
        """The margin that lines up with the token after `step`."""
        column = self._column_of(self._start_of(step))
        line_margin = self._page.due or self._page.line_margin
        return line_margin.moved_to(column, self._step_width)

    def _is_needed(self, step: Break) -> bool:
        author, group = self._author, step.group
        index = author.token_after(step)
        if step in self._spare.paired:
            return author.opener_of[index] + 1 in self._line_starts
        if self._kept.line.first == index - 1 and author.is_joint(index - 1):
            return False
        if not group.forced:
            return super()._takes(step)
        if step.line is doc.LINE_AFTER_TALL:
            # The page holds all that precedes the line being filled.
            if self._offset > self._own_line_starts.get(group, group.offset) + 1:
                return True
        if group.hug is not None and step.offset > group.hug.group.offset:
            return False
        return self._column_of(self._spare.chunk_ends[step]) > self._width

    def _take_gap(self, added: Break) -> None:
        """Take every break between the same two tokens, as for the author's own."""
        for step in self._spare.before[self._author.token_after(added)]:
            step.taken = True
            self._own_line_starts[step.group] = step.offset
            group: Group | None = step.group
            while group is not None and not (group.opened or group.forced):
                group.forced = True
                group = group.parent

    def _pads(self, group: Group) -> bool:
        return group.opened

    def _leaves_blank(self, divider: Divider) -> bool:
        return False

    def _may_move(self, hang: PushMargin) -> bool:
        # A second pass would give the move the margin of an earlier step in its gap.
        follows = hang.offset == self._last_step_offset
        return not (follows or hang.group.forced) and super()._may_move(hang)

    def _push_margin(self, step: PushMargin) -> None:
        if step.role == doc.INDENT:
            self._margins.append(self._margins[-1])
        else:
            super()._push_margin(step)
        self._last_step_offset = step.offset
        end = self._author.token_after(self._frame_ends[step])
        frame = self._frames.push(step, self._kept.line, end)
        opens_with_line = step in self._opening_with_line
        if frame.anchor is not None or (step.role == doc.INDENT and opens_with_line):
            frame.content = self._margin_under(step)
            frame.is_far = self._is_far_right(frame.content.column, self._margins[-2])
        elif not opens_with_line and step.group.hug is None:
            self._frames.apply_last()

    def _pop_margin(self) -> None:
        super()._pop_margin()
        self._frames.stack.pop()

    def _margin_at(self, step: Step) -> Margin:
        index = self._author.token_after(step)
        if not isinstance(step, Break) or step is not self._spare.before[index][-1]:
            return self._margins[-1]
        return self._start_line(step, step)

    def _continuation_at(self, step: Step) -> Margin:
        author = self._author
        if (
            isinstance(step, Gap)
            and author.token_after(step) not in author.indentations
        ):
            # The gap's only line ends are inside its comments.
            self._fences.end_line()
            return self._margins[-1]
        return self._start_line(step, None)

    def _start_line(self, step: Step, cause: Break | None) -> Margin:
        index = self._author.token_after(step)
        if index == len(self._author.tokens):
            return self._margins[-1]
        self._write_up_to(step.offset, step.position)
        self._fences.end_line()
        self._line_starts.add(index)
        if cause and not cause.line.breakable and cause.offset in self._hang_offsets:
            is_far = self._is_far_right(self._page.column + 1, self._margins[-1])
            if is_far or self._author.tokens[index].comments:
                self._kept.moved_hang = index
        return self._kept.start_line(index, cause, self._fences.limit(index))

    def _write_up_to(self, offset: int, position: int) -> None:
        awaited, offsets = self._fences.awaited, self._author.offsets
        column, start = self._page.next_column(), self._offset
        while awaited and offsets[awaited[-1]] < offset:
            end = max(start, offsets[awaited[-1]])
            column, start = column + display_width(self._line[start:end]), end
            self._fences.place_next(column)
        super()._write_up_to(offset, position)

    def _write_passage(self, passage: Passage) -> None:
        self._write_up_to(passage.offset, passage.position)
        awaited = self._fences.awaited
        if awaited and self._author.offsets[awaited[-1]] == passage.offset:
            self._fences.place_next(self._page.next_column())
        super()._write_passage(passage)
        self._fences.end_line()


def _frame_ends(steps: list[Step]) -> dict[Step, Step]:
    ends: dict[Step, Step] = {}
    pushed: list[Step] = []
    for step in steps:
        if isinstance(step, PushMargin):
            pushed.append(step)
        elif isinstance(step, PopMargin):
            ends[pushed.pop()] = step
    return ends
