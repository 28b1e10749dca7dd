"""The questions that the engine asks of a mode, with the answers of `canonical`."""

from __future__ import annotations

from cst.tree import Token
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.fences import Fences
from rules.engine.core.steps import Break, Frame, Group, When
from rules.toolkit.doc import Line
from rules.toolkit.style import Style


class Mode:
    """The default: a line end in the source means nothing, and nor does a column."""

    def __init__(self, line: EndlessLine, style: Style) -> None:
        self.line = line
        self.style = style
        self.rules = style.rules
        # Whether the author's column picks among the margins that a line could take.
        self.picks_margins = False
        # Whether code that the author lined up in a table stays lined up.
        self.keeps_tables = False
        # Whether a trailing comment stays in the column that its author gave it.
        self.keeps_comment_columns = False

    def note_fences(self, fences: Fences) -> None:
        """These are the limits that the language's compiler sets to the margins."""

    # Asked by the measurer

    def when(self, step: Break) -> When:
        """When the printer takes `step`, which the measurer has just met."""
        if step.line.always:
            step.group.force()
            return "always"
        return "with group" if step.line.breakable else "never"

    def may_break_at(self, line: Line) -> bool:
        """Whether to ask `when` about the `FLUSH` or `joint(SPACE)` just met."""
        return False

    def keeps_line_end(self, token: Token) -> bool:
        """Whether a line ends before `token` even if the rules have no break there."""
        return False

    def end_line_in(self, group: Group) -> None:
        """A comment, or text of several lines, ends a line directly in `group`."""
        group.force()

    def break_at_comment(self, breaks: list[Break], group: Group) -> None:
        """A comment in `group` ends a line, between two tokens that have `breaks`."""
        for step in breaks:
            step.when = "always"

    def hold_open(self, group: Group) -> None:
        """A rule wants `group` broken even if it fits, as for a trailing comma."""
        self.end_line_in(group)

    # Asked by the printer

    def insists_on(self, step: Break) -> bool:
        """Whether a break is taken although its group has no need of it."""
        return False

    def may_move_down(self, hang: Frame, is_at_step: bool) -> bool:
        """Whether a `hang` that is too far right may start a new line.

        `is_at_step` tells whether a line or another margin stands directly before it.
        """
        return True

    def leaves_blank_line(self, by_rules: bool, space: str) -> bool:
        """Whether a blank line stands where the source has the white `space`."""
        return by_rules
