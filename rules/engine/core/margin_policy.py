"""Which margin a line takes, if the columns of the source do not count."""

from __future__ import annotations

from cst.tree import Token
from rules.engine.core.fences import Fences
from rules.engine.core.margin import Margin
from rules.engine.core.margin_stack import MarginStack
from rules.engine.core.pen import Pen
from rules.engine.core.steps import Break, Frame, Group


class MarginPolicy:
    """Every line takes the usual margin. `modes/margin_choice.py` has the other policy.

    The printer reports its progress through the `note_` methods, which that one needs.
    """

    def __init__(self, pen: Pen, stack: MarginStack, fences: Fences) -> None:
        self.pen = pen
        self.stack = stack
        self.fences = fences

    def choose(self, step: Break, usual: Margin) -> Margin:
        """The margin of the line that starts at `step`."""
        return self.fences.held(step.token, usual)

    def note_group(self, group: Group) -> None:
        """A group that spans lines begins."""

    def note_frame(self, step: Frame) -> None:
        """A frame has been pushed on the stack of margins."""

    def note_item(self, step: Break) -> None:
        """An item of a group that spans lines starts in mid-line, after `step`."""

    def note_line(self, token: Token) -> None:
        """`token` starts a line, after a comment or because its `hang` has moved."""
