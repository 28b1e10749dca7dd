"""`line-breaks = "keep"`: every line end in the source counts."""

from __future__ import annotations

from typing import Literal, final

from cst.source.gaps import has_blank_line, is_authors_break, starts_its_line
from cst.tree import Token
from rules.engine.comments.comment_text import has_line_end
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.fences import Fences
from rules.engine.core.steps import Break, Frame, Group, When
from rules.engine.modes.mode import Mode
from rules.toolkit.doc import PAD, SPACE, Line, Side
from rules.toolkit.special import BEFORE_BODY
from rules.toolkit.style import Style

_Separator = Literal["comma", "operator"]


@final
class Keep(Mode):
    def __init__(self, line: EndlessLine, style: Style) -> None:
        super().__init__(line, style)
        self.rules = style.authored_rules
        self.picks_margins = self.keeps_tables = self.keeps_comment_columns = True
        # The offsets of tokens that must start a line, although the author's do not.
        self._crossed: set[int] = set()
        self._last: Break | None = None
        # A break here is taken if the printer adds the earlier one that it maps to.
        self._leaders: dict[Break, Break] = {}
        # The author's side of a break, unless it is the rules' own.
        self._sides: dict[_Separator, Side] = {}

    def note_fences(self, fences: Fences) -> None:
        self._crossed = fences.crossed()

    def when(self, step: Break) -> When:
        line, token = step.line, step.token
        before, self._last = self._last, step
        if before is not None and before.token is not token:
            before = None
        if line.has_twin and line.side == "before operator":
            self._note_side(step)
        if line.plain is PAD and token.space:
            step.group.is_list = False  # A list that is padded inside is an open one.
        is_kept = before is not None and before.when == "always"
        is_crossed = line.breakable and token.offset in self._crossed
        if is_kept or is_crossed or starts_its_line(token):
            # Of neighbouring lines the last one gives the margin.
            if before is not None:
                before.when = "never"
            self.end_line_in(step.group)
            return "always"
        if line is BEFORE_BODY and before is not None and before.group is step.group:
            if step.group.first_break is not None:
                self._leaders[before] = step.group.first_break
        if line.side != "no operator":
            return self._beside_operator(step)
        if line.breakable:
            if step.previous in self.style.tabulated:
                if starts_its_line(self.line.token_at(-1)):
                    return "never"  # In `⏎= value`, the `=` is not left alone.
            is_closer = token.text in self.style.closers
            return self._before_closer(step) if is_closer else "if full"
        if before is None or before.when == "never" or before.group is step.group:
            return "never"
        # The next run takes its margin from the last line in a gap, so this run must.
        self._leaders[step] = before
        return "if insisted"

    def may_break_at(self, line: Line) -> bool:
        return line.plain is not SPACE or is_authors_break(self.line.next_token())

    def keeps_line_end(self, token: Token) -> bool:
        return has_line_end(token)

    def end_line_in(self, group: Group) -> None:
        """The group, and all round it, have only the author's breaks from now on."""
        outer: Group | None = group
        while outer is not None:
            outer.whole().end_last_item(self.line.position)
            if outer.state != "free":
                return
            outer.state = "authored"
            if outer.is_list and outer is not group.whole():
                outer.close_round_item(self.line.position)
            outer = outer.parent

    def break_at_comment(self, breaks: list[Break], group: Group) -> None:
        """`when` has already kept the last of the `breaks`."""

    def hold_open(self, group: Group) -> None:
        """Only the author opens a group that fits."""

    def insists_on(self, step: Break) -> bool:
        leader = self._leaders.pop(step, None)
        return leader is not None and leader.is_taken and leader.when != "always"

    def may_move_down(self, hang: Frame, is_at_step: bool) -> bool:
        """The next run keeps the break, so it must find the same margin for it."""
        if hang.group.state in ("authored", "closed") or is_at_step:
            return False
        return hang.previous not in self.style.level_after

    def leaves_blank_line(self, by_rules: bool, space: str) -> bool:
        return has_blank_line(space)

    def _note_side(self, before: Break) -> None:
        """A break that this run adds must teach the next run nothing new.

        It is on the side that is noted, or else on the rules' side, which is not noted.
        """
        leads = starts_its_line(before.token)
        if leads == starts_its_line(self.line.token_at(1)):
            return
        side: Side = "before operator" if leads else "after operator"
        separator = _separator_of(before.token.text)
        if leads != before.line.breakable:
            self._sides[separator] = side
        elif self._sides.get(separator) != side:
            self._sides.pop(separator, None)

    def _beside_operator(self, step: Break) -> When:
        """An operator is never left alone. A new break goes on the author's side."""
        line = step.line
        other = self.line.token_across(line)
        if other is not None and starts_its_line(other):
            return "never"
        if line.follows_tall_item:
            return "at joint"
        operator = step.token.text if line.side == "before operator" else step.previous
        side = self._sides.get(_separator_of(operator))
        if line.has_twin and side is not None:
            return "if full" if side == line.side else "never"
        return "if full" if line.breakable else "never"

    def _before_closer(self, step: Break) -> When:
        """A closer that the author left beside its last item does not move alone."""
        openers, first = self.style.openers, step.group.first_break
        if step.previous in openers:
            # Where the default layout has two lines, `{}` stays as close as it can.
            self.line.spaced = False
        if step.group.state == "free":
            return "if full"
        if first is None or first.previous not in openers:
            return "never"
        self._leaders[step] = first
        return "if full" if first.when == "always" else "if insisted"


def _separator_of(text: str) -> _Separator:
    return "comma" if text == "," else "operator"
