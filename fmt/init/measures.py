"""What `--init` counts in one file."""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from cst.errors import ParseError
from cst.text.lines import line_starts, split_lines, with_line_feeds
from cst.text.width import width_with_tabs
from cst.tree import index_from
from fmt.api import format_source, unchecked_layout
from fmt.command.job import failure_from
from fmt.encoding import NotSourceError, decode, encode
from fmt.exceptions import InternalError
from fmt.files.discovery import Source
from fmt.files.reading import read_file
from fmt.reports.diff import count_changed_lines, count_joined_lines
from fmt.reports.outcome import Outcome
from fmt.settings import RANGES, Settings

# The indentation and the text of a line that does not start with a comment.
_CODE_LINE = re.compile(r"^([ \t]*)((?!\*|/[/*]|--)\S.*)", re.MULTILINE)
# A block follows a brace, and the body of a Futhark definition follows `=`.
_BLOCK_STARTS = ("{", " =")
_FAILURES = (OSError, NotSourceError, ParseError, InternalError)


class LineCounts(NamedTuple):
    """What formatting does to one file, in lines."""

    removed: int
    joined: int


def text_of(source: Source) -> str:
    """The text is empty for a file that cannot be read."""
    try:
        return decode(read_file(source.path)).text
    except (OSError, NotSourceError):
        return ""


def line_count(text: str) -> int:
    lines = split_lines(text)
    return len(lines) - (not lines[-1])


def block_indents(text: str) -> Counter[str]:
    """How many blocks are indented by each run of spaces, and how many by a tab."""
    found: Counter[str] = Counter()
    lines = _CODE_LINE.findall(with_line_feeds(text))
    for (outer, head), (inner, _) in pairwise(lines):
        if head.rstrip().endswith(_BLOCK_STARTS) and inner.startswith(outer):
            if step := inner.removeprefix(outer):
                found["\t" if "\t" in step else step] += 1
    return found


def spaced_widths(settings: Settings, source: Source) -> Counter[int] | Outcome:
    """How many lines of code have each width, once only their spacing is formatted.

    A comment at the end of a line does not count, since no width would move it.
    """
    unlimited = RANGES["line_width"][1]
    settings = settings._replace(line_breaks="keep", line_width=unlimited)
    try:
        text = decode(read_file(source.path)).text
        output, tokens = unchecked_layout(text, source.language, settings)
    except _FAILURES as error:
        return failure_from(error)
    widths: Counter[int] = Counter()
    for start, end in pairwise([*line_starts(output), len(output)]):
        last = tokens[max(index_from(tokens, end) - 1, 0)]
        if start <= last.offset < end:
            code = output[start : min(last.offset + len(last.text), end)].rstrip()
            widths[width_with_tabs(code, settings.indent_width or 1)] += 1
    return widths


def change_under(settings: Settings, source: Source) -> LineCounts | Outcome:
    try:
        text = decode(read_file(source.path)).text
        output = format_source(text, source.language, settings, warns=False).text
    except _FAILURES as error:
        return failure_from(error)
    old, new = encode(text), encode(output)
    return LineCounts(count_changed_lines(old, new), count_joined_lines(old, new))
