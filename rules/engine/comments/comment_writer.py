"""Writes the comments between two tokens, each in its place."""

from __future__ import annotations

from typing import final

from cst.source.gaps import (
    CLOSING,
    CONTINUING,
    always_leads,
    ends_line,
    has_blank_line,
    line_by_line,
)
from cst.tree import BLOCK_COMMENT, PINNED_LINES, Token
from rules.engine.comments.comment_text import CommentLine, lines_of, touches_opener
from rules.engine.core.margin import LEFT_EDGE, Margin
from rules.engine.core.page import Page
from rules.engine.core.steps import Comments
from rules.engine.modes.mode import Mode
from rules.toolkit.style import Options


@final
class CommentWriter:
    def __init__(self, page: Page, mode: Mode, options: Options) -> None:
        self._page = page
        self._style = mode.style
        self._options = options
        self._mode = mode

    def write(self, step: Comments, token_margin: Margin) -> None:
        """Write the comments, and end the line before the token if it must end."""
        page, token = self._page, step.token
        planned, blank = page.due is not None, page.blank_is_due
        page.due, page.blank_is_due = None, False
        trailing, *comment_lines = line_by_line(token.comments)
        at_line_end = ends_line(token.space)
        must_break = planned or (at_line_end and self._mode.keeps_line_end(token))
        if token.comments and token.comments[-1].kind != BLOCK_COMMENT:
            must_break = True
        if trailing and (comment_lines or must_break):
            page.write_trailer(trailing, 0)
        elif trailing:
            if not touches_opener(step.previous, trailing[0]):
                page.write(" ", 1)
            self._write_line(trailing)

        index = len(trailing)
        own_lines, prose = False, self._style.prose(token)
        for comment_line in comment_lines:
            place = step.places[index]
            trailer = page.last_trailer()
            if place == CONTINUING and trailer is not None:
                trailer.continuing.append(comment_line)
                must_break = True
            else:
                is_pinned = index in prose or comment_line[0].kind == PINNED_LINES
                by_rules = self._has_blank_above(step, index, blank, is_pinned)
                spaced = self._mode.leaves_blank_line(by_rules, comment_line[0].space)
                usual = self._margin_of(step, index, token_margin)
                margin = LEFT_EDGE if is_pinned else usual
                is_last = index + len(comment_line) == len(token.comments)
                alone = not is_last or at_line_end or not token.text
                if trailer and alone and not (spaced or always_leads(comment_line[0])):
                    trailer.below = margin.text(self._options)
                page.break_line(margin, spaced)
                self._write_line(comment_line)
                own_lines = True
                # The room after a declaration comes after the comments that close it.
                blank = blank and place == CLOSING
                must_break = at_line_end or comment_line[-1].kind != BLOCK_COMMENT
            index += len(comment_line)

        if must_break:
            may_stay = index - 1 in prose or (own_lines and not step.before_closer)
            stays = may_stay and has_blank_line(token.space)
            blank = self._mode.leaves_blank_line(blank or stays, token.space)
            page.break_line(token_margin, blank)

    def _has_blank_above(
        self, step: Comments, index: int, planned: bool, is_pinned: bool
    ) -> bool:
        authors = has_blank_line(step.token.comments[index].space)
        # A run of comments is never joined to another, nor split.
        if index or is_pinned:
            return authors
        if authors:
            return planned or step.previous not in self._style.openers
        stays_above = step.places[0] == CLOSING or _has_room_below(step.token)
        return planned and not stays_above

    def _margin_of(self, step: Comments, index: int, token_margin: Margin) -> Margin:
        indent_width = self._options.indent_width
        margin = token_margin
        if step.owner is not None:
            margin = step.owner.line_margin
        elif step.indents_comments:
            margin = margin.indented(1, indent_width)
        is_closing = step.places[index] == CLOSING
        return margin.indented(1, indent_width) if is_closing else margin

    def _write_line(self, comment_line: CommentLine) -> None:
        page = self._page
        for index, comment in enumerate(comment_line):
            if index:
                page.write(" ", 1)
            if comment.kind == PINNED_LINES:
                page.write_exactly(self._options.newline.join(lines_of(comment)))
            else:
                page.write_block(lines_of(comment), comment.offset)


def _has_room_below(token: Token) -> bool:
    """Whether a blank line or the file's end parts the first comment from `token`."""
    spaces = [comment.space for comment in token.comments[1:]] + [token.space]
    return not token.text or any(has_blank_line(space) for space in spaces)
