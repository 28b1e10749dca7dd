"""Writes the comments of a gap, each in its place."""

from __future__ import annotations

from typing import final

from cst.gaps import (
    CLOSING,
    CONTINUING,
    always_leads,
    ends_line,
    has_blank_line,
    rows_of,
)
from cst.tree import BLOCK_COMMENT, PINNED_LINES, Token
from rules.engine.comments import Row, lines_of, touches_opener
from rules.engine.margin import LEFT_EDGE, Margin
from rules.engine.page import Page
from rules.engine.steps import Gap
from rules.toolkit.style import Options, Style


@final
class GapWriter:
    def __init__(self, page: Page, style: Style, options: Options) -> None:
        self._page = page
        self._openers = style.openers
        self._options = options
        self._keep = options.keep_breaks

    def write(self, gap: Gap, token_margin: Margin) -> None:
        """Write the comments, and end the line before the token if it must end."""
        page, token = self._page, gap.token
        planned, blank = page.due is not None, page.blank_is_due
        page.due, page.blank_is_due = None, False
        trailing, *rows = rows_of(token.comments)
        at_line_end = ends_line(token.space)
        must_break = planned or (self._keep and at_line_end)
        if token.comments and token.comments[-1].kind != BLOCK_COMMENT:
            must_break = True
        if trailing and (rows or must_break):
            page.write_trailer(trailing, 0).ended_line = True
        elif trailing:
            if not touches_opener(gap.previous, trailing[0]):
                page.write(" ", 1)
            self._write_row(trailing)

        index = len(trailing)
        own_lines = False
        for row in rows:
            place = gap.places[index]
            trailer = page.last_trailer()
            if place == CONTINUING and trailer is not None:
                trailer.continuing.append(row)
                must_break = True
            else:
                spaced = self._has_blank_above(gap, index, blank)
                margin = self._margin_of(gap, index, token_margin)
                index_after = index + len(row)
                alone = (
                    index_after < len(token.comments) or at_line_end or not token.text
                )
                if trailer and alone and not (spaced or always_leads(row[0])):
                    trailer.below = margin.text(self._options)
                page.break_line(margin, spaced)
                self._write_row(row)
                own_lines = True
                # The room after a declaration comes after the comments that close it.
                blank = blank and place == CLOSING
                must_break = at_line_end or row[-1].kind != BLOCK_COMMENT
            index += len(row)

        if own_lines or (self._keep and at_line_end):
            authors = has_blank_line(token.space) and (
                self._keep or not gap.before_closer
            )
            blank = blank or authors
        if must_break:
            page.break_line(token_margin, blank)

    def _has_blank_above(self, gap: Gap, index: int, planned: bool) -> bool:
        comment = gap.token.comments[index]
        authors = has_blank_line(comment.space)
        # A run of comments is never joined to another, nor split.
        if index or self._keep or comment.kind == PINNED_LINES:
            return authors
        if authors:
            return planned or gap.previous not in self._openers
        stays_above = gap.places[0] == CLOSING or _has_room_below(gap.token)
        return planned and not stays_above

    def _margin_of(self, gap: Gap, index: int, token_margin: Margin) -> Margin:
        if gap.token.comments[index].kind == PINNED_LINES:
            return LEFT_EDGE
        step_width = self._options.indent_width
        margin = token_margin
        if gap.owner is not None:
            margin = gap.owner.margin
        elif gap.indents_comments:
            margin = margin.indented(1, step_width)
        return (
            margin.indented(1, step_width) if gap.places[index] == CLOSING else margin
        )

    def _write_row(self, row: Row) -> None:
        page = self._page
        for index, comment in enumerate(row):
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
