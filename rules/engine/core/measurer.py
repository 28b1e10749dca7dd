"""Applies the rules to a tree, in one pass that yields the endless line and its steps.

Comments join the document here. One that ends a line breaks exactly the groups that
hold the tokens on both sides of it, so no comment reshapes the code beside it.
"""

from __future__ import annotations

from typing import final

from cst.native import i64
from cst.source.gaps import breaks_before, ends_line, has_blank_line, starts_its_line
from cst.text.lines import split_lines
from cst.text.width import display_width
from cst.tree import Node, Token
from rules.engine.comments.comment_text import touches_opener, trailing_comments
from rules.engine.core.batches import Batches
from rules.engine.core.notes import Notes
from rules.engine.core.reaches import Reaches
from rules.engine.core.steps import (
    UNKNOWN,
    Break,
    Comments,
    EndFrame,
    Frame,
    Group,
    Movement,
    Passage,
    Step,
)
from rules.engine.modes.mode import Mode
from rules.toolkit import doc, special
from rules.toolkit.doc import SPACE, Box, Doc, Line


@final
class Measurer:
    def __init__(self, mode: Mode, notes: Notes, batches: Batches) -> None:
        self._line = line = mode.line
        self._style = mode.style
        self._rules = mode.rules
        self._mode = mode
        self._notes = notes
        self._batches = batches
        self._steps = batches.steps
        self._reaches = Reaches()
        self._end_frame = EndFrame(line)

        self._group = Group(line, "broken", None)
        mode.end_line_in(self._group)
        self._is_flat = False
        # How many margins a taken `joint(SPACE)` has opened for the rest of a sequence.
        self._open_joints: i64 = 0
        # The innermost hug that is open.
        self._hug: Group | None = None
        # The `paragraph` that has just closed, until the break after it is met.
        self._paragraph: Group | None = None
        # The last break between two items, until the `paragraph` after it is met.
        self._above_item: Break | None = None
        # The last list in which a comment trails an item.
        self._commented_list: Group | None = None
        # The first of the steps since the last token.
        self._gap_start = 0
        self._after_open_quote: Break | None = None

    def measure(self, tree: Node) -> None:
        self._add(tree)
        self._reaches.possible_break(self._line.position)
        self._group.reach = self._line.position

    def _add(self, document: Doc) -> None:
        # In Python, an `isinstance` that fails is slow.
        while type(document) is Node:
            document = self._rules[document.kind](document)
        if type(document) is Token:
            self._add_token(document, document.text, "fixed")
        elif document is SPACE:
            self._line.spaced = True
        elif type(document) is Line:
            self._add_line(document)
        elif type(document) is Box:
            self._add_box(document)
        # Compiled code loops far faster over a sequence of a known type.
        elif type(document) is list:
            joints = self._open_joints
            for part in document:
                self._add(part)
            self._close_joints(joints)
        elif type(document) is tuple:
            joints = self._open_joints
            for part in document:
                self._add(part)
            self._close_joints(joints)
        else:
            raise TypeError(f"not a layout document: {document!r}")

    def _close_joints(self, earlier: i64) -> None:
        """A sequence ends, and with it what follows each of its taken joints."""
        while self._open_joints > earlier:
            self._open_joints -= 1
            self._steps.append(self._end_frame)

    def _add_box(self, box: Box) -> None:
        role = box.role
        # The commonest roles come first, since each comparison takes time.
        if self._is_flat and role != "as_written":
            self._add(box.content)
        elif role in ("group", "hang"):
            self._add_group(box)
        elif role in ("indent", "shift", "align"):
            self._add_with_margin(box)
        elif role == "as_written":
            self._add_as_written(box)
        elif role == "flat":
            self._is_flat = True
            self._add(box.content)
            self._is_flat = False
        else:
            self._add_group(box)

    def _add_as_written(self, box: Box) -> None:
        node = box.content[0]
        assert isinstance(node, Node)
        first, *rest = node.tokens()
        has_comments = any(token.comments for token in rest)
        self._add_token(first, node.bare_code, "rigidly" if has_comments else "freely")
        self._line.tokens_passed += len(rest)

    def _add_with_margin(self, box: Box) -> None:
        self._steps.append(Frame(self._line, box, self._group))
        self._add(box.content)
        self._steps.append(self._end_frame)

    def _add_group(self, box: Box) -> None:
        role, parent = box.role, self._group
        group = self._group = Group(self._line, role, parent)
        self._steps.append(group)
        group.is_list = box.is_list
        if role == "group":
            self._add(box.content)
        elif role in ("hang", "exact_hang"):
            self._note_hang()
            self._add_with_margin(box)
        elif role == "paragraph":
            self._add_paragraph(box, group)
        elif role in ("hug", "reluctant_hug"):
            parent.hug = self._add_hug(box, group)
        else:
            if role == "broken":
                self._mode.hold_open(group)
            elif role == "linked":
                group.sibling, parent.last_child = parent.last_child, group
            self._add(box.content)
            if role == "pack":
                parent.hug = group.hug
        group.end = self._batches.step_count()
        # Printed batches must be freed at once, but a break also refers to its group.
        group.first_break = group.last_break = None
        self._reaches.wait_after(group)
        self._group = parent

    def _note_hang(self) -> None:
        for index in range(self._gap_start, len(self._steps)):
            step = self._steps[index]
            if type(step) is Break:
                step.precedes_hang = not step.line.breakable

    def _add_paragraph(self, box: Box, group: Group) -> None:
        above, self._above_item = self._above_item, None
        # A break in a group that has closed divides the lines of an earlier item.
        if above is not None and above.group.end == UNKNOWN:
            above.below = group
        self._add(box.content)
        self._paragraph = group

    def _add_hug(self, box: Box, hug: Group) -> Group | None:
        """None if there is no possible break in it, and so nothing to hug."""
        outer, self._hug = self._hug, hug
        self._reaches.wait_inside(hug)
        self._add(box.content)
        self._hug = outer
        return None if hug.head == UNKNOWN else hug

    def _add_line(self, line: Line) -> None:
        if line.spaced:
            self._line.spaced = True
        if self._is_flat:
            return
        if line is special.END_OF_HEAD:
            self._end_head()
        elif line is special.PADDING:
            self._line.write_space()
        elif self._group is self._commented_list and self._comment_follows_closer():
            self._add_break(doc.TIGHT)
        elif line.breakable or not self._is_only_spacing(line):
            self._add_break(line)

    def _comment_follows_closer(self) -> bool:
        """Such a comment describes the last item, so the closer stays beside that."""
        line = self._line
        closer, after = line.next_token(), line.token_at(1)
        if closer.text not in self._style.closers or line.last_token == ",":
            return False
        if after.text in (",", ";") and not after.comments:
            after = line.token_at(2)
        return not closer.comments and len(trailing_comments(after)) > 0

    def _add_break(self, line: Line) -> None:
        group = self._group
        step = Break(self._line, line, group)
        if line.breakable or line.choice != "no joint":
            self._hold_back_indents()
        self._steps.append(step)
        if line.keeps_blank:
            self._note_blank_line(step)
        self._paragraph = None
        if group.state == "closed" and step.token.text in self._style.closers:
            if starts_its_line(step.token):
                group.reopen()
        step.when = self._mode.when(step)
        may_break = step.when not in ("never", "if insisted")
        if may_break:
            group.has_joints = group.has_joints or step.when == "at joint"
            self._start_item(step)
            if line.follows_tall_item and group.role == "pack":
                group.follows = step.item_start
        # The default has no break at a space, and `hints` must measure as it does.
        ends_reach = may_break if line.plain is not SPACE else step.when == "always"
        if ends_reach or line is special.BEFORE_REMARK:
            # While only its hug breaks, a group does not break at the lines after it,
            # so what is inside the hug must fit without their help.
            if group.hug is None or group.breaks_own_lines():
                self._reaches.possible_break(step.position)
        if line.plain is SPACE:
            self._steps.append(Frame(self._line, doc.align(), group))
            self._open_joints += 1
        if step.when == "always" and line.always and line.keeps_blank:
            self._batches.offer(step)

    def _is_only_spacing(self, line: Line) -> bool:
        """Whether a line that the width never breaks can do without a step."""
        if line.plain is SPACE:
            return not self._mode.may_break_at(line)
        if line.plain is not doc.FLUSH or self._mode.may_break_at(line):
            return False
        token = self._line.next_token()
        if token.comments or token.text in self._style.closers:
            return False
        self._paragraph = None
        return line.choice == "no joint"

    def _hold_back_indents(self) -> None:
        """In `indent(LINE, ...)`, the indent waits for a break to be taken."""
        index = len(self._steps) - 1
        while index >= self._gap_start:
            step = self._steps[index]
            if type(step) is not Frame or step.group is not self._group:
                return
            step.is_waiting = step.role == "indent"
            index -= 1

    def _start_item(self, step: Break) -> None:
        group = step.group.whole()
        group.end_last_item(step.position)
        step.item_start = group.last_break.offset if group.last_break else group.offset
        group.first_break = group.first_break or step
        group.last_break = step

    def _note_blank_line(self, step: Break) -> None:
        if step.line.always:
            step.above, self._above_item = self._paragraph, step
        if len(step.token.space) > 1 and has_blank_line(step.token.space):
            step.blank = not self._notes.has_own_lines(step.token)

    def _end_head(self) -> None:
        hug = self._hug
        assert hug is not None and hug.parent is not None
        if hug.state != "free":
            hug.parent.force()
        elif hug.head != UNKNOWN:
            self._reaches.wait_inside(hug)

    def _add_token(self, token: Token, text: str, moves: Movement) -> None:
        line = self._line
        if self._after_open_quote is not None:
            self._guard_open_quote(self._after_open_quote, token)
        if self._mode.keeps_line_end(token) and text and line.offset:
            self._keep_line_end(token)
        if token.comments:
            self._add_comments(token)
        line.tokens_passed += 1
        if not text:
            return
        line.write_space_before(token)
        self._notes.pass_token(token, line)
        is_plain = len(text) == 1 or token.kind in ("NAME", text)
        if (moves != "fixed" or not is_plain) and ends_line(text):
            self._add_passage(text, token.offset, moves)
        else:
            line.write_token(text)
        if self._batches.is_due:
            self._batches.print(line)
        self._gap_start = len(self._steps)
        open_quote = self._style.open_quote
        if open_quote is not None and token.kind == "STRING" and open_quote.match(text):
            self._after_open_quote = Break(line, doc.TIGHT, self._group)
            self._steps.append(self._after_open_quote)

    def _guard_open_quote(self, spare: Break, token: Token) -> None:
        """Take the break after an open quote if another quote could share its line."""
        ended = self._comments_end_line(token) or self._gap_always_breaks()
        beside = [comment.text for comment in trailing_comments(token)]
        if '"' in "".join(beside) or (not ended and '"' in token.text):
            spare.when, ended = "always", True
            self._mode.end_line_in(spare.group)
        if ended:
            self._after_open_quote = None

    def _add_passage(self, text: str, source_offset: int, moves: Movement) -> None:
        first_line = split_lines(text)[0]
        self._reaches.possible_break(self._line.position + display_width(first_line))
        self._steps.append(Passage(self._line, text, source_offset, moves))
        self._mode.end_line_in(self._group)
        # A stand-in, which the printer skips, so that the line here is not empty.
        self._line.write_token('"')

    def _add_comments(self, token: Token) -> None:
        line = self._line
        before_closer = token.text in self._style.closers
        if self._comments_end_line(token):
            self._add_comment_lines(Comments(line, token, before_closer))
        else:
            start = line.offset
            line.write_comments(token)
            self._notes.inline[line.offset] = (token.comments, line.offset - start)
            for step in self._steps[self._gap_start :]:
                step.offset, step.position = line.offset, line.position
        if not before_closer:
            line.spaced = line.spaced or token.text not in (",", ";")
        elif line.last_token in self._style.openers:
            # A comment that is alone in its brackets is spaced alike on both sides.
            line.spaced = not touches_opener(line.last_token, token.comments[0])

    def _comments_end_line(self, token: Token) -> bool:
        is_kept = ends_line(token.space) and self._mode.keeps_line_end(token)
        return (is_kept and self._may_end_line(token)) or breaks_before(token)

    def _may_end_line(self, token: Token) -> bool:
        """A stray CR within a `flat` line, such as C0's `//@`, does not end it."""
        return not self._is_flat or self._line.source_line_end in token.space

    def _add_comment_lines(self, comments: Comments) -> None:
        breaks = [s for s in self._steps[self._gap_start :] if isinstance(s, Break)]
        comments.indents_comments |= any(s.line is special.BEFORE_BODY for s in breaks)
        self._notes.add_places(comments)
        group = self._end_line_with(comments)
        token, items = comments.token, group.whole()
        if breaks_before(token):
            items.reopen()
        ends_item = "," in (comments.previous, token.text) and trailing_comments(token)
        if items.is_list and ends_item:
            self._commented_list = items
        self._mode.break_at_comment(breaks, group)

    def _keep_line_end(self, token: Token) -> None:
        if not self._may_end_line(token):
            return
        if not self._gap_always_breaks():
            step = Break(self._line, SPACE, self._group)
            step.when = "always"
            step.group = self._end_line_with(step)
        # The guard against fusing must not look back across the break.
        if not token.comments:
            self._line.spaced = True

    def _end_line_with(self, step: Step) -> Group:
        """Put `step` after the gap's last line, before what the next token opens."""
        steps, group = self._steps, self._group
        index = len(steps)
        while index > self._gap_start:
            opened = steps[index - 1]
            if opened is group and group.parent is not None:
                group = group.parent
            elif not isinstance(opened, Frame):
                break
            index -= 1
        steps.insert(index, step)
        self._mode.end_line_in(group)
        self._reaches.break_before_token(step.offset, step.position)
        return group

    def _gap_always_breaks(self) -> bool:
        for index in range(self._gap_start, len(self._steps)):
            step = self._steps[index]
            if type(step) is Break and step.when == "always":
                return True
        return False
