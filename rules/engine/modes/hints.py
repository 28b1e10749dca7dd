"""`line-breaks = "hints"`: a line end in the source counts where a rule has a joint."""

from __future__ import annotations

from typing import final

from cst.source.gaps import ends_line, has_blank_line, is_authors_break, starts_its_line
from cst.tree import Token
from rules.engine.comments.comment_text import CommentLine, trailing_comments, width_of
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.steps import UNKNOWN, Break, Frame, Group, When
from rules.engine.modes.mode import Mode
from rules.toolkit.doc import LINE, PAD, Line
from rules.toolkit.style import Style


@final
class Hints(Mode):
    def __init__(self, line: EndlessLine, style: Style) -> None:
        super().__init__(line, style)
        self.rules = style.authored_rules
        self.picks_margins = self.keeps_tables = True
        # The first token of each chain that stays beside its `=`.
        self._beside_sign: set[Token] = set()
        # The last line end of the source that does not count, until a line surely ends.
        self._joined: Break | None = None
        # The last group in which a break stayed on the author's side of its token.
        self._on_own_side: Group | None = None

    def when(self, step: Break) -> When:
        line, group = step.line, step.group
        other = self.line.token_across(line)
        if other and is_authors_break(other) and not starts_its_line(step.token):
            if line.keeps_side:
                self._on_own_side = group
                return "never"
            step.guide = other
            step.blank = line.keeps_blank and has_blank_line(other.space)
        if line.choice == "no joint" and not line.always:
            return self._outside_joints(step)
        if line.breakable and not step.token.comments:
            self._pass_possible_break(step)
        if starts_its_line(step.guide):
            if line.plain is PAD:
                # In `f x [`⏎`a`, the `[` moves down to about where the `a` was.
                before = group.parent.whole().last_break if group.parent else None
                if before and before.offset == group.offset:
                    if not starts_its_line(before.token):
                        before.guide = step.token
                self.end_line_in(group)
                return "never"
            self._open(group, step.position)
            if line.side == "before operator" and not step.token.text.isalpha():
                self._stay_beside_sign(step)
            return "always" if line.always else "as written"
        if not line.breakable or line.choice == "opening":
            return "with group" if line.breakable else "never"
        if line.choice == "no joint":
            self._span_lines(group)
            return "always"
        # A break after `else` lies inside a case, but does not make that case tall.
        is_else = group is self._on_own_side and step.token.kind == "else"
        return "if full" if is_else else "at joint"

    def _outside_joints(self, step: Break) -> When:
        if step.line.side == "no operator" and is_authors_break(step.token):
            self._joined = step
        elif step.line.breakable and not step.token.comments:
            self._pass_possible_break(step)
        if not step.line.breakable:
            return "never"
        is_closer = step.token.text in self.style.closers
        stays_beside = is_closer and step.group.state == "closed"
        return "if insisted" if stays_beside else "with group"

    def _pass_possible_break(self, step: Break) -> None:
        """A comment after `step` may come to end another line than the joined one."""
        joined, group = self._joined, step.group
        if joined is not None:
            is_inside = group.offset >= joined.offset and group is not joined.group
            if not is_inside or step.line.always or ends_line(step.token.space):
                self._joined = None

    def _make_room_for(self, comments: CommentLine, joined: Break) -> None:
        """Lines are not joined if that carries a trailing comment past the width."""
        end = self.line.position + width_of(comments)
        if joined.when == "never":
            joined.when, joined.reach = "for comment", end
        group: Group | None = joined.group
        while group is not None and group.state == "free":
            group.reach, group = end, group.parent

    def may_break_at(self, line: Line) -> bool:
        return is_authors_break(self.line.next_token())

    def end_line_in(self, group: Group) -> None:
        self._span_lines(group)

    def break_at_comment(self, breaks: list[Break], group: Group) -> None:
        Mode.break_at_comment(self, breaks, group)
        joined, self._joined = self._joined, None
        comments = trailing_comments(self.line.next_token())
        if comments and joined is not None and group.offset <= joined.offset:
            self._make_room_for(comments, joined)

    def insists_on(self, step: Break) -> bool:
        """The closer of a closed list moves down if the printer opens that list."""
        return step.when == "if insisted" and step.group.state != "closed"

    def may_move_down(self, hang: Frame, is_at_step: bool) -> bool:
        """On the next run, a break before an item would open its closed list."""
        outer = hang.group.parent
        while outer and outer.state != "closed" and outer.offset == hang.offset:
            outer = outer.parent
        starts_item = is_at_step and outer and outer.state == "closed"
        return not starts_item and hang.token not in self._beside_sign

    def _open(self, group: Group, position: int) -> None:
        """The author's break opens `group`, and any group that it is a part of."""
        while group.role in ("linked", "pack") and group.parent is not None:
            group.state = "authored"
            group = group.parent
            group.end_last_item(position)
        lists = self._span_lines(group)
        if group.state != "closed":
            group.state = "authored"
        for outer in lists:
            if outer.state == "split":
                outer.close_round_item(position)

    def _stay_beside_sign(self, step: Break) -> None:
        """A chain stays beside its `=` if the author put an operator under its start.

        fee = room
              + breakfast;
        """
        outer = step.group.whole().parent
        while outer is not None and outer.last_break is None:
            outer = outer.parent
        if outer is None or (sign := outer.last_break) is None:
            return
        if sign.line is LINE and sign.previous in self.style.tabulated:
            is_beside = not starts_its_line(sign.token)
            if is_beside and self.line.starts_under(step.token, sign.token):
                if sign.token not in self._beside_sign:
                    sign.when, sign.reach = "if full", step.position
                outer.state = "authored"
                self._beside_sign.add(sign.token)

    def _span_lines(self, group: Group) -> list[Group]:
        """Break `group`, and start a line with each item that holds it.

        The result has the lists round it that were on one line until now.
        """
        lists: list[Group] = []
        inner = group
        while inner.state == "free" and inner.parent is not None:
            inner = inner.parent
            _break_before_last_item(inner)
            if inner.is_list and inner.state == "free":
                lists.append(inner)
            if inner.whole().is_list:
                inner.whole().end_last_item(self.line.position)
        group.force()
        return lists


def _break_before_last_item(group: Group) -> None:
    before = group.whole().last_break
    if before and before.when == "at joint" and before.reach == UNKNOWN:
        before.when = "with group"
