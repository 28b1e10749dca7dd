"""The margins in force, and which of them a line takes."""

from __future__ import annotations

from cst.tree import Token
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.fences import Fences
from rules.engine.core.margin import Margin
from rules.engine.core.steps import UNKNOWN, Break, Frame, Group
from rules.toolkit.doc import indent


class MarginStack:
    """A frame for each open `indent`, `shift` and `align`. A line takes the top margin.

    The policy in `modes/margin_choice.py` lets the author's column pick another. The
    printer reports its progress through the `note_` methods, which only that one needs.
    """

    def __init__(self, line: EndlessLine, fences: Fences, indent_width: int) -> None:
        self.fences = fences
        self._indent_width = indent_width
        self.top = Frame(line, indent(), Group(line, "group", None))
        self.top.offset = UNKNOWN
        self.frames = [self.top]

    def choose(self, step: Break, usual: Margin) -> Margin:
        """The margin of the line that starts at `step`."""
        return self.fences.held(step.token, usual)

    def note_group(self, group: Group) -> None:
        """A group that spans lines begins."""

    def note_item(self, step: Break) -> None:
        """An item of a group that spans lines starts in mid-line, after `step`."""

    def note_line(self, token: Token) -> None:
        """`token` starts a line, after a comment or because its `hang` has moved."""

    def push_relative(self, frame: Frame) -> None:
        """An indent has an effect only in a group that breaks its own lines."""
        if frame.role == "indent" and not frame.group.breaks_own_lines():
            frame.is_waiting, frame.levels = False, 0
        self.push(frame, self._derived(frame, self.top.margin))

    def push(self, frame: Frame, margin: Margin) -> None:
        self.top, frame.margin = frame, margin
        self.frames.append(frame)

    def outside(self, offset: int) -> Margin:
        """The margin that was in force before any frame opened at `offset`."""
        index = len(self.frames) - 1
        while self.frames[index].offset == offset:
            index -= 1
        return self.frames[index].margin

    def pop(self) -> None:
        self.frames.pop()
        self.top = self.frames[-1]

    def apply_indents(self, group: Group) -> None:
        """A line of `group` breaks, so those of its indents that wait take effect."""
        frames, whole = self.frames, group.whole()
        index = first = len(frames)
        while (owner := frames[index - 1].group) is group or owner is whole:
            index -= 1
            if frames[index].is_waiting:
                frames[index].is_waiting, first = False, index
        self._derive_from(first)

    def enter_hug(self, hug: Group) -> None:
        """An indent that still waits has no effect on its group's hug."""
        top, parent = self.top, hug.parent
        if top.is_waiting and parent is not None and top.group is parent.whole():
            top.is_waiting, top.levels = False, 0

    def move(self, index: int, margin: Margin) -> None:
        """Give a frame another margin. Those inside it move along."""
        self.frames[index].margin = margin
        self._derive_from(index + 1)

    def _derive_from(self, first: int) -> None:
        frames = self.frames
        for index in range(first, len(frames)):
            if not frames[index].is_aligned():
                below = frames[index - 1].margin
                frames[index].margin = self._derived(frames[index], below)

    def _derived(self, frame: Frame, below: Margin) -> Margin:
        if frame.role == "shift":
            return below.moved_to(below.column + frame.columns, self._indent_width)
        if frame.is_waiting or not frame.levels:
            return below
        return below.indented(frame.levels, self._indent_width)
