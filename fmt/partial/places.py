"""Keeps each comment's place in a mix of source and formatted lines.

A place is read from columns, and a mix may move a comment but not the code that it is
measured against, or the reverse. The comment then follows that code.
"""

from __future__ import annotations

from collections.abc import Iterator

from cst.source.gaps import (
    CLOSING,
    CONTINUING,
    Gap,
    always_leads,
    ends_line,
    last_line,
    line_by_line,
    read_gaps,
    same_column,
)
from cst.source.parsed import Parsed
from cst.tree import Token
from fmt.partial.alignment import Edit, edited
from rules.engine import Margin, Mover, blanks_under
from rules.toolkit.style import Options


def hold_places(parsed: Parsed, mix: str, options: Options) -> str:
    """`mix`, with the comments that would change their place indented anew."""
    tokens = parsed.tokens_of(mix)
    # Anything else that has gone wrong is for the token check to report.
    if not _have_alike_comments(parsed, tokens):
        return mix
    wanted = read_gaps(parsed, parsed.source, parsed.tokens)
    found = read_gaps(parsed, mix, tokens)
    edits: list[Edit] = []
    for index in parsed.commented:
        offset = parsed.tokens[index].offset
        if offset in wanted and offset in found:
            places, gap = wanted[offset].places, found[offset]
            if gap.places != places:
                edits += _moves(tokens[index], places, gap, mix, options)
    return edited(mix, edits)


def _have_alike_comments(parsed: Parsed, tokens: list[Token]) -> bool:
    return len(tokens) == len(parsed.tokens) and all(
        len(tokens[index].comments) == len(parsed.tokens[index].comments)
        for index in parsed.commented
    )


def _moves(
    token: Token, places: list[str], gap: Gap, mix: str, options: Options
) -> Iterator[Edit]:
    """One for each line of comments that must be indented anew."""
    mover = Mover(mix, options)
    trailing, *comment_lines = line_by_line(token.comments)
    if token.text and not ends_line(token.space):
        comment_lines.pop()
    index, column = len(trailing), gap.column
    for comment_line in comment_lines:
        first, last = comment_line[0], comment_line[-1]
        if always_leads(first):
            return
        blanks = last_line(first.space)
        moved = _indentation(blanks, places[index], gap, options)
        if column is not None and places[index] != CONTINUING:
            while same_column(moved, column):
                moved = f"{moved} " if places[index] == CLOSING else moved[:-1]
            column = None
        if moved != blanks:
            tabs = moved.count("\t")
            text = mover.after(
                moved, comment_line, Margin(tabs * options.indent_width, tabs)
            )
            yield Edit(first.offset - len(blanks), last.offset + len(last.text), text)
        index += len(comment_line)


def _indentation(blanks: str, place: str, gap: Gap, options: Options) -> str:
    if place == CONTINUING and gap.column is not None:
        return blanks_under(gap.column)
    if gap.body is None:
        return blanks
    indent = Margin(options.indent_width, 1).text(options)
    return gap.outer + (indent if place == CLOSING else "")
