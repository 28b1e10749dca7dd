"""How many columns a text takes on a screen."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from cst.text.lines import BYTE_ORDER_MARK

# A byte-order mark, and the selector that follows many emoji.
_INVISIBLE: Final = "\ufeff\ufe0f"
# Letters that combine, and symbols whose width differs between versions of Unicode.
_IRREGULAR: Final = [
    (0x1160, 0x11FF),
    (0x2630, 0x268F),
    (0x3164, 0x3164),
    (0x4DC0, 0x4DFF),
    (0xD7B0, 0xD7FF),
    (0xFFA0, 0xFFA0),
    (0x1D300, 0x1D37F),
    (0x1F1E6, 0x1F1FF),
]


def display_width(text: str) -> int:
    if text.isascii():
        return len(text)
    width = 0
    for index in range(len(text)):
        code = ord(text[index])
        width += 1 if 0 < code < 0x80 else _width_of(code)
    return width


@lru_cache(maxsize=4096)
def _width_of(code: int) -> int:
    """As `wcwidth`, which takes longer to load than most runs take in all."""
    from unicodedata import category, east_asian_width

    character = chr(code)
    if character in _INVISIBLE:
        return 0
    if category(character).startswith(("L", "N", "P", "S", "Zs", "Cs")):
        if not any(first <= code <= last for first, last in _IRREGULAR):
            return 2 if east_asian_width(character) in ("W", "F") else 1

    from wcwidth import wcwidth

    # Control characters count as one.
    return abs(wcwidth(character))


def width_with_tabs(line: str, tab_width: int, column: int = 0) -> int:
    """The column, from 0, at which part of a line ends if it starts at `column`."""
    line = line.removeprefix(BYTE_ORDER_MARK)
    if "\t" not in line:
        return column + display_width(line)
    *cells, last = line.split("\t")
    for cell in cells:
        column += display_width(cell)
        column += tab_width - column % tab_width
    return column + display_width(last)
