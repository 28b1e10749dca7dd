"""Keeps indentation and continued comments in their columns when code moves."""

from __future__ import annotations

from cst.editing.ownership import Ownership, line_after
from cst.editing.tokens import map_tokens, margin_in
from cst.source.gaps import CONTINUING, TRAILING, has_blank_line, last_line, same_column
from cst.text.lines import BYTE_ORDER_MARK, split_lines
from cst.text.width import display_width
from cst.tree import BLOCK_COMMENT, PINNED_LINES, Comment, Element, Token


class Shift:
    """Moves lines from one margin to another, and gives them the tree's line ending."""

    def __init__(self, old: str, new: str, ownership: Ownership) -> None:
        self._old, self._new, self._ownership = old, new, ownership

    def element(self, element: Element) -> Element:
        return map_tokens(element, self._token)

    def _token(self, token: Token) -> Token:
        space, comments = self.space(token.space), self.comments(token.comments)
        if (space, comments) == (token.space, token.comments):
            return token
        return token.with_changes(space=space, comments=comments)

    def comments(self, comments: tuple[Comment, ...]) -> tuple[Comment, ...]:
        return tuple(map(self._comment, comments))

    def _comment(self, comment: Comment) -> Comment:
        if comment.kind == PINNED_LINES:
            return comment
        place = self._ownership.places.get(comment, "")
        if comment.kind == BLOCK_COMMENT and self.space(comment.text) != comment.text:
            comment = Comment(comment.kind, self.space(comment.text), comment.space)
        return self._ownership.respaced(comment, self.space(comment.space), place)

    def space(self, text: str) -> str:
        return moved(text, self._old, self._new, self._ownership.newline)


def moved(text: str, old: str, new: str, newline: str) -> str:
    """With `new` for `old` at the start of each later line that is not blank."""
    first, *later = split_lines(text)
    for index, line in enumerate(later):
        if line or index == len(later) - 1:
            later[index] = new + line.removeprefix(old)
    return newline.join([first, *later])


def realigned(tree: Element, ownership: Ownership) -> Element:
    """Puts each continuing comment, and no other, under the trailing one above it."""
    line = ""

    def realign(token: Token) -> Token:
        nonlocal line
        if token.comments and line.strip():
            comments = _realigned(token.comments, line, ownership)
            if comments != token.comments:
                token = token.with_changes(comments=comments)
        line = line_after(line, token.code)
        return token

    return map_tokens(tree, realign)


def _realigned(
    comments: tuple[Comment, ...], line: str, ownership: Ownership
) -> tuple[Comment, ...]:
    result = list(comments)
    starts = [i for i, c in enumerate(comments) if margin_in(c.space) is not None]
    if not starts or not starts[0]:
        return comments
    last, below = starts[0] - 1, comments[starts[0]]
    beside = "".join(c.space + c.text for c in comments[:last]) + comments[last].space
    column = line_after(line, beside)
    if ownership.places.get(below, TRAILING) not in (TRAILING, CONTINUING):
        is_under = same_column(last_line(below.space), column)
        if is_under and not has_blank_line(below.space):
            if below.kind != PINNED_LINES:
                result[last] = ownership.respaced(
                    result[last], result[last].space + " "
                )
        return tuple(result)
    for index in starts:
        comment = comments[index]
        if ownership.places.get(comment) != CONTINUING:
            break
        if not same_column(last_line(comment.space), column):
            cells = column.removeprefix(BYTE_ORDER_MARK).split("\t")
            padding = "\t".join(" " * display_width(cell) for cell in cells)
            result[index] = ownership.respaced(comment, ownership.newline + padding)
    return tuple(result)
