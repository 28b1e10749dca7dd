"""How a comment is spaced, and how it moves."""

from __future__ import annotations

from typing import Final

from cst.gaps import ends_line, starts_line
from cst.positions import BYTE_ORDER_MARK, LINE_END, shared_length
from cst.tree import BLOCK_COMMENT, LINE_COMMENT, Comment, Token
from cst.width import display_width

_BLANKS: Final = " \t"


def space_before_line(token: Token) -> str:
    """The white space above the first line that `token` or its comments start."""
    for comment in token.comments:
        if starts_line(comment):
            return comment.space
    return token.space


def touches_opener(previous: str, comment: Comment) -> bool:
    """Whether a trailing comment goes without a space, as in `f(/* width */ 2)`."""
    is_inline = comment.kind == BLOCK_COMMENT and not ends_line(comment.text)
    return is_inline and previous in ("(", "[")


def lines_of(comment: Comment) -> list[str]:
    """Its lines, without the blanks at their ends."""
    if comment.kind == LINE_COMMENT:
        return [comment.text.rstrip(" \t\r")]
    return trimmed_lines(comment.text)


def trimmed_lines(text: str) -> list[str]:
    return [line.rstrip(_BLANKS) for line in LINE_END.split(text)]


def split_margin(lines: list[str]) -> tuple[str, list[str]]:
    """The indentation that all the non-empty lines share, and the lines without it."""
    indents = [line[: len(line) - len(line.lstrip(_BLANKS))] for line in lines if line]
    # What the two extremes in sorted order share, all share.
    first, last = min(indents, default=""), max(indents, default="")
    margin = first[: shared_length(first, last)]
    return margin, [line[len(margin) :] for line in lines]


def column_at(source: str, offset: int, tab_width: int) -> int:
    start = source.rfind("\n", 0, offset) + 1
    start = max(start, source.rfind("\r", start, offset) + 1)
    before = source[start:offset].removeprefix(BYTE_ORDER_MARK)
    code = before.lstrip(_BLANKS)
    indentation = before[: len(before) - len(code)]
    return len(indentation.expandtabs(tab_width)) + display_width(code)


def moved_margin(margin: str, body: list[str], distance: int, tab_width: int) -> int:
    """The margin of a block's later lines once its first has moved by `distance`."""
    moved = max(0, len(margin.expandtabs(tab_width)) + distance)
    # In the first column `#` starts a pragma, even inside a comment.
    if any([line.startswith("#") for line in body]):
        return max(1, moved) if margin else 0
    return moved
