"""Chooses the line breaks, in one pass over the steps with no look-ahead."""

from __future__ import annotations

from typing import final

from rules import doc
from rules.comments import trimmed_lines
from rules.page import LEFT_EDGE, Margin, Page
from rules.steps import Break, Divider, Gap, Group, Passage, PushMargin, Step
from rules.style import Options


@final
class Printer:
    def __init__(self, line: str, page: Page, options: Options) -> None:
        self._line = line
        self._page = page
        self._width = options.line_width
        self._step_width = options.indent_width
        self._margins = [LEFT_EDGE]
        # How much of the endless line is on the page.
        self._offset = 0
        self._position = 0
        self.steps_taken = 0

    def run(self, steps: list[Step]) -> None:
        index = 0
        while index < len(steps):
            step = steps[index]
            index += 1
            self.steps_taken += 1
            if isinstance(step, Group):
                if not step.forced and self._column_of(step.reach) <= self._width:
                    index = step.end
                else:
                    step.opened = True
                    step.broken = not self._hugs(step)
            elif isinstance(step, Break):
                if step.taken or (step.group.broken and step.line.on_demand):
                    blank = isinstance(step, Divider) and self._leaves_blank(step)
                    self._break_at(step, self._margins[-1], blank)
            elif isinstance(step, PushMargin):
                self._margins.append(self._margin_for(step))
            elif isinstance(step, Gap):
                self._write_gap(step)
            elif isinstance(step, Passage):
                self._write_passage(step)
            else:
                self._margins.pop()
        self._write_up_to(len(self._line), self._position)

    def _column_of(self, position: int) -> int:
        """Where `position` lands if the line is not broken before it."""
        return self._page.next_column() + position - self._position

    def _start_of(self, step: Step) -> int:
        """The position of the first token after `step`."""
        return step.position + (1 if self._space_at(step.offset) else 0)

    def _space_at(self, offset: int) -> bool:
        return offset < len(self._line) and self._line[offset] == " "

    def _hugs(self, group: Group) -> bool:
        hug = group.hug
        if hug is None or not group.may_hug:
            return False
        if hug.group.role == doc.RELUCTANT_HUG and not group.forced:
            column = self._margins[-1].column + self._step_width
            if column + group.reach - self._start_of(hug.group) <= self._width:
                return False
        return self._column_of(hug.head) <= self._width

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

    def _margin_for(self, step: PushMargin) -> Margin:
        margin, step_width = self._margins[-1], self._step_width
        if step.role == doc.INDENT:
            if step.group.broken:
                return margin.indented(step.amount, step_width)
            return margin
        if step.role == doc.SHIFT:
            return margin.moved_to(max(0, margin.column + step.amount), step_width)

        column = self._column_of(self._start_of(step))
        due = self._page.due
        if due is not None and step.offset <= self._offset:
            return due
        if column > self._width // 2 and column > margin.column + 2 * step_width:
            margin = margin.indented(1, step_width)
            if step.role == doc.HANG:
                self._break_at(step, margin, False)
            return margin
        return (due or self._page.line_margin).moved_to(column, step_width)

    def _break_at(self, step: Step, margin: Margin, blank: bool) -> None:
        self._write_up_to(step.offset, step.position)
        self._page.break_line(margin, blank)
        self._skip_space(step)

    def _skip_space(self, step: Step) -> None:
        if self._offset == step.offset and self._space_at(step.offset):
            self._offset += 1
            self._position += 1

    def _write_up_to(self, offset: int, position: int) -> None:
        if offset > self._offset:
            text = self._line[self._offset : offset]
            self._page.write(text, position - self._position)
            self._offset, self._position = offset, position

    def _write_gap(self, gap: Gap) -> None:
        self._write_up_to(gap.offset, gap.position)
        margin = self._page.due
        if margin is None:
            margin = self._margins[-1]
            if gap.token.text and not gap.before_closer:
                margin = margin.indented(1, self._step_width)
        inner = margin.indented(1, self._step_width) if gap.before_closer else margin
        self._page.write_comments(gap, inner, margin)
        if self._page.due is not None:
            self._skip_space(gap)

    def _write_passage(self, passage: Passage) -> None:
        self._write_up_to(passage.offset, passage.position)
        if passage.moves:
            self._page.write_block(trimmed_lines(passage.text), passage.source_offset)
        else:
            self._page.write_exactly(passage.text)
        self._offset += 1
        self._position += 1
