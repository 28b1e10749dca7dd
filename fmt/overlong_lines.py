"""Warns of the lines that formatting pushes past the width and cannot break."""

from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter
from typing import Final

from cst.lexing.lexer import lines_in
from cst.source.parsed import Parsed
from cst.text.lines import BYTE_ORDER_MARK, count_line_ends, line_starts
from cst.text.width import width_with_tabs
from cst.tree import Token, index_from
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
    for start, last, columns in overlong:
        offset = _in_source(last, parsed, output)
        index = bisect_right(starts, offset) - 1
        if index < 0 or offset > before[index][1]:
            advice = _advice(parsed.tokens_of(output), output, start, last, options)
            message = (
                f"formatting makes this line {columns} columns wide, past the width of"
                f" {width}; {advice}"
            )
            yield offset, message


def _advice(
    tokens: list[Token], output: str, start: int, last: int, options: Options
) -> str:
    """For the line from `start` to `last`. A mere line break would be undone."""
    line = tokens[index_from(tokens, start) : index_from(tokens, last + 1)]
    if not line:
        return "shorten the comment, or wrap it"
    code = "".join([token.space + token.text for token in line[1:]])
    code = output[start : line[0].offset] + line[0].text + code
    if width_with_tabs(code, tab_width_of(options)) <= options.line_width:
        return "move its comment to a line of its own, or shorten the comment"
    if any(token.text == "//@" for token in line):
        return "split the annotation into several, or write it between /*@ and @*/"
    return "it cannot be broken, so shorten its longest name or string"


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
