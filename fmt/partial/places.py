"""Keeps each comment's place in a mix of source and formatted lines.

A place is read from columns, and a mix may move a comment but not the code that it is
measured against, or the reverse. The comment then follows that code.
"""

from __future__ import annotations

from collections.abc import Iterator

from cst.gaps import (
    CLOSING,
    CONTINUING,
    Reading,
    always_leads,
    ends_line,
    last_line,
    read_gaps,
    rows_of,
    same_column,
)
from cst.lexer import scan
from cst.syntax import Parsed
from cst.tree import Token
from fmt.partial.alignment import Edit, edited
from rules.engine.columns import blanks_under
from rules.engine.comments import Mover
from rules.engine.margin import Margin
from rules.toolkit.style import Options


def hold_places(parsed: Parsed, mix: str, options: Options) -> str:
    """`mix`, with the comments that would change their place indented anew."""
    wanted = read_gaps(parsed, parsed.source, parsed.tokens)
    if not wanted:
        return mix
    tokens = scan(mix, parsed.vocabulary)
    # Anything else that has gone wrong is for the token check to report.
    if _counts(tokens) != _counts(parsed.tokens):
        return mix
    found = read_gaps(parsed, mix, tokens)
    edits: list[Edit] = []
    for old, new in zip(parsed.tokens, tokens, strict=True):
        if not old.comments or old.offset not in wanted or old.offset not in found:
            continue
        places, reading = wanted[old.offset].places, found[old.offset]
        if reading.places != places:
            edits += _moves(new, places, reading, mix, options)
    return edited(mix, edits)


def _counts(tokens: list[Token]) -> list[int]:
    return [len(token.comments) for token in tokens]


def _moves(
    token: Token, places: list[str], reading: Reading, mix: str, options: Options
) -> Iterator[Edit]:
    """One for each row of comments that must be indented anew."""
    mover = Mover(mix, options)
    trailing, *rows = rows_of(token.comments)
    if token.text and not ends_line(token.space):
        rows.pop()
    index, column = len(trailing), reading.column
    for row in rows:
        first, last = row[0], row[-1]
        if always_leads(first):
            return
        blanks = last_line(first.space)
        moved = _indentation(blanks, places[index], reading, options)
        if column is not None and places[index] != CONTINUING:
            while same_column(moved, column):
                moved = f"{moved} " if places[index] == CLOSING else moved[:-1]
            column = None
        if moved != blanks:
            tabs = moved.count("\t")
            text = mover.after(moved, row, Margin(tabs * options.indent_width, tabs))
            yield Edit(first.offset - len(blanks), last.offset + len(last.text), text)
        index += len(row)


def _indentation(blanks: str, place: str, reading: Reading, options: Options) -> str:
    if place == CONTINUING and reading.column is not None:
        return blanks_under(reading.column)
    if reading.body is None:
        return blanks
    step = Margin(options.indent_width, 1).text(options)
    return reading.outer + (step if place == CLOSING else "")
