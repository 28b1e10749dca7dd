"""Applies the rules to a tree, in one pass that yields the endless line and its steps.

Comments join the document here. One that ends a line breaks exactly the groups that
hold the tokens on both sides of it, so no comment reshapes the code beside it.
"""

from __future__ import annotations

from itertools import takewhile
from typing import final

from cst.gaps import breaks_before, ends_line, has_blank_line, trails
from cst.lines import split_lines
from cst.syntax import Parsed
from cst.tree import Node, Token
from cst.width import display_width
from rules.engine.batches import Batches
from rules.engine.comments import touches_opener
from rules.engine.endless_line import EndlessLine
from rules.engine.notes import Notes
from rules.engine.steps import (
    FREELY,
    NEVER,
    RIGIDLY,
    Break,
    Divider,
    Gap,
    Group,
    Hug,
    Passage,
    PopMargin,
    PushMargin,
    Step,
)
from rules.toolkit import doc
from rules.toolkit.doc import SPACE, Box, Doc, Line
from rules.toolkit.style import Style


@final
class Measurer:
    """Without `batches` it keeps the author's line breaks, and all the steps."""

    def __init__(
        self, style: Style, parsed: Parsed, notes: Notes, batches: Batches | None
    ) -> None:
        self._batches = batches
        self._keep_breaks = batches is None
        self._style = style
        self._rules = style.rules
        self._line = EndlessLine(parsed.vocabulary)
        self._notes = notes
        self._has_owners = bool(notes.owner_offsets)
        self.steps: list[Step] = []
        # Only kept line breaks need to know where a margin ends.
        self._pop_margin = PopMargin(self._line)

        self._group = Group(self._line, doc.BROKEN, None)
        self._group.forced = self._group.broken = True
        # The offset at which the enclosing `flat` began.
        self._flat_since: int | None = None
        # These wait to learn where the next possible break is.
        self._last_closed: Group | None = None
        self._opened_hugs: list[Hug] = []
        self._hug: Hug | None = None
        # What the next divider follows, and what the next paragraph does.
        self._paragraph: Group | None = None
        self._above_item: Divider | None = None

        # The gap since the last token.
        self._gap_start = 0
        self._divider: Divider | None = None
        self._after_open_quote: Break | None = None

    def finish(self) -> str:
        """The endless line."""
        self._possible_break(self._line.position)
        return self._line.text()

    def release(self) -> None:
        """Must be called once the steps are no longer needed."""
        for step in self.steps:
            if type(step) is Group:
                step.unlink()
        for group in self._batches.open_groups if self._batches else []:
            group.unlink()

    def add(self, documents: tuple[Doc, ...]) -> None:
        for document in documents:
            # In Python, an `isinstance` that fails is slow.
            while type(document) is Node:
                document = self._rules[document.kind](document)
            if type(document) is Token:
                self._add_token(document, document.text, NEVER)
            elif document is SPACE:
                self._line.spaced = True
            elif type(document) is Line:
                self._add_line(document)
            elif type(document) is Box:
                self._add_box(document)
            # Compiled code loops far faster over a sequence of a known type.
            elif type(document) is list:
                self.add(tuple(document))
            elif type(document) is tuple:
                self.add(document)
            else:
                raise TypeError(f"not a layout document: {document!r}")

    def _add_box(self, box: Box) -> None:
        role = box.role
        if role == doc.AS_WRITTEN:
            node = box.content[0]
            assert isinstance(node, Node)
            first, *rest = node.tokens()
            moves = RIGIDLY if any(token.comments for token in rest) else FREELY
            self._add_token(first, node.bare_code, moves)
        elif self._flat_since is not None:
            self.add(box.content)
        elif role == doc.FLAT:
            self._flat_since = self._line.offset
            self.add(box.content)
            self._flat_since = None
        elif role in (doc.INDENT, doc.SHIFT, doc.ALIGN):
            self._add_with_margin(box)
        else:
            self._add_group(box)

    def _add_with_margin(self, box: Box) -> None:
        self.steps.append(PushMargin(self._line, box.role, box.amount, self._group))
        if box.role != doc.INDENT:
            self._group.aligns = True
        self.add(box.content)
        self.steps.append(
            PopMargin(self._line) if self._keep_breaks else self._pop_margin
        )

    def _add_group(self, box: Box) -> None:
        role, parent = box.role, self._group
        group = self._group = Group(self._line, role, parent)
        self.steps.append(group)
        if role == doc.GROUP or (role == doc.BROKEN and self._keep_breaks):
            self.add(box.content)
        elif role == doc.HANG:
            self._add_with_margin(box)
        elif role == doc.BROKEN:
            group.force()
            self.add(box.content)
        elif role == doc.PARAGRAPH:
            above, self._above_item = self._above_item, None
            # One in a group that has closed divides the lines of an earlier item.
            if above is not None and not above.group.end:
                above.below = group
            self.add(box.content)
            self._paragraph = group
        elif role == doc.PACK:
            self.add(box.content)
            parent.hug = group.hug
        elif role in (doc.FILL, doc.ROW):
            group.sibling, parent.last_member = parent.last_member, group
            self.add(box.content)
        else:
            outer, hug = self._hug, Hug(group)
            self._hug = hug
            self._opened_hugs.append(hug)
            self.add(box.content)
            self._hug = outer
            parent.hug = hug if hug.head >= 0 else None
        group.end = len(self.steps)
        group.closed_after, self._last_closed = self._last_closed, group
        self._group = parent

    def _add_line(self, line: Line) -> None:
        if line.spaced:
            self._line.spaced = True
        if self._flat_since is not None:
            return
        if line is doc.END_OF_HEAD:
            self._end_head()
            return
        group = self._group
        step: Break
        if line.keeps_blank:
            step = self._divider = Divider(self._line, line, group)
            if line.always:
                step.above, self._above_item = self._paragraph, step
        else:
            step = Break(self._line, line, group)
        self.steps.append(step)
        self._paragraph = None
        if line.always:
            group.stacks = True
        if line.always and self._batches is not None:
            step.taken = True
            group.force()
            self._possible_break(self._line.position)
            if type(step) is Divider:
                self._batches.offer(step, len(self.steps) - 1)
        # A line that follows a hug is no help to it: it stays whole if the hug breaks.
        elif line.ends_reach and (group.hug is None or not group.may_hug):
            self._possible_break(self._line.position)

    def _end_head(self) -> None:
        hug = self._hug
        assert hug is not None and hug.group.parent is not None
        if hug.group.forced:
            hug.group.parent.force()
        elif hug.head >= 0:
            hug.head = -1
            self._opened_hugs.append(hug)

    def _possible_break(self, position: int) -> None:
        while (group := self._last_closed) is not None:
            group.reach = position
            self._last_closed, group.closed_after = group.closed_after, None
        if self._opened_hugs:
            for hug in self._opened_hugs:
                hug.head = position
            self._opened_hugs = []

    def _add_token(self, token: Token, text: str, moves: int) -> None:
        if self._divider is not None:
            if has_blank_line(token.space):
                self._keep_blank_line(self._divider, token)
            self._divider = None
        if self._after_open_quote is not None:
            self._guard_open_quote(self._after_open_quote, token)
        if token.comments:
            self._add_comments(token)
        elif self._keep_breaks:
            self._add_kept_gap(token)
        if not text:
            return
        line = self._line
        line.write_space_before(token)
        if self._keep_breaks:
            self._notes.add_token(token, line)
        if self._has_owners and token.offset in self._notes.owner_offsets:
            self._notes.add_owner(token, line)
        may_span = moves != NEVER or (
            len(text) > 1 and token.kind not in ("NAME", text)
        )
        if may_span and ends_line(text):
            self._add_passage(text, token.offset, moves)
        else:
            line.write_token(text)
        if self._batches is not None and self._batches.end:
            self._batches.print(self.steps, line)
        self._gap_start = len(self.steps)
        open_quote = self._style.open_quote
        if open_quote is not None and token.kind == "STRING" and open_quote.match(text):
            step = Break(self._line, doc.JOINT, self._group)
            self._after_open_quote = step
            self.steps.append(step)

    def _keep_blank_line(self, divider: Divider, token: Token) -> None:
        divider.blank = not self._notes.has_own_lines(token)
        if divider.line is doc.LINE_UNLESS_BLANK:
            divider.group.force()

    def _guard_open_quote(self, spare: Break, token: Token) -> None:
        """Take the break after an open quote if another quote could share its line."""
        ended = breaks_before(token) or _has_taken_break(self.steps[self._gap_start :])
        ended = ended or self._keeps_break(token)
        beside = [comment.text for comment in takewhile(trails, token.comments)]
        if '"' in "".join(beside) or (not ended and '"' in token.text):
            spare.taken = ended = True
            spare.group.force()
        if ended:
            self._after_open_quote = None

    def _add_passage(self, text: str, source_offset: int, moves: int) -> None:
        first_line = split_lines(text)[0]
        self._possible_break(self._line.position + display_width(first_line))
        self._group.force()
        self.steps.append(Passage(self._line, text, source_offset, moves))
        # A stand-in, which the printer skips, so that the line here is not empty.
        self._line.write_token('"')

    def _add_comments(self, token: Token) -> None:
        line, steps = self._line, self.steps[self._gap_start :]
        before_closer = token.text in self._style.closers
        is_gap = breaks_before(token) or self._keeps_break(token)
        if not self._keep_breaks and (is_gap or _has_taken_break(steps)):
            self._notes.add_tail(token, line)
        if is_gap:
            self._add_gap(token, before_closer)
        else:
            start = line.offset
            line.write_comments(token)
            self._notes.inline[line.offset] = (token.comments, line.offset - start)
            for step in steps:
                step.offset, step.position = line.offset, line.position
        if not before_closer:
            line.spaced = line.spaced or token.text not in (",", ";")
        elif line.last_token in self._style.openers:
            # A comment that is alone in its brackets is spaced alike on both sides.
            line.spaced = not touches_opener(line.last_token, token.comments[0])

    def _keeps_break(self, token: Token) -> bool:
        if self._flat_since is not None and self._flat_since < self._line.offset:
            return False
        return self._keep_breaks and ends_line(token.space)

    def _add_kept_gap(self, token: Token) -> None:
        before_closer = token.text in self._style.closers
        if self._keeps_break(token):
            self._add_gap(token, before_closer)
            # The guard against fusing must not look back across the break.
            self._line.spaced = True
        elif before_closer and self._line.last_token in self._style.openers:
            # Where the default layout has two lines, `{}` stays as close as it can.
            if any(_always_breaks(step) for step in self.steps[self._gap_start :]):
                self._line.spaced = False

    def _add_gap(self, token: Token, before_closer: bool) -> None:
        """The comments go after the gap's last line, before what `token` opens."""
        steps, group = self.steps, self._group
        index = len(steps)
        while index > self._gap_start:
            step = steps[index - 1]
            if isinstance(step, Group) and step is group and step.parent is not None:
                group = step.parent
            elif not isinstance(step, PushMargin):
                break
            index -= 1
        gap = Gap(self._line, token, before_closer)
        for step in steps[self._gap_start : index]:
            if isinstance(step, Break):
                step.taken = True
                gap.indents_comments |= step.line is doc.BEFORE_BODY
        self._notes.add_places(gap)
        steps.insert(index, gap)
        group.force()
        # A hug that opens after the comments has not met its first break yet.
        later = [h for h in self._opened_hugs if h.group.offset == self._line.offset]
        self._possible_break(self._line.position)
        for hug in later:
            hug.head = -1
        self._opened_hugs = later


def _always_breaks(step: Step) -> bool:
    return isinstance(step, Break) and step.line.always


def _has_taken_break(steps: list[Step]) -> bool:
    return any(isinstance(step, Break) and step.taken for step in steps)
