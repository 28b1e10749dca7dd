"""How the source between two tokens is read: its line ends and its comments' places."""

from __future__ import annotations

from typing import Final

from cst.bodies import Body
from cst.positions import LINE_END, line_before
from cst.tree import BLOCK_COMMENT, END_OF_FILE, PINNED_LINES, Comment, Token
from cst.width import width_with_tabs

# A comment's places. Within a gap they come in this order.
TRAILING: Final = "trailing"  # beside the code before it
CONTINUING: Final = "continuing"  # directly under a trailing comment, in its column
CLOSING: Final = "closing"  # at the end of a body that no brace closes
LEADING: Final = "leading"  # above, or beside, the code after it

# A source does not say how wide its tabs are, and a place must not depend on a setting.
TAB_WIDTHS: Final = (4, 8)


def ends_line(space: str) -> bool:
    return "\n" in space or "\r" in space


def has_blank_line(space: str) -> bool:
    if "\r" in space:
        return len(LINE_END.findall(space)) > 1
    return space.count("\n") > 1


def starts_line(comment: Comment) -> bool:
    """False for a comment that trails a token or another comment."""
    return ends_line(comment.space) or comment.offset == len(comment.space)


def trails(comment: Comment) -> bool:
    return not starts_line(comment)


def breaks_before(token: Token) -> bool:
    """Whether the comments before `token` keep it off the previous token's line."""
    for comment in token.comments:
        if comment.kind != BLOCK_COMMENT or starts_line(comment):
            return True
        if ends_line(comment.text):
            return True
    return False


def last_line(text: str) -> str:
    return line_before(text, len(text))


def same_column(one: str, other: str) -> bool:
    """Whether the starts of two lines may be equally wide."""
    return 0 in _excess(one, other)


def _is_wider(one: str, other: str) -> bool:
    return min(_excess(one, other)) > 0


def _excess(one: str, other: str) -> list[int]:
    return [width_with_tabs(one, n) - width_with_tabs(other, n) for n in TAB_WIDTHS]


def places(
    token: Token, line: str, body: Body | None = None, owners_line: str = ""
) -> list[str]:
    """The place of each of the token's comments.

    line: the code before the gap, from the start of its line or from further back.
    body: the one that ends at the gap. Without it no comment is `CLOSING`.
    owners_line: what precedes the body's owner on its line. Read only before a `}`.
    """
    comments = token.comments
    starts = [index for index, comment in enumerate(comments) if starts_line(comment)]
    found = [TRAILING] * (starts[0] if starts else len(comments))
    # Each row is the comments of one line. The last may hold the token too.
    ends = [*starts[1:], len(comments)]
    rows = [comments[start:end] for start, end in zip(starts, ends, strict=False)]
    margin = last_line(token.space)
    if token.kind == END_OF_FILE:
        margin = ""
    elif rows and not ends_line(token.space):
        margin = last_line(rows.pop()[0].space)

    done = 0
    if found and rows:
        beside = "".join([c.space + c.text for c in comments[: len(found) - 1]])
        column = last_line(line + beside + comments[len(found) - 1].space)
        while done < len(rows) and _continues(rows[done][0], column):
            found += [CONTINUING] * len(rows[done])
            done += 1
    if body is not None and done < len(rows):
        held = 0
        if body.is_clauses and token.text not in ("}", ""):
            held = _held_by_blank_line(token, len(found))
        for row in rows[done:]:
            first = row[0]
            outer = owners_line if token.text == "}" else margin
            if first.kind == PINNED_LINES:
                break
            if len(found) >= held and not _is_wider(last_line(first.space), outer):
                break
            found += [CLOSING] * len(row)
    return found + [LEADING] * (len(comments) - len(found))


def _continues(comment: Comment, column: str) -> bool:
    if comment.kind == PINNED_LINES or has_blank_line(comment.space):
        return False
    return same_column(last_line(comment.space), column)


def _held_by_blank_line(token: Token, start: int) -> int:
    """The index of the first comment, or of the token, to follow a blank line."""
    for index in range(start, len(token.comments)):
        if has_blank_line(token.comments[index].space):
            return index
    return len(token.comments) if has_blank_line(token.space) else 0


def places_in(source: str, token: Token, body: Body | None) -> list[str]:
    """`places`, for a token that was read from `source`."""
    first = token.comments[0]
    line = owners_line = ""
    # Inline comments need no column, and many of them may share one long line.
    if any([starts_line(comment) for comment in token.comments]):
        line = line_before(source, first.offset - len(first.space))
        if body is not None and token.text == "}":
            owners_line = line_before(source, body.owner.offset)
    return places(token, line, body, owners_line)
