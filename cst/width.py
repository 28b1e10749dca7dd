"""How many columns a text takes on a screen."""

from __future__ import annotations

from cst.positions import BYTE_ORDER_MARK


def display_width(text: str) -> int:
    if text.isascii():
        return len(text)

    from wcwidth import wcwidth

    # Control characters, and bytes of a legacy code page, count as one.
    return sum([abs(wcwidth(character)) for character in text])


def width_with_tabs(line: str, tab_width: int) -> int:
    """The column, from 0, at which the start of a line ends."""
    line = line.removeprefix(BYTE_ORDER_MARK)
    if "\t" not in line:
        return display_width(line)
    *cells, last = line.split("\t")
    column = 0
    for cell in cells:
        column += display_width(cell)
        column += tab_width - column % tab_width
    return column + display_width(last)
