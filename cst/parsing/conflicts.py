"""The markers that a merge leaves. In Futhark they are operators, and may parse."""

from __future__ import annotations

import re
from typing import Final

from cst.errors import ParseError, error_at
from cst.text.lines import BYTE_ORDER_MARK
from cst.tree import Token, index_from

_SIGNS: Final = ("<" * 7, "=" * 7, ">" * 7, "|" * 7)
_MARKER: Final = r"(?<![^\r\n\ufeff])(?:([<>|])\1{6,}+(?![^ \r\n])|={7,}+(?![^\r\n]))"
_MESSAGE: Final = (
    "expected code, found a merge-conflict marker;"
    " keep the lines that you want, and delete the markers"
)


def conflict_in(source: str, tokens: list[Token] | None) -> ParseError | None:
    """The error for a marker outside comments and strings, or any without `tokens`."""
    if not [sign for sign in _SIGNS if sign in source and _starts_a_line(sign, source)]:
        return None
    opening = None
    for marker in re.finditer(_MARKER, source):
        if marker[1] == "<":
            opening = marker
        if tokens is None:
            # Alone, a row of `=` is more likely to underline a title.
            is_live = marker[1] is not None
        else:
            is_live = _starts_a_token(marker.start(), tokens)
        if is_live:
            return error_at(source, (opening or marker).start(), _MESSAGE)
        if marker[1] == ">":
            opening = None
    return None


def _starts_a_line(sign: str, source: str) -> bool:
    """Far quicker than the regular expression, on a file with rules in its comments."""
    is_first = source.startswith((sign, BYTE_ORDER_MARK + sign))
    return is_first or f"\n{sign}" in source or f"\r{sign}" in source


def _starts_a_token(offset: int, tokens: list[Token]) -> bool:
    index = index_from(tokens, offset)
    return index < len(tokens) and tokens[index].offset == offset
