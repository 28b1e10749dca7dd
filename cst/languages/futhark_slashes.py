"""Tells a `// note`, written out of habit, from Futhark's division operator.

Such a line often parses, as the end of the expression above it, and would be joined
to that.
"""

from __future__ import annotations

from typing import Final

from cst.lexer import Scanner
from cst.lines import indentation_at
from cst.regex import compiled

SLASHES: Final = r"//[-+*/%=!><|&^.]*+"

_LINE_AND_NEXT_WORD: Final = (
    r"([^\r\n]*+)(?:\s*+(?://|--)[^\r\n]*+)*+\s*+([A-Za-z0-9_']*+)"
)
_UNQUALIFIED_NAME: Final = r"(?<![\w'.])[A-Za-z][\w']*+(?!\.\w)"
_STARTERS: Final = frozenset(
    ["def", "entry", "import", "in", "let", "local", "module", "open", "type"]
)


def take_slashes(scanner: Scanner) -> None:
    if scanner.starts_line() and _is_note(scanner):
        raise scanner.error(
            "expected '--' to start a comment, found '//', which divides;"
            " if you mean to divide, join this line to the one above"
        )
    slashes = compiled(SLASHES).match(scanner.source, scanner.position)
    assert slashes is not None
    scanner.take_token("OPERATOR", slashes.end())


def _is_note(scanner: Scanner) -> bool:
    """Whether the line stands where a declaration could, and is set off or is prose."""
    source = scanner.source
    ahead = compiled(_LINE_AND_NEXT_WORD).match(source, scanner.position)
    assert ahead is not None
    column = indentation_at(source, scanner.position)
    is_last = ahead[2] in _STARTERS
    if scanner.space.count(scanner.lines.last_character) > 1:
        return column == 0 or is_last
    is_level = is_last and column == indentation_at(source, ahead.start(2))
    return (column == 0 or is_level) and _has_new_word(ahead[1], scanner)


def _has_new_word(line: str, scanner: Scanner) -> bool:
    words = compiled(_UNQUALIFIED_NAME).findall(line.lstrip("/-").partition("--")[0])
    return not {token.text for token in scanner.tokens}.issuperset(words)
