"""What each value of `line-breaks` makes of a line end in the source.

That is all in which the modes differ. A mode says when each break is taken, and which
groups span lines. The one printer does the rest.
"""

from __future__ import annotations

from typing import final

from cst.source.gaps import breaks_before, ends_line
from cst.tree import Token
from rules.engine.comments.comment_text import has_kept_blank
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.steps import Break, Group, When
from rules.toolkit.doc import PAD, Line, Side
from rules.toolkit.special import BEFORE_BODY
from rules.toolkit.style import Style


class Canonical:
    """A line end means nothing."""

    def __init__(self, line: EndlessLine) -> None:
        self._line = line
        self.keeps_every_break = False

    def when(self, step: Break) -> When:
        """When `step`, which was just met, is taken."""
        if step.line.always:
            step.group.force()
            return "always"
        return "with group" if step.line.breakable else "never"

    def breaks_at_space(self) -> bool:
        """Whether a `joint(SPACE)` that was just met is a break at all."""
        return False

    def end_line_in(self, group: Group) -> None:
        """A comment, or text of several lines, ends a line directly in `group`."""
        group.force()


@final
class Hints(Canonical):
    """A line end counts at a joint."""

    def when(self, step: Break) -> When:
        line, group = step.line, step.group
        if line.choice == "no joint" and not line.always:
            return "with group" if line.breakable else "never"
        if _starts_line(step.token) or self._is_broken_across(line):
            if line.plain is PAD:
                group.force()
                return "never"
            group.open_at_joint(step.position)
            return "always" if line.always else "with group"
        if not line.breakable:
            return "never"
        if line.choice == "opening":
            return "with group"
        if line.always:
            group.force()
        if line.choice == "no joint":
            return "always"
        group.has_joints = True
        return "at joint"

    def _is_broken_across(self, line: Line) -> bool:
        other = _across_operator(line, self._line)
        return other is not None and _is_authors_break(other)

    def breaks_at_space(self) -> bool:
        return _is_authors_break(self._line.next_token())


@final
class Keep(Canonical):
    """Every line end counts. `crossed` has the offsets of more tokens to start one."""

    def __init__(self, line: EndlessLine, style: Style, crossed: set[int]) -> None:
        super().__init__(line)
        self.keeps_every_break = True
        self._style = style
        self._crossed = crossed
        self._last: Break | None = None
        # The side on which the author last broke at each operator, and at any.
        self._sides: dict[str, Side] = {}
        self._latest_side: Side = "no operator"

    def when(self, step: Break) -> When:
        line, token = step.line, step.token
        before, self._last = self._last, step
        if before is not None and before.token is not token:
            before = None
        if line.has_twin and line.side == "before operator":
            self._note_side(token)
        is_kept = before is not None and before.when == "always"
        if is_kept or _starts_line(token) or self._is_crossed(step):
            # Of neighbouring lines the last one gives the margin.
            if before is not None:
                before.when = "never"
            step.blank = has_kept_blank(token)
            step.group.keep_break(step.position)
            return "always"
        if line is BEFORE_BODY and before is not None and before.group is step.group:
            before.opener = step.group.first_break
        if line.side != "no operator":
            return self._beside_operator(step)
        if line.breakable:
            if step.previous in self._style.tabulated and self._follows_line_start():
                return "never"  # In `⏎= value`, the `=` is not left alone.
            is_closer = token.text in self._style.closers
            return self._before_closer(step) if is_closer else "if full"
        if before is None or before.when == "never" or before.group is step.group:
            return "never"
        # A break that is added here gets the margin that the next run will give it.
        step.opener = before
        return "with opener"

    def end_line_in(self, group: Group) -> None:
        group.keep_break(self._line.position)

    def _follows_line_start(self) -> bool:
        return _starts_line(self._line.token_at(-1))

    def _is_crossed(self, step: Break) -> bool:
        return step.line.breakable and step.token.offset in self._crossed

    def _note_side(self, operator: Token) -> None:
        leads, trails = _starts_line(operator), _starts_line(self._line.token_at(1))
        if leads != trails:
            side: Side = "before operator" if leads else "after operator"
            self._sides[operator.text] = side
            if operator.text != ",":
                self._latest_side = side

    def _beside_operator(self, step: Break) -> When:
        """An operator is never left alone. A new break goes on the author's side."""
        line = step.line
        other = _across_operator(line, self._line)
        if other is not None and _starts_line(other):
            return "never"
        if line.follows_tall_item:
            return "at joint"
        operator = step.token.text if line.side == "before operator" else step.previous
        side = self._sides.get(
            operator, "no operator" if operator == "," else self._latest_side
        )
        if line.has_twin and side != "no operator":
            return "if full" if side == line.side else "never"
        return "if full" if line.breakable else "never"

    def _before_closer(self, step: Break) -> When:
        """A closer that the author left beside its last item does not move alone."""
        openers, first = self._style.openers, step.group.first_break
        if step.previous in openers:
            # Where the default layout has two lines, `{}` stays as close as it can.
            self._line.spaced = False
        if step.group.state != "authored":
            return "if full"
        if first is None or first.previous not in openers:
            return "never"
        step.opener = first
        return "if full" if first.when == "always" else "with opener"


def _starts_line(token: Token) -> bool:
    if token.comments and breaks_before(token):
        return True
    return ends_line(token.space)


def _is_authors_break(token: Token) -> bool:
    """A break that a comment makes stays where it is, so it is no hint."""
    return ends_line(token.space) and not breaks_before(token)


def _across_operator(line: Line, at: EndlessLine) -> Token | None:
    """The token after the gap on the other side of the operator beside `line`."""
    if line.side == "no operator":
        return None
    return at.token_at(1 if line.side == "before operator" else -1)
