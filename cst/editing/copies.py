"""Tells the comments that a fragment copied from those that its author wrote.

An element's `code` starts with the whole gap before it, so a fragment that is parsed
from it repeats comments that the tree still has, such as the one that ends the line
above. Their words do not show this, since a new comment may say the same. A copy also
has the same space before each comment.
"""

from __future__ import annotations

from cst.editing.tokens import Comments
from cst.tree import Token


class Trimmed(str):
    """The empty space that starts a fragment. `token` has the gap as it was written."""

    token: Token

    @classmethod
    def from_before(cls, token: Token) -> Trimmed:
        space = cls()
        space.token = token
        return space


def copies_in(first: Token, old: Token) -> Comments:
    """The comments of a fragment's `first` token that repeat those of `old`."""
    trimmed = first.comments[0].space if first.comments else ""
    if not isinstance(trimmed, Trimmed):
        return ()
    written = trimmed.token
    # `code.strip()` lacks the first space. Then the rest must be too much for chance.
    is_stripped = written.leading == old.leading.lstrip() and (
        len(old.comments) > 1 or old.space.endswith((" ", "\t"))
    )
    return tuple(
        comment
        for comment, new, kept in zip(
            first.comments, written.comments, old.comments, strict=False
        )
        if new.text == kept.text and (is_stripped or new.space == kept.space)
    )
