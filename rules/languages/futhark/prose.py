"""The comments that `futhark literate` prints as prose. An indented one is code."""

from __future__ import annotations

from cst.source.gaps import has_blank_line, last_line
from cst.tree import Comment, Token


def prose_before(token: Token) -> set[int]:
    """The index of each comment in a first-column run that blank lines set off.

    Where the code below is in the first column too, the column tells nothing.
    """
    found: set[int] = set()
    if not (last_line(token.space) or token.text in (")", "]", "}")):
        return found
    lexemes: list[Comment | Token] = [*token.comments, token]
    start = -1
    for index, lexeme in enumerate(lexemes):
        if has_blank_line(lexeme.space):
            if start >= 0:
                found.update(range(start, index))
            start = index
        if last_line(lexeme.space) or not lexeme.text.startswith("--"):
            start = -1
    return found
