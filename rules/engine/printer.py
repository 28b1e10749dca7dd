"""Chooses the line breaks, in one pass over the steps with no look-ahead."""

from __future__ import annotations

from typing import Final

from rules.engine.comments import only_closes, trimmed_lines
from rules.engine.gap_writer import GapWriter
from rules.engine.margin import LEFT_EDGE, Margin
from rules.engine.notes import Notes
from rules.engine.page import Page
from rules.engine.steps import (
    NEVER,
    RIGIDLY,
    Break,
    Divider,
    Gap,
    Group,
    Passage,
    PushMargin,
    Step,
)
from rules.toolkit import doc
from rules.toolkit.style import Options, Style

_SPACE: Final = 0x20


class Printer:
    def __init__(
        self, notes: Notes, page: Page, style: Style, options: Options
    ) -> None:
        self._line = ""
        self._notes = notes
        self._page = page
        self._options = options
        self._gap_writer = GapWriter(page, style, options)
        self._style = style
        self._width = options.line_width
        self._step_width = options.indent_width
        self._margins = [LEFT_EDGE]
        # How much of the endless line is on the page.
        self._offset = 0
        self._position = 0
        self._last_gap_offset = -1
        # How many margins were in force there, if its comments may lead a body.
        self._body_depth = 0
        self._owners_passed = 0
        self.steps_taken = 0

    def run(self, line: str, steps: list[Step]) -> None:
        """Take the next steps. `line` is the endless line, up to the token after."""
        self._line = line
        self._run(steps, 0, len(steps))

    def finish(self) -> str:
        self._write_up_to(len(self._line), self._position)
        self._line = ""
        return self._page.finish()

    def _run(self, steps: list[Step], index: int, end: int) -> None:
        while index < end:
            step = steps[index]
            index += 1
            self.steps_taken += 1
            if type(step) is Group:
                if self._notes.tails and step.reach in self._notes.tails:
                    self._make_room(steps, index - 1, step)
                if self._stays_whole(step):
                    index = step.end
                else:
                    step.opened = True
                    step.broken = self._breaks(step)
            elif isinstance(step, Break):
                if self._takes(step) and self._may_break_at(step):
                    blank = type(step) is Divider and self._leaves_blank(step)
                    self._break_at(step, self._margin_at(step), blank)
                elif step.line is doc.PAD and self._pads(step.group):
                    self._pad(step)
            elif type(step) is PushMargin:
                self._push_margin(step)
            elif type(step) is Gap:
                self._write_gap(step)
            elif type(step) is Passage:
                self._write_passage(step)
            else:
                self._pop_margin()

    def _stays_whole(self, group: Group) -> bool:
        if group.forced or self._column_of(group.reach) > self._width:
            return False
        return group.role < doc.FILL or not self._follows_siblings(group)

    def _follows_siblings(self, group: Group) -> bool:
        """Whether a `fill` or a `row` that would fit breaks because of the others."""
        before = group.sibling
        if group.role == doc.FILL:
            # The page holds all that precedes the line being filled.
            return before is not None and self._offset > self._start_offset(before)
        if before is not None:
            return before.broken
        assert group.parent is not None and group.parent.last_member is not None
        room = self._width - self._column_of(self._start_of(group))
        other = group.parent.last_member.sibling
        while other is not None:
            if other.forced or other.reach - self._start_of(other) > room:
                return True
            other = other.sibling
        return False

    def _make_room(self, steps: list[Step], index: int, group: Group) -> None:
        """Count the comment that trails `group`, if it fits only once that breaks.

        A draft shows whether it would. The group fits a line, so the draft is short.
        """
        position = group.reach
        offset, width = self._notes.tails[position]
        column = self._column_of(position)
        if (
            group.forced
            or group.counts_comment
            or not 0 <= self._width - column < width
        ):
            return
        ending = [s for s in steps[index : group.end] if isinstance(s, Group)]
        ending = [inner for inner in ending if inner.reach == position]
        for inner in ending:
            inner.reach, inner.counts_comment = position + width, True
        page = self._page.draft()
        draft = Printer(self._notes, page, self._style, self._options)
        draft._line, draft._margins = self._line, self._margins[-1:]
        draft._offset, draft._position = self._offset, self._position
        draft._last_gap_offset = self._last_gap_offset
        draft._owners_passed = len(self._notes.owners)
        draft._run(steps, index, group.end)
        draft._write_up_to(offset, position)
        # A bracket alone on its line is no place for a long remark.
        alone = only_closes(page.last_line()) and width > self._width // 2
        if alone or page.column + width > self._width:
            group.reach, group.opened, group.broken = position, False, False

    def _column_of(self, position: int) -> int:
        """Where `position` lands if the line is not broken before it."""
        return self._page.next_column() + position - self._position

    def _start_of(self, step: Step) -> int:
        """The position of the first token after `step`."""
        return step.position + self._spaces_at(step.offset)

    def _start_offset(self, step: Step) -> int:
        return step.offset + self._spaces_at(step.offset)

    def _spaces_at(self, offset: int) -> int:
        line = self._line
        return 1 if offset < len(line) and ord(line[offset]) == _SPACE else 0

    def _precedes_pragma_sign(self, offset: int) -> bool:
        start, sign = offset + self._spaces_at(offset), self._style.pragma_sign
        return sign != "" and start < len(self._line) and self._line[start] == sign

    def _breaks(self, group: Group) -> bool:
        """Whether a group that spans lines breaks its own, or only its hug's."""
        hug = group.hug
        if hug is None or not group.may_hug:
            return True
        if group.role == doc.PACK:
            return _is_in_broken(group)
        if hug.group.role == doc.RELUCTANT_HUG and not group.forced:
            column = self._margins[-1].column + self._step_width
            if column + group.reach - self._start_of(hug.group) <= self._width:
                return True
        return self._column_of(hug.head) > self._width

    def _takes(self, step: Break) -> bool:
        if step.taken or not (step.group.broken and step.line.breakable):
            return step.taken
        return step.line is not doc.LINE_IF_HUGGED or not _is_in_broken(step.group)

    def _pads(self, group: Group) -> bool:
        return group.broken

    def _pad(self, step: Break) -> None:
        if not self._spaces_at(step.offset):
            self._write_up_to(step.offset, step.position)
            self._page.write(" ", 1)

    def _may_break_at(self, step: Step) -> bool:
        never_first = self._style.never_first
        if never_first is None or not self._precedes_pragma_sign(step.offset):
            return True
        return not never_first.match(self._line, self._start_offset(step))

    def _leaves_blank(self, divider: Divider) -> bool:
        if divider.blank or divider.line is doc.BLANK:
            return True
        above, below = divider.above, divider.below
        if above is not None and above.opened:
            return True
        if below is None:
            return False
        end = self._margins[-1].column + below.reach - self._start_of(below)
        return below.forced or end > self._width

    def _margin_at(self, step: Step) -> Margin:
        return self._margins[-1]

    def _continuation_at(self, step: Step) -> Margin:
        """The margin of a line that starts where the rules have no break."""
        if isinstance(step, Gap) and (step.before_closer or not step.token.text):
            return self._margins[-1]
        return self._margins[-1].indented(1, self._step_width)

    def _push_margin(self, step: PushMargin) -> None:
        margin = self._margins[-1]
        if step.role == doc.INDENT:
            if step.group.broken:
                margin = margin.indented(step.amount, self._step_width)
        elif step.role == doc.SHIFT:
            margin = margin.moved_to(margin.column + step.amount, self._step_width)
        else:
            margin = self._aligned(step)
        self._margins.append(margin)

    def _pop_margin(self) -> None:
        self._margins.pop()

    def _aligned(self, step: PushMargin) -> Margin:
        due = self._page.due
        if due is not None and step.offset <= self._offset:
            return due
        # A comment before the first of a body's lines does not push the others along.
        if step.offset == self._last_gap_offset and step.group.stacks:
            if len(self._margins) == self._body_depth:
                return self._page.line_margin
        column = self._column_of(self._start_of(step))
        if self._is_far_right(column, self._margins[-1]):
            is_hang = step.role == doc.HANG
            if is_hang and self._may_move(step):
                margin = self._continuation_at(step)
                self._break_at(step, margin, False)
                return margin
            if not (is_hang and self._style.strict_columns):
                return self._margins[-1].indented(1, self._step_width)
        return (due or self._page.line_margin).moved_to(column, self._step_width)

    def _is_far_right(self, column: int, margin: Margin) -> bool:
        return column > max(self._width // 2, margin.column + 2 * self._step_width)

    def _may_move(self, hang: PushMargin) -> bool:
        """A comment that leads a token on its line stays there."""
        return hang.offset != self._last_gap_offset and self._may_break_at(hang)

    def _break_at(self, step: Step, margin: Margin, blank: bool) -> None:
        self._write_up_to(step.offset, step.position)
        self._page.break_line(margin, blank)
        self._skip_space(step)

    def _skip_space(self, step: Step) -> None:
        if self._offset == step.offset and self._spaces_at(step.offset):
            self._offset += 1
            self._position += 1

    def _write_up_to(self, offset: int, position: int) -> None:
        if offset <= self._offset:
            return
        due = self._page.due
        if due is not None and due.column == 0:
            if self._precedes_pragma_sign(self._offset):
                self._page.break_line(Margin(1, 0), False)
        self._page.write(self._line[self._offset : offset], position - self._position)
        self._offset, self._position = offset, position
        if self._notes.owners:
            self._pass_owners(offset)
        if self._notes.inline and offset in self._notes.inline:
            self._page.write_trailer(*self._notes.inline[offset])

    def _pass_owners(self, offset: int) -> None:
        owners = self._notes.owners
        while self._owners_passed < len(owners):
            owner = owners[self._owners_passed]
            if owner.offset >= offset:
                return
            owner.margin = self._page.written_margin()
            self._owners_passed += 1

    def _write_gap(self, gap: Gap) -> None:
        self._write_up_to(gap.offset, gap.position)
        self._gap_writer.write(gap, self._page.due or self._continuation_at(gap))
        self._last_gap_offset = gap.offset
        is_free = gap.previous == "{" or not self._style.strict_columns
        self._body_depth = len(self._margins) if gap.places and is_free else 0
        if self._page.due is not None:
            self._skip_space(gap)
        elif self._offset > gap.offset or (gap.token.text and not self._offset):
            # A break, or the file's start, took the space that the token now needs.
            self._page.write(" ", 1)

    def _write_passage(self, passage: Passage) -> None:
        self._write_up_to(passage.offset, passage.position)
        if passage.moves == RIGIDLY:
            self._page.hold_back(trimmed_lines(passage.text), passage.source_offset)
        self._page.write("", 0)
        self._pass_owners(passage.offset + 1)
        if passage.moves != NEVER:
            self._page.write_block(trimmed_lines(passage.text), passage.source_offset)
        else:
            self._page.write_exactly(passage.text)
        self._offset += 1
        self._position += 1


def _is_in_broken(group: Group) -> bool:
    return group.parent is not None and group.parent.broken
