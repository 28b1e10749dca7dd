"""The lines of a formatted text, as the tree that their indentation draws."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeVar, final

from cst.source.gaps import ends_line, last_line, starts_line
from cst.tree import BLOCK_COMMENT, END_OF_FILE, PINNED_LINES, Comment
from fmt.partial.alignment import Alignment
from fmt.partial.spacing import Lexeme
from fmt.partial.statement_list import Statement

_OPENING = re.compile(r".*[(\[{|&] *\S")

_Line = TypeVar("_Line")


@final
class OutputLine:
    """A line of the output that starts with a token or a comment.

    indentation, original: its own, and that in the source if it starts a line there.
    level: the lines of one block that are indented as it is, itself among them.
    head: the line on which the innermost statement round its start begins.
    comments: those of several lines that start on it.
    """

    def __init__(self, old: Lexeme, new: Lexeme, alignment: Alignment) -> None:
        before, after = alignment.spacings.before(old), alignment.spacings.before(new)
        self._output = alignment.output
        self.first = new
        self.indentation = after.indentation
        self.width = after.width
        self.start = new.offset - len(after.indentation)
        self.source_offset = old.offset
        self.original: str | None = None
        if before.is_blank and (before.ends_line or starts_line(old)):
            self.original = before.indentation
        self.parent: OutputLine | None = None
        self.head: OutputLine | None = None
        self.level: list[OutputLine] = []
        self.comments: list[Comment] = []

    @property
    def is_comment(self) -> bool:
        return isinstance(self.first, Comment)

    @property
    def indent(self) -> str:
        """What its indentation adds to its parent's."""
        outer = self.parent.indentation if self.parent else ""
        return self.indentation.removeprefix(outer)

    @property
    def is_aligned(self) -> bool:
        """Whether its indent only brings it under what follows a `(` or a `|` above."""
        if self.parent is None:
            return False
        start = self.parent.first.offset
        above = self._output[start : start + len(self.indent) + 1]
        return bool(_OPENING.fullmatch(above))

    @property
    def block(self) -> Block:
        """One level may hold a label of a body, and the declarations round that."""
        return self.level[0], self.head


Block = tuple[OutputLine, OutputLine | None]


def lines_of(alignment: Alignment) -> list[OutputLine]:
    """Comments that must stay in the first column are left out."""
    lines: list[OutputLine] = []
    old_tokens = alignment.tokens
    for index, token in enumerate(alignment.output_tokens):
        for number, comment in enumerate(token.comments):
            is_prose = last_line(token.space) and not last_line(comment.space)
            if starts_line(comment) and comment.kind != PINNED_LINES and not is_prose:
                old = old_tokens[index].comments[number]
                lines.append(OutputLine(old, comment, alignment))
            if lines and comment.kind == BLOCK_COMMENT and ends_line(comment.text):
                lines[-1].comments.append(comment)
        # Most tokens follow no more than one blank, within a line.
        if index and token.space in ("", " "):
            continue
        if starts_line(token) and token.kind != END_OF_FILE:
            lines.append(OutputLine(old_tokens[index], token, alignment))
    return lines


def arrange(lines: list[OutputLine], statements: list[Statement]) -> None:
    """Gives each line its `parent`, its `level` and its `head`."""
    _find_levels(lines)
    _find_heads(lines, statements)


def add_to_level(
    open_levels: list[list[_Line]], line: _Line, indentation: Callable[[_Line], int]
) -> list[_Line]:
    """Returns the level that `line` joins or opens. The deeper levels are closed."""
    while open_levels and indentation(open_levels[-1][0]) > indentation(line):
        open_levels.pop()
    if not open_levels or indentation(open_levels[-1][0]) < indentation(line):
        open_levels.append([])
    open_levels[-1].append(line)
    return open_levels[-1]


def _find_levels(lines: list[OutputLine]) -> None:
    open_levels: list[list[OutputLine]] = []
    for line in lines:
        line.level = add_to_level(open_levels, line, lambda each: each.width)
        line.parent = open_levels[-2][-1] if len(open_levels) > 1 else None


def _find_heads(lines: list[OutputLine], statements: list[Statement]) -> None:
    # Each statement is the head of the lines inside it, until an inner one takes over.
    begun: list[tuple[OutputLine, Statement]] = []
    count = 0
    for index in range(1, len(lines)):
        offset = lines[index].source_offset
        while count < len(statements) and statements[count].start < offset:
            if statements[count].end >= offset:
                begun.append((lines[index - 1], statements[count]))
            count += 1
        while begun and begun[-1][1].end < offset:
            begun.pop()
        lines[index].head = begun[-1][0] if begun else None
