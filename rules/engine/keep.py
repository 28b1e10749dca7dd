"""The printer for `line-breaks = "keep"`.

A group that the author left on one line is printed as ever. One that the author broke
takes those breaks, and a line of its own only to avoid overflowing. Margins follow
from the breaks alone, whoever chose them, so a second pass finds the same ones.
"""

from __future__ import annotations

from typing import Final, final

from rules.engine.margin import Margin
from rules.engine.notes import Notes
from rules.engine.page import Page
from rules.engine.printer import Printer
from rules.engine.steps import Break, Divider, Gap, Group, Passage, PushMargin, Step
from rules.toolkit import doc
from rules.toolkit.style import Options, Style

_OPERATOR_ENDS: Final = tuple("&|^+-*/%=<>?:")


@final
class _Frame:
    """A margin in force. An indent waits until a line breaks directly inside it."""

    def __init__(self, step: PushMargin, first_item: Margin | None) -> None:
        self.step = step
        self.waiting = step.role in (doc.INDENT, doc.SHIFT)
        # Where the content began, if the break that could precede it was not taken.
        self.first_item = first_item


@final
class KeepingPrinter(Printer):
    def __init__(
        self, line: str, notes: Notes, page: Page, style: Style, options: Options
    ) -> None:
        super().__init__(line, notes, page, style, options)
        self._closers = tuple(style.closers)
        self._last_step_offset = -1
        self._own_line_starts: dict[Group, int] = {}
        self._took_last_break: dict[Group | None, bool] = {}
        self._frames: list[_Frame] = []
        self._chunk_ends: dict[Break, int] = {}
        self._opening_with_line: set[Step] = set()

    def run(self, steps: list[Step]) -> None:
        self._chunk_ends = _chunk_ends(steps)
        self._opening_with_line = {
            before
            for before, after in zip(steps, steps[1:], strict=False)
            if isinstance(after, Break) and after.offset == before.offset
        }
        super().run(steps)

    def _follows_siblings(self, group: Group) -> bool:
        parent = group.parent
        return not (parent and parent.forced) and super()._follows_siblings(group)

    def _breaks(self, group: Group) -> bool:
        return not group.forced and super()._breaks(group)

    def _takes(self, step: Break) -> bool:
        self._last_step_offset = step.offset
        taken = self._took_last_break[step.group] = self._is_needed(step)
        if taken:
            self._own_line_starts[step.group] = step.offset
        return taken

    def _is_needed(self, step: Break) -> bool:
        group = step.group
        if step.taken or not step.line.breakable:
            return step.taken
        if step.line is doc.LINE_IF_HUGGED and self._took_last_break.get(group.parent):
            # The value stays beside a symbol that starts its line, whoever broke that.
            return False
        if not group.forced:
            return super()._takes(step)
        if step.line is doc.LINE_AFTER_TALL:
            # The page holds all that precedes the line being filled.
            if self._offset > self._own_line_starts.get(group, group.offset) + 1:
                return True
        follows_hug = group.hug is not None and step.offset > group.hug.group.offset
        return not follows_hug and self._column_of(self._chunk_ends[step]) > self._width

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
        first_item = None
        if step.role == doc.INDENT and step in self._opening_with_line:
            column = self._column_of(self._start_of(step))
            if not self._is_far_right(column, self._margins[-1]):
                line_margin = self._page.due or self._page.line_margin
                first_item = line_margin.moved_to(column, self._step_width)
        self._frames.append(_Frame(step, first_item))

    def _pop_margin(self) -> None:
        super()._pop_margin()
        self._frames.pop()

    def _margin_at(self, step: Step) -> Margin:
        start = step.offset + self._spaces_at(step.offset)
        if self._frames and not self._line.startswith(self._closers, start):
            self._apply(len(self._frames) - 1, step)
        return self._margins[-1]

    def _apply(self, index: int, cause: Step) -> None:
        frame = self._frames[index]
        if not frame.waiting:
            return
        frame.waiting = False
        step = frame.step
        if index and self._frames[index - 1].step.group is step.group:
            self._apply(index - 1, cause)
        outer = self._margins[index]
        # A line that ends in an operator continues an item; it does not start one.
        after_operator = cause.previous.endswith(_OPERATOR_ENDS)
        if step.role == doc.SHIFT:
            margin = outer.moved_to(outer.column + step.amount, self._step_width)
        elif frame.first_item and cause.offset > step.offset and not after_operator:
            margin = frame.first_item
        else:
            margin = outer.indented(step.amount, self._step_width)
        self._margins[index + 1] = margin


def _chunk_ends(steps: list[Step]) -> dict[Break, int]:
    """For each break, the position of the next that is certain or no deeper."""
    ends: dict[Break, int] = {}
    depths: dict[Group | None, int] = {}
    waiting: list[tuple[int, Break]] = []
    last_position = 0
    for step in steps:
        last_position = max(last_position, step.position)
        if isinstance(step, Group):
            depths[step] = depths.get(step.parent, 0) + 1
        elif isinstance(step, Gap | Passage):
            ends.update([(earlier, step.position) for _, earlier in waiting])
            waiting.clear()
        elif isinstance(step, Break) and step.line.breakable:
            depth = depths.get(step.group, 0)
            while waiting and waiting[-1][0] >= depth:
                ends[waiting.pop()[1]] = step.position
            waiting.append((depth, step))
    ends.update([(earlier, last_position) for _, earlier in waiting])
    return ends
