"""How the source between two tokens is read: its line ends and its comments' places."""

from __future__ import annotations

from typing import Final, final

from cst.source.bodies import CLAUSES, MEMBER, Body
from cst.source.directives import directive_of
from cst.source.parsed import Parsed
from cst.text.lines import count_line_ends, line_before
from cst.text.width import width_with_tabs
from cst.tree import (
    BLOCK_COMMENT,
    END_OF_FILE,
    PINNED_LINES,
    Comment,
    Token,
    index_from,
)

# A comment's places. Within a gap they come in this order.
TRAILING: Final = "trailing"  # beside the code before it
CONTINUING: Final = "continuing"  # directly under a trailing comment, in its column
CLOSING: Final = "closing"  # under a member, or ending a body that no brace closes
LEADING: Final = "leading"  # above, or beside, the code after it

# A source does not say how wide its tabs are, and a place must not depend on a setting.
TAB_WIDTHS: Final = (4, 8)
_LINE_FEED: Final = 0x0A


def ends_line(space: str) -> bool:
    # Nearly every gap is empty, is one space, or starts with its line end.
    if len(space) == 0 or space == " ":
        return False
    return ord(space[0]) == _LINE_FEED or "\n" in space or "\r" in space


def has_blank_line(space: str) -> bool:
    return (count_line_ends(space) if "\r" in space else space.count("\n")) > 1


def starts_line(lexeme: Comment | Token) -> bool:
    """False for one that trails a token or a comment."""
    return ends_line(lexeme.space) or lexeme.offset == len(lexeme.space)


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


def starts_its_line(token: Token) -> bool:
    """Whether the author, or a comment, keeps `token` off the previous token's line."""
    return ends_line(token.space) or breaks_before(token)


def is_authors_break(token: Token) -> bool:
    """Whether `token` starts a line by its author's choice, and not for a comment."""
    return ends_line(token.space) and not breaks_before(token)


def last_line(text: str) -> str:
    line = text[text.rfind("\n") + 1 :]
    return line[line.rfind("\r") + 1 :] if "\r" in line else line


def same_column(one: str, other: str) -> bool:
    """Whether the starts of two lines may be equally wide."""
    return 0 in _excess(one, other)


def _excess(one: str, other: str) -> list[int]:
    return [width_with_tabs(one, n) - width_with_tabs(other, n) for n in TAB_WIDTHS]


def indentation_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" \t"))]


def always_leads(comment: Comment) -> bool:
    """Whether a comment that starts a line is `LEADING` in any column."""
    return comment.kind == PINNED_LINES or directive_of(comment) != ""


def line_by_line(comments: tuple[Comment, ...]) -> list[tuple[Comment, ...]]:
    """The comments line by line. The first, which may be empty, trails code."""
    comment_lines: list[tuple[Comment, ...]] = []
    start = 0
    for index, comment in enumerate(comments):
        if starts_line(comment):
            comment_lines.append(comments[start:index])
            start = index
    comment_lines.append(comments[start:])
    return comment_lines


@final
class Gap:
    """One gap. The arguments are those of `places`.

    places: each comment's.
    column: the start of the line up to the last trailing comment, or None.
    outer: the indentation that a comment must pass in order to close `body`.
    """

    def __init__(
        self, token: Token, line: str, body: Body | None, owners_line: str
    ) -> None:
        trailing, *comment_lines = line_by_line(token.comments)
        self.body = body
        self.places = [TRAILING] * len(trailing)
        self.column: str | None = None
        self.outer = ""
        if token.kind != END_OF_FILE:
            shares_line = bool(comment_lines) and not ends_line(token.space)
            self.outer = last_line(
                comment_lines.pop()[0].space if shares_line else token.space
            )
        if token.text == "}":
            self.outer = indentation_of(owners_line)
        if trailing:
            beside = "".join([c.space + c.text for c in trailing[:-1]])
            self.column = last_line(line + beside + trailing[-1].space)
            comment_lines = self._take_continuing(comment_lines, self.column)
        # Lines that are kept as written say nothing of the layout round them.
        if body is not None and not any(
            directive_of(comment_line[0]) == "on" for comment_line in comment_lines
        ):
            if body.kind == CLAUSES:
                self._take_closing(
                    comment_lines, self._held(token), self._unclaimed(token)
                )
            elif body.kind == MEMBER:
                self._take_closing(comment_lines, 0, self._unbroken(token))
            else:
                self._take_closing(comment_lines, 0, len(token.comments))
        self.places += [LEADING] * (len(token.comments) - len(self.places))

    def _take_continuing(
        self, comment_lines: list[tuple[Comment, ...]], column: str
    ) -> list[tuple[Comment, ...]]:
        for index, comment_line in enumerate(comment_lines):
            space = comment_line[0].space
            apart = has_blank_line(space) or not same_column(last_line(space), column)
            if apart or always_leads(comment_line[0]):
                return comment_lines[index:]
            self.places += [CONTINUING] * len(comment_line)
        return []

    def _unbroken(self, token: Token) -> int:
        """How many comments follow the code above with no blank line between."""
        for index, comment in enumerate(token.comments):
            if has_blank_line(comment.space):
                return index
        return len(token.comments)

    def _held(self, token: Token) -> int:
        """How many comments lie above the gap's first blank line, if it has one."""
        count = self._unbroken(token)
        ends_in_blank = token.text and has_blank_line(token.space)
        return count if count < len(token.comments) or ends_in_blank else 0

    def _unclaimed(self, token: Token) -> int:
        """How many precede those that a blank line joins to the declaration below."""
        comments = token.comments
        if token.text in ("", "}") or has_blank_line(token.space):
            return len(comments)
        blanks = [i for i, each in enumerate(comments) if has_blank_line(each.space)]
        return blanks[-1] if blanks else len(comments)

    def _take_closing(
        self, comment_lines: list[tuple[Comment, ...]], held: int, most: int
    ) -> None:
        for comment_line in comment_lines:
            if len(self.places) >= most:
                return
            is_inside = min(_excess(last_line(comment_line[0].space), self.outer)) > 0
            if always_leads(comment_line[0]) or not (
                is_inside or len(self.places) < held
            ):
                return
            self.places += [CLOSING] * len(comment_line)


def places(
    token: Token, line: str, body: Body | None = None, owners_line: str = ""
) -> list[str]:
    """The place of each of the token's comments.

    line: the code before the gap, from the start of its line or from further back.
    body: the one that ends at the gap. Without it no comment is `CLOSING`.
    owners_line: the line on which the body's owner starts. Read only before a `}`.
    """
    return Gap(token, line, body, owners_line).places


def read_gaps(parsed: Parsed, text: str, tokens: list[Token]) -> dict[int, Gap]:
    """Each gap in which a comment starts a line, by its token's offset in the source.

    `text` and its `tokens` are the source, or another layout of it.
    """
    gaps: dict[int, Gap] = {}
    for index in parsed.commented:
        if not all(trails(comment) for comment in tokens[index].comments):
            gaps[parsed.tokens[index].offset] = _read(parsed, text, tokens, index)
    return gaps


def _read(parsed: Parsed, text: str, tokens: list[Token], index: int) -> Gap:
    token = tokens[index]
    body = parsed.bodies.before(parsed.tokens[index], parsed.tree)
    owners_line = ""
    if body is not None and token.text == "}":
        owner = index_from(parsed.tokens, body.owner.offset)
        owners_line = line_before(text, tokens[owner].offset)
    # A token without text, as at the end of a C0 `//@` line, splits a gap in two.
    earlier = tokens[index - 1].comments if index and not tokens[index - 1].text else ()
    whole = token.with_changes(comments=earlier + token.comments)
    first = whole.comments[0]
    line = line_before(text, first.offset - len(first.space))
    gap = Gap(whole, line, body, owners_line)
    del gap.places[: len(earlier)]
    return gap
