"""The token check's own reading of comments.

It repeats in other words what `cst.source.gaps` and the engine know, on purpose: a
fault in code that they shared would pass the check.
"""

from __future__ import annotations

from typing import Final, final

from cst.source.bodies import CLAUSES, CODE, MEMBER
from cst.source.directives import directive_of
from cst.source.parsed import Parsed
from cst.text.lines import line_before, shared_start, split_lines
from cst.text.width import width_with_tabs
from cst.tree import (
    BLOCK_COMMENT,
    LINE_COMMENT,
    PINNED_LINES,
    Comment,
    Token,
    index_from,
)

_TAB_WIDTHS: Final = (4, 8)


@final
class CommentCheck:
    def __init__(self, parsed: Parsed, output: str, output_tokens: list[Token]) -> None:
        self._parsed = parsed
        self._output = output
        self._output_tokens = output_tokens

    def change_at(self, index: int) -> str | None:
        """What would happen to the comments before a token, if anything."""
        parsed = self._parsed
        old, new = parsed.tokens[index], self._output_tokens[index]
        if not _are_alike(old.comments, new.comments):
            return "change"
        if all(not _line_ends(comment) for comment in old.comments):
            return None
        body = parsed.bodies.before(old, parsed.tree)
        owner, kind = -1, CODE
        if body is not None:
            owner = index_from(parsed.tokens, body.owner.offset)
            kind = body.kind
        elif _line_ends(old.comments[0]) and (
            not index or parsed.tokens[index - 1].text
        ):
            return None  # There is neither a trailing comment nor a body.
        before = _attached(parsed.source, parsed.tokens, index, owner, kind)
        after = _attached(self._output, self._output_tokens, index, owner, kind)
        return None if before == after else "come to describe other code"


def _line_ends(lexeme: Comment | Token) -> int:
    """How many precede it. The start of the text counts as one."""
    space = lexeme.space
    count = len(split_lines(space)) - 1 if "\r" in space else space.count("\n")
    return count or int(lexeme.offset == len(space))


def _are_alike(ones: tuple[Comment, ...], others: tuple[Comment, ...]) -> bool:
    """In each comment's kind, whether it starts a line or a new run, and its text."""
    if len(ones) != len(others):
        return False
    for index, one in enumerate(ones):
        other, most = others[index], 2 if index else 1
        if (
            one.kind != other.kind
            or min(_line_ends(one), most) != min(_line_ends(other), most)
            or (one.text != other.text and _text(one) != _text(other))
        ):
            return False
    return True


def _text(comment: Comment) -> list[str]:
    """All but its line ends and a shift of the whole block."""
    if comment.kind == LINE_COMMENT:
        return [comment.text.rstrip(" \t\r")]
    first, *later = [line.rstrip(" \t") for line in split_lines(comment.text)]
    if comment.kind == BLOCK_COMMENT and later:
        shared = shared_start([line for line in later if line])
        margin = len(shared) - len(shared.lstrip(" \t"))
        later = [line[margin:] for line in later]
    return [first, *later]


def _attached(
    text: str, tokens: list[Token], index: int, owner: int, kind: str
) -> tuple[int, int]:
    """How many lines of a gap continue a trailing comment, and how many close a body.

    `owner` is the index of the token that starts the body's construct, or -1.
    `kind` is that of the body.
    """
    token = tokens[index]
    comments = token.comments
    if index and not tokens[index - 1].text:
        comments = tokens[index - 1].comments + comments
    heads = [comment for comment in comments if _line_ends(comment)]
    trailing = comments.index(heads[0])
    below: Comment | Token = token
    if token.text and not _line_ends(token):
        below = heads.pop()
    lines = heads[: _count_movable(heads)]

    continuing = 0
    if trailing:
        column = line_before(text, comments[trailing - 1].offset)
        for line in lines:
            if _line_ends(line) > 1 or 0 not in _beyond(text, line, column):
                break
            continuing += 1
    if owner < 0 or "on" in [directive_of(head) for head in heads]:
        return continuing, 0

    outer = line_before(text, below.offset) if token.text else ""
    if token.text == "}":
        start = line_before(text, tokens[owner].offset)
        outer = start.removesuffix(start.lstrip(" \t"))
    lexemes: list[Comment | Token] = [*comments, token] if token.text else [*comments]
    blanks = [lexeme.offset for lexeme in lexemes if _line_ends(lexeme) > 1]
    first_blank = blanks[0] if blanks and kind == CLAUSES else 0
    leads_declaration = first_blank and token.text not in ("", "}")
    last_blank = blanks[-1] if leads_declaration else len(text)
    if blanks and kind == MEMBER:
        last_blank = blanks[0]
    closing = 0
    for line in lines[continuing:]:
        if line.offset >= last_blank:
            break
        if line.offset >= first_blank and min(_beyond(text, line, outer)) <= 0:
            break
        closing += 1
    return continuing, closing


def _count_movable(heads: list[Comment]) -> int:
    """How many come before the first whose column says nothing of its place."""
    for index, head in enumerate(heads):
        if head.kind == PINNED_LINES or directive_of(head):
            return index
    return len(heads)


def _beyond(text: str, comment: Comment, other: str) -> list[int]:
    """How far right of the end of `other` a comment starts, for each width of a tab."""
    start = line_before(text, comment.offset)
    return [width_with_tabs(start, n) - width_with_tabs(other, n) for n in _TAB_WIDTHS]
