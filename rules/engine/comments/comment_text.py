"""How a comment is spaced, and how it moves."""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import (
    TAB_WIDTHS,
    ends_line,
    indentation_of,
    last_line,
    line_by_line,
)
from cst.text.lines import BYTE_ORDER_MARK, line_before, shared_start, trimmed_lines
from cst.text.width import display_width, width_with_tabs
from cst.tree import BLOCK_COMMENT, LINE_COMMENT, Comment, Token
from rules.engine.core.margin import Margin, tab_width_of
from rules.toolkit.style import Options

CommentLine = tuple[Comment, ...]

# A line that starts this far left says nothing of where its author wanted it.
UNINDENTED: Final = 1

# A pragma and a merge conflict are known by their column, even inside a comment.
_FIRST_COLUMN_SIGNS: Final = ("#", "<<<<<<<")


def touches_opener(previous: str, comment: Comment) -> bool:
    """Whether a trailing comment goes without a space, as in `f(/* width */ 2)`."""
    is_inline = comment.kind == BLOCK_COMMENT and not ends_line(comment.text)
    return is_inline and previous in ("(", "[")


def lines_of(comment: Comment) -> list[str]:
    """Its lines, without the blanks at their ends."""
    if comment.kind == LINE_COMMENT:
        return [comment.text.rstrip(" \t\r")]
    return trimmed_lines(comment.text)


def trailing_comments(token: Token) -> CommentLine:
    """Those before `token` that stand on the line of the previous token."""
    return line_by_line(token.comments)[0]


def width_of(comment_line: CommentLine) -> int:
    """That of its comments' first lines, with a space before each."""
    return sum([1 + display_width(lines_of(comment)[0]) for comment in comment_line])


def width_before(token: Token) -> int:
    """That of the comments that start the line of `token`, as in `/* old */ var x`."""
    if not token.comments or ends_line(token.space):
        return 0
    _, *own_lines = line_by_line(token.comments)
    return width_of(own_lines[-1]) if own_lines else 0


def blanks_under(start: str) -> str:
    """Blanks as wide as the start of a line: its own indentation, and then spaces."""
    indentation, tab_width = indentation_of(start), TAB_WIDTHS[0]
    width = width_with_tabs(start, tab_width) - width_with_tabs(indentation, tab_width)
    return indentation + " " * width


def column_at(text: str, offset: int, tab_width: int) -> int:
    """As the printer counts: past the indentation, a tab is one column."""
    before = line_before(text, offset).removeprefix(BYTE_ORDER_MARK)
    indentation = indentation_of(before)
    code = before[len(indentation) :]
    return len(indentation.expandtabs(tab_width)) + display_width(code)


@final
class Mover:
    """Moves text of several lines as a whole, as far left as its lines allow."""

    def __init__(self, source: str, options: Options) -> None:
        self._source = source
        self._options = options
        self._tab_width = tab_width_of(options)

    def block(self, lines: list[str], offset: int, column: int, margin: Margin) -> str:
        """Lines that stood at `offset`, once at `column` of a line with `margin`."""
        shared = _shared_indentation(lines)
        body = [line[len(shared) :] for line in lines[1:]]
        moved = max(0, self._moved_width(shared, offset, column))
        if any(line.startswith(_FIRST_COLUMN_SIGNS) for line in body):
            moved = max(1, moved) if shared else 0
        options = self._options
        indentation = margin.moved_to(moved, options.indent_width).text(options)
        body = [indentation + line if line else "" for line in body]
        return options.newline.join([lines[0], *body])

    def shortfall(self, lines: list[str], offset: int, column: int) -> int:
        """How far right of `column` the first line must be for the rest to follow."""
        return max(0, -self._moved_width(_shared_indentation(lines), offset, column))

    def _moved_width(self, indentation: str, offset: int, column: int) -> int:
        """Its width once `offset` is at `column`: below 0 if it cannot move so far."""
        distance = column - column_at(self._source, offset, self._tab_width)
        return len(indentation.expandtabs(self._tab_width)) + distance

    def after(self, start: str, comment_line: CommentLine, margin: Margin) -> str:
        """The start of a line that has `margin`, and then the comments."""
        pieces = [start]
        line_start = 0
        for comment in comment_line:
            lines = lines_of(comment)
            if len(lines) > 1:
                before = "".join(pieces[line_start:])
                column = column_at(before, len(before), self._tab_width)
                lines = [self.block(lines, comment.offset, column, margin)]
                line_start = len(pieces)
            pieces += [lines[0], " "]
        return "".join(pieces[:-1])


def _shared_indentation(lines: list[str]) -> str:
    """That of all but the first."""
    return shared_start([indentation_of(line) for line in lines[1:] if line])


def has_line_end(token: Token) -> bool:
    """Whether `token`, or a comment before it, starts a line."""
    if ends_line(token.space):
        return True
    return len(token.comments) > 0 and any([ends_line(c.space) for c in token.comments])


def indentation_before(token: Token, tab_width: int) -> int:
    """That of the line that `token`, or a comment before it, starts. Or else -1."""
    space, index = token.space, len(token.comments)
    while index and not ends_line(space):
        index -= 1
        space = token.comments[index].space
    return width_with_tabs(last_line(space), tab_width) if ends_line(space) else -1
