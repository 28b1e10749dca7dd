"""Finds what the author padded to one column on neighbouring lines.

x       = 0;         1,  20,
heading = 90;       20, 100,
"""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import ends_line
from cst.source.parsed import Parsed
from cst.text.lines import line_before
from cst.text.regex import compiled
from cst.text.width import width_with_tabs
from cst.tree import Token
from rules.engine.core.margin import tab_width_of
from rules.engine.core.notes import Notes
from rules.engine.tables.table_padding import Cell, Table
from rules.toolkit.style import Options, Style

_NUMBER: Final = r"-?\d[\w.]*(?=[ \t]*[,\])}\r\n])"
# What follows these lines up: a type, or an item.
_COLON: Final = ":"
_COMMA: Final = ","


def find_tables(
    parsed: Parsed, style: Style, options: Options, notes: Notes, left_alone: set[int]
) -> list[Table]:
    """Those further left come first."""
    runs = _Finder(parsed, style, tab_width_of(options), left_alone).runs()
    runs.sort(key=lambda run: min([entry.start for entry in run]))
    return [_table(run, notes, style) for run in runs]


def _table(run: list[_Entry], notes: Notes, style: Style) -> Table:
    cells = [Cell(notes.mark(entry.token), entry.start) for entry in run]
    return Table(cells, _slack(run, style), run[0].is_first)


def _slack(run: list[_Entry], style: Style) -> int:
    """The spaces that every line of `run` has to spare, if they are to stay.

    They stay before a closer such as `@*/`, as they would before a comment, and where
    they make a column of numbers just as wide as the widest in its rows.
    """
    spare = max(0, min([len(entry.token.space) for entry in run]) - 1)
    if run[0].token.text in style.closers:
        return spare
    if run[0].is_first or not all(entry.number_width for entry in run):
        return 0
    width = max([entry.number_width for entry in run]) + spare
    return spare if width == max([entry.widest_in_row for entry in run]) else 0


@final
class _Entry:
    """A token that may be in a table. Only entries with one `key` line up.

    `start` and `end` are columns of the source. All but numbers have an `end` of -1.
    """

    def __init__(self, token: Token, key: str, is_padded: bool) -> None:
        self.token = token
        self.key = key
        self.number_width = 0
        self.start = 0
        self.is_padded = is_padded
        self.is_first = False
        self.is_taken = False
        self.widest_in_row = 0

    @property
    def end(self) -> int:
        return self.start + self.number_width if self.number_width else -1


@final
class _SourceLine:
    def __init__(self, entries: list[_Entry]) -> None:
        self.entries = entries
        self._by_start = {e.start: e for e in entries if not e.is_first}
        self._by_end = {e.end: e for e in entries if e.end >= 0}
        if self._by_end:
            widest = max([entry.number_width for entry in entries])
            for entry in entries:
                entry.widest_in_row = widest

    def in_line_with(self, entry: _Entry) -> _Entry | None:
        """The first items of lines share a margin, so only their ends tell."""
        found = None if entry.is_first else self._by_start.get(entry.start)
        found = found or self._by_end.get(entry.end)
        if found is None or found.is_taken or found.key != entry.key:
            return None
        return found if found.is_first == entry.is_first else None


@final
class _Finder:
    """A line is known by its index in `_starts`, which has its first token's."""

    def __init__(
        self, parsed: Parsed, style: Style, tab_width: int, left_alone: set[int]
    ) -> None:
        self._left_alone = left_alone
        self._source = parsed.source
        self._tokens = parsed.tokens
        self._style = style
        self._tab_width = tab_width
        self._starts = [0]
        self._lines: dict[int, _SourceLine] = {}

    def runs(self) -> list[list[_Entry]]:
        found: list[list[_Entry]] = []
        for number in self._padded_lines():
            for entry in self._line(number).entries:
                if not entry.is_taken:
                    entry.is_taken = True
                    above = self._follow(entry, number, -1)
                    run = [*reversed(above), entry, *self._follow(entry, number, 1)]
                    if _is_deliberate(run):
                        found.append(run)
        return found

    def _padded_lines(self) -> list[int]:
        """Those with more than a space between two tokens, or whose row starts with a
        number that may be padded.
        """
        padded: list[int] = []
        for index, token in enumerate(self._tokens):
            space = token.space
            if len(space) == 0:
                continue
            if space == " ":
                if token.kind == "NAME" or not self._opens_row(index):
                    continue
            elif ends_line(space):
                if index:
                    self._starts.append(index)
                if not _starts_number(token):
                    continue
            if not padded or padded[-1] != len(self._starts) - 1:
                padded.append(len(self._starts) - 1)
        self._starts.append(len(self._tokens))
        return padded

    def _opens_row(self, index: int) -> bool:
        previous, token = self._tokens[index - 1], self._tokens[index]
        return previous.text in self._style.openers and _starts_number(token)

    def _follow(self, entry: _Entry, number: int, direction: int) -> list[_Entry]:
        """The entries that line up with `entry` in the lines above, or below."""
        found: list[_Entry] = []
        while 0 <= number + direction < len(self._starts) - 1:
            number += direction
            following = self._line(number).in_line_with(entry)
            if following is None:
                break
            entry, following.is_taken = following, True
            found.append(entry)
        return found

    def _line(self, number: int) -> _SourceLine:
        if number not in self._lines:
            first, end = self._starts[number], self._starts[number + 1]
            self._lines[number] = _SourceLine(self._entries(first, end))
        return self._lines[number]

    def _entries(self, first: int, end: int) -> list[_Entry]:
        offset = self._tokens[first].offset
        if offset in self._left_alone:
            return []
        offset -= len(line_before(self._source, offset))
        entries: list[_Entry] = []
        column = 0
        for index in range(first, end):
            if entry := self._entry(index, index == first):
                passed = self._source[offset : entry.token.offset]
                column = width_with_tabs(passed, self._tab_width, column)
                offset = entry.token.offset
                entry.start = column
                entries.append(entry)
        return entries

    def _entry(self, index: int, starts_line: bool) -> _Entry | None:
        token, previous = self._tokens[index], self._tokens[index - 1]
        is_padded = not starts_line and _is_padding(token.space)
        if token.comments and not starts_line:
            return None
        if token.text in self._style.tabulated and not starts_line:
            return _Entry(token, token.text, is_padded)
        if previous.text == _COLON and not starts_line:
            is_padded = is_padded or _is_padding(previous.space)
            return _Entry(token, _COLON, is_padded)
        opens = previous.text in self._style.openers
        if not (opens or previous.text == _COMMA) or token.text in self._style.closers:
            return None
        entry = _Entry(token, _COMMA, is_padded)
        entry.is_first = opens or starts_line
        if token.kind != "NAME":
            number = compiled(_NUMBER).match(self._source, token.offset)
            entry.number_width = len(number[0]) if number else 0
        return None if entry.is_first and not entry.number_width else entry


def _starts_number(token: Token) -> bool:
    return token.text[:1].isdigit() or token.text == "-"


def _is_padding(space: str) -> bool:
    return space not in ("", " ") and not ends_line(space)


def _is_deliberate(run: list[_Entry]) -> bool:
    if len(run) < 2:
        return False
    if run[0].is_first:
        return any(entry.start != run[0].start for entry in run)
    return any(entry.is_padded for entry in run)
