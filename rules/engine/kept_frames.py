"""The margins in force, when the author's line breaks are kept."""

from __future__ import annotations

from typing import final

from rules.engine.margin import Margin
from rules.engine.steps import PushMargin
from rules.toolkit import doc


@final
class OutputLine:
    """`shift` is how far right of the author's line it starts."""

    def __init__(self, first: int, margin: Margin, shift: int, stray: bool) -> None:
        self.first = first
        self.margin = margin
        self.shift = shift
        # Whether it starts where the rules have no break.
        self.stray = stray


@final
class Frame:
    """A margin in force. It is open until a line breaks directly inside it."""

    def __init__(
        self, step: PushMargin, margin: Margin, line: OutputLine, end: int
    ) -> None:
        self.step = step
        self.line = line
        # The first token after it.
        self.end = end
        self.is_open = True
        # An indent has no effect until it is applied.
        self.is_applied = False
        self.anchor = None if step.role in (doc.INDENT, doc.SHIFT) else margin
        # Where its first token stands, and whether that is too far right to hang from.
        self.content: Margin | None = None
        self.is_far = False


@final
class Frames:
    """`margins` is the printer's: the left edge, and then one for each of `stack`."""

    def __init__(self, margins: list[Margin], step_width: int) -> None:
        self.margins = margins
        self.stack: list[Frame] = []
        self._step_width = step_width

    def push(self, step: PushMargin, line: OutputLine, end: int) -> Frame:
        self.stack.append(Frame(step, self.margins[-1], line, end))
        return self.stack[-1]

    def apply_last(self) -> None:
        self._apply(len(self.stack) - 1)

    def _apply(self, place: int) -> None:
        """Give an indent its effect, and with it those of the same group."""
        frame = self.stack[place]
        if frame.is_applied or frame.anchor is not None:
            return
        frame.is_applied = True
        step = frame.step
        if place and self.stack[place - 1].step.group is step.group:
            self._apply(place - 1)
        outer = self.margins[place]
        if step.role == doc.SHIFT:
            margin = outer.moved_to(outer.column + step.amount, self._step_width)
        else:
            margin = outer.indented(step.amount, self._step_width)
        self.margins[place + 1] = margin

    def rebase(self, place: int, base: Margin) -> None:
        """Move an anchor's margin, and with it those of the frames inside."""
        old = self.margins[place + 1].column
        for inner in range(place + 1, len(self.margins)):
            column = base.column + self.margins[inner].column - old
            self.margins[inner] = base.moved_to(column, self._step_width)

    def open_anchor(self) -> int:
        """The place of the innermost frame that aligns, if it may still move, or -1."""
        for place in range(len(self.stack) - 1, -1, -1):
            frame = self.stack[place]
            if frame.anchor is not None:
                is_mid_line = frame.anchor.column > frame.line.margin.column
                return place if frame.is_open and is_mid_line else -1
        return -1

    def anchors_before(self, place: int) -> list[Margin]:
        """The anchors that precede one on its line, from the left."""
        line = self.stack[place].line
        anchors: list[Margin] = []
        while place and self.stack[place - 1].line is line:
            place -= 1
            anchor = self.stack[place].anchor
            if anchor is not None and anchor.column > line.margin.column:
                anchors.append(anchor)
        return anchors[::-1]
