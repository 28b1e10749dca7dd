"""Tells a `// note`, written out of habit, from Futhark's division operator.

Such a line often parses, as the end of the expression above it, and would be joined
to that.
"""

from __future__ import annotations

import re
from typing import Final

from cst.lexer import Scanner
from cst.positions import indentation_at

SLASHES: Final = r"//+(?![-+*/%=!><|&^.])"

_SLASHES: Final = re.compile(SLASHES)
_LINE_AND_NEXT_WORD: Final = re.compile(
    r"([^\r\n]*+)(?:\s*+(?://|--)[^\r\n]*+)*+\s*+([A-Za-z0-9_']*+)"
)
_UNQUALIFIED_NAME: Final = re.compile(r"(?<![\w'.])[A-Za-z][\w']*+(?!\.\w)")
_STARTERS: Final = frozenset(
    ["def", "entry", "import", "in", "let", "local", "module", "open", "type"]
)


def take_slashes(scanner: Scanner) -> None:
    if scanner.starts_line() and _stands_apart(scanner) and _is_prose(scanner):
        raise scanner.error(
            "expected '--' to start a comment, found '//', which divides;"
            " if you mean to divide, indent this line further"
        )
    slashes = _SLASHES.match(scanner.source, scanner.position)
    assert slashes is not None
    scanner.take_token("OPERATOR", slashes.end())


def _stands_apart(scanner: Scanner) -> bool:
    """Whether the line is in the first column, or level with a declaration below."""
    source = scanner.source
    ahead = _LINE_AND_NEXT_WORD.match(source, scanner.position)
    assert ahead is not None
    column = indentation_at(source, scanner.position)
    is_level = column == indentation_at(source, ahead.start(2))
    return column == 0 or (is_level and ahead[2] in _STARTERS)


def _is_prose(scanner: Scanner) -> bool:
    """Whether a blank line is above it, or it has a word that is new to the file."""
    source, start = scanner.source, scanner.position
    if scanner.space.count(scanner.lines.last_character) > 1:
        return True
    ahead = _LINE_AND_NEXT_WORD.match(source, start)
    assert ahead is not None
    words = _UNQUALIFIED_NAME.findall(ahead[1].partition("--")[0])
    return not {token.text for token in scanner.tokens}.issuperset(words)
