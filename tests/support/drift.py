"""How far formatting pushes an author's lines to the right."""

from cst import parse
from cst.text.lines import line_before
from cst.text.width import width_with_tabs

FAR = 12
TAB_WIDTH = 4


def pushed_lines(text, output, language):
    """In both texts, the offset of each line's first token that went `FAR` right.

    A line that was joined to the one above is no longer a line, and does not count.
    """
    before, after = (parse(each, language).tokens() for each in (text, output))
    return [
        (old.offset, new.offset)
        for old, new in zip(before, after, strict=True)
        if "\n" in old.space
        and "\n" in new.space
        and column_of(output, new) - column_of(text, old) >= FAR
    ]


def column_of(text, token):
    return width_with_tabs(line_before(text, token.offset), TAB_WIDTH)
