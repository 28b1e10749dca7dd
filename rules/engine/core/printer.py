"""Chooses the line breaks, in one pass over the steps with no look-ahead."""

from __future__ import annotations

from typing import final

from cst.source.gaps import breaks_before
from cst.text.lines import trimmed_lines
from rules.engine.comments.comment_text import width_before, width_of
from rules.engine.comments.comment_writer import CommentWriter
from rules.engine.core.margin import Margin, is_far_right
from rules.engine.core.margin_stack import MarginStack
from rules.engine.core.pen import Pen
from rules.engine.core.steps import (
    UNKNOWN,
    Break,
    Comments,
    Frame,
    Group,
    Passage,
    Step,
)
from rules.engine.modes.mode import Mode
from rules.toolkit import doc
from rules.toolkit.style import Options


@final
class Printer:
    def __init__(
        self, pen: Pen, margins: MarginStack, mode: Mode, options: Options
    ) -> None:
        self._pen = pen
        self._page = pen.page
        self._margins = margins
        self._mode = mode
        self._style = mode.style
        self._comment_writer = CommentWriter(self._page, mode, options)
        self._options = options
        self._width = options.line_width
        self._indent_width = options.indent_width
        self._last_step_offset = UNKNOWN
        self._last_comments_offset = UNKNOWN
        self.steps_taken = 0

    def run(self, line: str, steps: list[Step], earlier: int) -> None:
        """Take the steps after the `earlier` ones. `line` is the endless line."""
        self._pen.line = line
        index = 0
        while index < len(steps):
            step = steps[index]
            index += 1
            self.steps_taken += 1
            if type(step) is Group:
                if step.state == "free" and self._stays_whole(step):
                    index = step.end - earlier
                else:
                    self._open(step)
            elif type(step) is Break:
                self._pass_break(step)
            elif type(step) is Frame:
                self._push_margin(step)
            elif type(step) is Comments:
                self._write_comments(step)
            elif type(step) is Passage:
                self._write_passage(step)
            else:
                self._margins.pop()

    # Groups

    def _stays_whole(self, group: Group) -> bool:
        if self._pen.column_of(group.reach) > self._width:
            return False
        if group.follows != UNKNOWN:
            return not self._pen.has_broken_since(group.follows)
        return group.role != "linked" or not self._follows_links(group)

    def _follows_links(self, group: Group) -> bool:
        """Whether a `linked` group that would fit breaks because of the others."""
        parent, pen = group.parent, self._pen
        assert parent is not None and parent.last_child is not None
        if parent.state == "authored":
            return False
        if group.sibling is not None:
            return group.sibling.breaks_own_lines()
        room = self._width - pen.column_of(pen.start_of(group))
        other = parent.last_child.sibling
        while other is not None:
            if other.state != "free" or other.reach - pen.start_of(other) > room:
                return True
            other = other.sibling
        return False

    def _open(self, group: Group) -> None:
        """Settle the state of a group that spans lines."""
        if group.role == "pack" and group.whole().state in ("authored", "closed"):
            group.state = group.whole().state
        elif group.state == "closed" and self._pen.column_of(group.head) > self._width:
            group.reopen()
        elif not group.breaks_own_lines():
            group.state = "hugging" if self._hugs(group) else "split"
        if group.role in ("hug", "reluctant_hug"):
            self._margins.enter_hug(group)
        self._margins.note_group(group)

    def _hugs(self, group: Group) -> bool:
        hug, pen = group.hug, self._pen
        if hug is None:
            return False
        if group.role == "pack":
            return not group.whole().breaks_own_lines()
        if hug.role == "reluctant_hug" and group.state == "free":
            if self._fits_below(pen.start_of(hug), hug.reach, 1):
                return False
        return pen.column_of(hug.head) <= self._width

    def _fits_below(self, start: int, end: int, levels: int) -> bool:
        """Whether the text between two positions fits a line that is `levels` in."""
        column = self._margins.top.margin.column + levels * self._indent_width
        return column + end - start <= self._width

    # Breaks

    def _pass_break(self, step: Break) -> None:
        self._last_step_offset = step.offset
        if self._is_wanted(step) and self._pen.may_start_line(step):
            if step.precedes_hang and self._moves_hang(step):
                step.line = doc.SPACE
            is_level = step.line.is_level and not self._follows_lone_token(step)
            if step.line.plain is not doc.SPACE and not is_level:
                self._margins.apply_indents(step.group)
            step.is_taken = True
            self._break_at(step)
        elif step.group.breaks_own_lines():
            self._pad(step)
            if not self._spares_lone_token(step):
                if step.when != "never":
                    self._margins.note_item(step)
            elif step.line.breakable:
                # The margins are the same whether or not the break was wanted.
                self._margins.apply_indents(step.group)

    def _moves_hang(self, step: Break) -> bool:
        """After an operator that ends its line, the break is that operator's."""
        if step.line.has_twin and not self._follows_lone_token(step):
            return False
        lead = width_of(step.token.comments)
        return not breaks_before(step.token) and self._is_far_right(step, lead)

    def _is_wanted(self, step: Break) -> bool:
        when, state = step.when, step.group.state
        if when in ("always", "never"):
            return when == "always"
        if not step.group.breaks_own_lines() or self._spares_lone_token(step):
            return False
        if self._mode.insists_on(step):
            return True
        if when == "if insisted":
            return False
        if when == "for comment":
            fits = self._fits_below(self._pen.start_of(step), step.reach, 0)
            return fits and self._pen.column_of(step.reach) > self._width
        if when == "as written" or state == "split":
            return True
        if state == "authored":
            is_tall = when == "at joint" and self._pen.has_broken_since(step.item_start)
            if is_tall or when == "with group":
                return True
        reach = step.group.whole().reach if step.reach == UNKNOWN else step.reach
        return self._pen.column_of(reach) > self._width

    def _spares_lone_token(self, step: Break) -> bool:
        return step.line.spares_lone_token and self._follows_lone_token(step)

    def _follows_lone_token(self, step: Break) -> bool:
        return self._pen.starts_line(step.previous_offset)

    def _break_at(self, step: Break) -> None:
        margin = self._margins.top.margin
        if step.line.plain is doc.SPACE and step.token.text not in self._style.closers:
            is_level = step.previous in self._style.level_after
            if not is_level or self._follows_lone_token(step):
                margin = margin.indented(1, self._indent_width)
        self._pen.write_up_to(step.offset, step.position)
        margin = self._margins.choose(step, margin)
        # A blank line among comments is written with those.
        space = "" if step.token.comments else step.token.space
        blank = self._mode.leaves_blank_line(self._leaves_blank(step), space)
        self._pen.break_line(step, margin, blank)

    def _leaves_blank(self, step: Break) -> bool:
        if step.blank or step.line is doc.BLANK:
            return True
        above, below = step.above, step.below
        if above is not None and above.state != "free":
            return True
        if below is None:
            return False
        width = width_before(step.token) + below.reach - self._pen.start_of(below)
        fits = self._margins.top.margin.column + width <= self._width
        return below.state != "free" or not fits

    def _pad(self, step: Break) -> None:
        """In `{ a⏎, b }`, the space before the closer mirrors the opener's."""
        if step.line.plain is doc.PAD and step.group.state != "closed":
            if step.previous in self._style.openers:
                step.group.is_padded = True
            elif not self._follows_lone_token(step):
                return
        elif not (step.group.is_padded and step.token.text in self._style.closers):
            return
        self._pen.write_space(step)

    # Margins

    def _push_margin(self, step: Frame) -> None:
        if step.is_aligned():
            self._margins.push(step, self._aligned(step))
        else:
            self._margins.push_relative(step)
        self._last_step_offset = step.offset

    def _aligned(self, step: Frame) -> Margin:
        page, outer = self._page, self._margins.top.margin
        if page.due is not None and step.offset <= self._pen.offset:
            return page.due
        if self._is_far_right(step):
            is_hang = step.role in ("hang", "exact_hang")
            if is_hang and self._may_move(step):
                outside = self._margins.outside(step.offset)
                moved = outside.indented(1, self._indent_width)
                moved = self._margins.fences.held(step.token, moved)
                self._pen.write_up_to(step.offset, step.position)
                self._pen.break_line(step, moved, False)
                self._margins.note_line(step.token)
                return moved
            is_strict = self._style.strict_columns or step.role == "exact_hang"
            if not (is_hang and is_strict):
                return outer.indented(1, self._indent_width)
        column = self._pen.column_after(step)
        return page.next_margin().moved_to(column, self._indent_width)

    def _is_far_right(self, step: Step, lead: int = 0) -> bool:
        """`lead` is the width of any comments between `step` and its token."""
        column = self._pen.column_after(step) + lead
        return is_far_right(column, self._margins.top.margin, self._options)

    def _may_move(self, hang: Frame) -> bool:
        """A comment that leads a token on its line stays there."""
        if hang.offset == self._last_comments_offset:
            return False
        may_move = self._mode.may_move_down(hang, hang.offset == self._last_step_offset)
        return may_move and self._pen.may_start_line(hang)

    # Comments, and text of several lines

    def _write_comments(self, step: Comments) -> None:
        page, pen = self._page, self._pen
        pen.write_up_to(step.offset, step.position)
        margin = page.due or self._margins.top.margin
        if page.due is None and step.token.text and not step.before_closer:
            margin = margin.indented(1, self._indent_width)
        self._comment_writer.write(step, self._margins.fences.held(step.token, margin))
        self._last_comments_offset = step.offset
        pen.resume_after(step)
        self._margins.note_line(step.token)

    def _write_passage(self, passage: Passage) -> None:
        page, pen = self._page, self._pen
        pen.write_up_to(passage.offset, passage.position)
        if passage.moves == "rigidly":
            page.hold_back(trimmed_lines(passage.text), passage.source_offset)
        pen.skip_stand_in()
        if passage.moves == "fixed":
            page.write_exactly(passage.text)
        else:
            page.write_block(trimmed_lines(passage.text), passage.source_offset)
