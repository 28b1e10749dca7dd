"""Warns of the lines that formatting pushes past the width and cannot break."""

from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter
from typing import Final

from cst.lexing.lexer import lines_in
from cst.source.parsed import Parsed
from cst.text.lines import BYTE_ORDER_MARK, count_line_ends, line_starts
from cst.text.width import width_with_tabs
from cst.tree import index_from
from fmt.results import Notice
from rules.engine import tab_width_of
from rules.toolkit.style import Options

_OFFSET: Final = attrgetter("offset")

# An offset in the source, and a message.
_Warning = tuple[int, str]


def overlong_line_warnings(
    parsed: Parsed, output: str, options: Options
) -> list[Notice]:
    found = list(_lines_carried_past_the_width(parsed, output, options))
    if not found:
        return []

    from cst.text.positions import Positions

    positions = Positions(parsed.source)
    return [Notice(*positions.at(offset), message) for offset, message in found]


def _lines_carried_past_the_width(
    parsed: Parsed, output: str, options: Options
) -> Iterator[_Warning]:
    """One for each line whose end was within the width, and no longer is."""
    width, tab_width = options.line_width, tab_width_of(options)
    overlong = _overlong_lines(output, width, tab_width)
    if not overlong:
        return
    before = _overlong_lines(parsed.source, width, tab_width)
    starts = [start for start, _, _ in before]
    for _, last, columns in overlong:
        offset = _in_source(last, parsed, output)
        index = bisect_right(starts, offset) - 1
        if index < 0 or offset > before[index][1]:
            message = (
                f"formatting makes this line {columns} columns wide, past the width of"
                f" {width}, and cannot break it; shorten or split it by hand"
            )
            yield offset, message


def _overlong_lines(
    text: str, width: int, tab_width: int
) -> list[tuple[int, int, int]]:
    """Of each: the offset of its start, that of its last character, and its width."""
    widest_character = max(1 if text.isascii() else 2, tab_width * ("\t" in text))
    surely_within = width // widest_character
    ending = lines_in(text).last_character
    found: list[tuple[int, int, int]] = []
    start = 1 if text.startswith(BYTE_ORDER_MARK) else 0
    while start < len(text):
        end = text.rfind(ending, start, start + surely_within + 1)
        if end < 0:
            end = text.find(ending, start) % (len(text) + 1)
            line = text[start:end].rstrip()
            if (columns := width_with_tabs(line, tab_width)) > width:
                found.append((start, start + len(line) - 1, columns))
        start = end + 1
    return found


def _in_source(last: int, parsed: Parsed, output: str) -> int:
    """The offset in the source of a character that ends a line of the output."""
    tokens = parsed.tokens_of(output)
    index = index_from(tokens, last + 1) - 1
    if index >= 0 and last < tokens[index].offset + len(tokens[index].text):
        return parsed.tokens[index].offset + last - tokens[index].offset
    comments = tokens[index + 1].comments
    number = bisect_right(comments, last, key=_OFFSET) - 1
    if number < 0:
        # Some blanks are not white space, such as the `@` in a C0 annotation's margin.
        return parsed.tokens[index + 1].offset
    old, new = parsed.tokens[index + 1].comments[number], comments[number]
    # A comment of several lines may have moved, but it keeps its lines.
    line = count_line_ends(output[new.offset : last])
    end = [*line_starts(old.text), len(old.text)][line + 1]
    return old.offset + len(old.text[:end].rstrip()) - 1
