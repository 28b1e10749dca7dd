"""How many columns a text takes on a screen."""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from cst.positions import BYTE_ORDER_MARK

# Latin, Greek, Cyrillic, punctuation, mathematics and boxes. They are told without
# `wcwidth`, which takes longer to load than most runs take in all.
NARROW: Final = [
    (0x01, 0xAC),
    (0xAE, 0x2FF),
    (0x370, 0x482),
    (0x2010, 0x2027),
    (0x2070, 0x20CF),
    (0x2100, 0x22FF),
    (0x2500, 0x25FC),
    (0x27C0, 0x2AFF),
]


def display_width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum([1 if _is_narrow(ord(c)) else _looked_up(c) for c in text])


def _is_narrow(code: int) -> bool:
    for first, last in NARROW:
        if first <= code <= last:
            return True
    return False


@lru_cache(maxsize=4096)
def _looked_up(character: str) -> int:
    from wcwidth import wcwidth

    # Control characters, and bytes of a legacy code page, count as one.
    return abs(wcwidth(character))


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
