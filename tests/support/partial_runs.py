"""Random edits and ranges, and whether one run on part of a file settles it."""

import re
from itertools import accumulate

from cst import ParseError, parse
from cst.text.lines import split_lines
from fmt.api import format_source
from fmt.git.changes import lines_added

_EDITS = [
    lambda line: re.sub(r"\b(\d+)\b", r"\g<1>7", line, count=1),
    lambda line: re.sub(r"\b([a-z]\w*)(?= *(?::|=[^=]))", r"\1_x", line, count=1),
    lambda line: re.sub(r"(?<=\w) (?=\W)", "", line),
    lambda line: re.sub(r"(?<=\S) {2,}", " ", line),
    lambda line: line.replace(", ", ",\n", 1),
    lambda line: line.lstrip(" \t"),
    lambda line: " " + line,
    lambda line: line * 2,
    lambda line: line.replace("\n", " \n"),
    lambda line: line.replace("\n", "\n\n"),
]


def edited(text, language, chance):
    """`text` with a few edits that a programmer might make, if it then still parses."""
    lines = text.splitlines(keepends=True)
    for _ in range(chance.randint(1, 4) if lines else 0):
        first, edit = chance.randrange(len(lines)), chance.choice(_EDITS)
        for number in range(
            first, min(first + chance.choice([1, 1, 2, 5]), len(lines))
        ):
            lines[number] = edit(lines[number])
    try:
        parse("".join(lines), language)
    except ParseError:
        return None
    return "".join(lines)


def runs_since(base, text, language, settings):
    """What `--since` makes of `text`, and what it then makes of that.

    Of two equal lines, git may blame the one before formatting and the other after. So
    the second run leaves out a line that the first neither selected nor changed.
    """
    selected = _lines_since(base, text)
    once = _run(text, language, settings, selected)
    passed_over = {
        line for n, line in enumerate(_placed_lines(text), 1) if n not in selected
    }
    lines = _placed_lines(once)
    again = [n for n in _lines_since(base, once) if lines[n - 1] not in passed_over]
    return once, _run(once, language, settings, again)


def runs_on_lines(text, language, settings, first, last):
    """What `--lines` makes of `text`, and then of the lines that hold the same code."""
    once = _run(text, language, settings, range(first, last + 1))
    before, after = _code_up_to_each_line(text), _code_up_to_each_line(once)
    start, end = before[first - 1], before[min(last, len(before) - 1)]
    same = [n for n in range(1, len(after)) if after[n] > start and after[n - 1] < end]
    again = range(same[0], same[-1] + 1) if same and start < end else []
    return once, _run(once, language, settings, again)


def _run(text, language, settings, numbers):
    lines = [(number, number) for number in numbers]
    return format_source(text, language, settings, lines, warns=False).text


def _lines_since(base, text):
    [ranges] = lines_added([[t.encode(errors="surrogatepass") for t in (base, text)]])
    return [number for first, last in ranges for number in range(first, last + 1)]


def _placed_lines(text):
    """Each line, with the amount of code before it, which no layout changes."""
    return list(zip(_code_up_to_each_line(text), split_lines(text), strict=False))


def _code_up_to_each_line(text):
    lines = split_lines(text)
    return [0, *accumulate(len(re.sub(r"[\s@]", "", line)) for line in lines)]
