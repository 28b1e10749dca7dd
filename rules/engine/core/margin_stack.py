"""The margins in force: a frame for each open `indent`, `shift` and `align`."""

from __future__ import annotations

from typing import final

from rules.engine.core.margin import LEFT_EDGE, Margin
from rules.engine.core.steps import UNKNOWN, Group, PushMargin
from rules.toolkit import doc


@final
class Frame:
    __slots__ = (
        "columns",
        "group",
        "is_waiting",
        "levels",
        "margin",
        "offset",
        "role",
    )

    def __init__(self, role: doc.Role, margin: Margin, group: Group | None) -> None:
        self.role: doc.Role = role
        self.margin = margin
        self.group = group
        self.offset = UNKNOWN
        # As in its `Box`. An indent that has no effect has no levels.
        self.levels = 0
        self.columns = 0
        # Whether it is an indent that has no effect until a break in it is taken.
        self.is_waiting = False

    def is_aligned(self) -> bool:
        return self.role in ("align", "hang", "exact_hang")


@final
class MarginStack:
    def __init__(self, indent_width: int) -> None:
        self._indent_width = indent_width
        self.top = Frame("indent", LEFT_EDGE, None)
        self.frames = [self.top]

    def push_relative(self, step: PushMargin) -> None:
        """An indent has an effect only in a group that breaks its own lines."""
        below = self.top.margin
        frame = self._push(step, below)
        if step.role == "shift" or step.group.breaks_own_lines():
            frame.levels, frame.columns = step.levels, step.columns
            frame.is_waiting = step.waits
            frame.margin = self._derived(frame, below)

    def push_aligned(self, step: PushMargin, margin: Margin) -> None:
        self._push(step, margin).levels = step.levels

    def _push(self, step: PushMargin, margin: Margin) -> Frame:
        self.top = Frame(step.role, margin, step.group)
        self.top.offset = step.offset
        self.frames.append(self.top)
        return self.top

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
