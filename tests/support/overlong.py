"""Finds the lines that are too long although a break would have helped."""

from collections import defaultdict

from cst.languages import syntax_of
from cst.text.lines import split_lines
from cst.text.positions import Positions
from cst.text.width import display_width
from rules.languages import style_of
from tests.support.scramble import protected_gaps


def overlong_lines(output, language, width):
    """The lines whose code passes `width`, unless no legal break would help.

    Comments do not count. A line is excused only if the language forbids breaking it,
    or if one of its tokens would not fit even alone, one step further in.
    """
    if all(display_width(line) <= width for line in split_lines(output)):
        return []
    parsed, style = syntax_of(language).parse(output), style_of(language)
    positions = Positions(output)
    candidates = defaultdict(list)
    for token in parsed.tokens:
        if token.text:
            candidates[positions.start(token).line].append(token)

    found = []
    protected = None
    for number, tokens in candidates.items():
        line = positions.line_text(number)
        last = tokens[-1]
        code = line[: positions.start(last).column - 1 + len(last.text)]
        if display_width(code) <= width:
            continue
        if protected is None:
            protected = set.union(*protected_gaps(parsed.tree, style))
        margin = len(line) - len(line.lstrip())
        room = width - margin - (style.indent_width if len(tokens) > 1 else 0)
        too_wide = any(display_width(token.text) > room for token in tokens)
        if not too_wide and not protected.issuperset(tokens[1:]):
            found.append((number, line))
    return found
