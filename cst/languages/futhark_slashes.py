"""Tells a `// note`, written out of habit, from Futhark's division operator.

Such a line often parses, as the end of the expression above it, and would be joined
to that.
"""

from __future__ import annotations

from typing import Final

from cst.lexing.lexer import Scanner
from cst.text.lines import indentation_at
from cst.text.regex import compiled

SLASHES: Final = r"//[-+*/%=!><|&^.]*+"

_REST_OF_LINE: Final = r"[^\r\n]*+"
_NEXT_WORD: Final = rf"(?>\s*+(?://|--){_REST_OF_LINE})*+\s*+([A-Za-z0-9_']*+)"
_UNQUALIFIED_NAME: Final = r"(?<![\w'.])[A-Za-z][\w']*+(?!\.\w)"
_STARTERS: Final = frozenset(
    ["def", "entry", "import", "in", "let", "local", "module", "open", "type"]
)


def take_slashes(scanner: Scanner) -> None:
    if scanner.starts_line() and scanner.state(_NoteFinder).is_note(scanner):
        raise scanner.error(
            "expected '--' to start a comment, found '//', which divides;"
            " if you mean to divide, join this line to the one above"
        )
    slashes = compiled(SLASHES).match(scanner.source, scanner.position)
    assert slashes is not None
    scanner.take_token("OPERATOR", slashes.end())


class _NoteFinder:
    """Keeps what it has read of a source, so as not to read it at each `//` line."""

    def __init__(self) -> None:
        # The first word below the present run of `//` and `--` lines.
        self._next_word = ""
        self._next_offset = -1
        self._next_indentation = 0
        # The texts of the first `_token_count` tokens.
        self._seen: set[str] = set()
        self._token_count = 0

    def is_note(self, scanner: Scanner) -> bool:
        """Whether the line is set off or is prose, where a declaration could stand."""
        source, position = scanner.source, scanner.position
        if position > self._next_offset:
            ahead = compiled(_NEXT_WORD).match(source, position)
            assert ahead is not None
            self._next_word, self._next_offset = ahead[1], ahead.start(1)
            self._next_indentation = indentation_at(source, self._next_offset)
        column = indentation_at(source, position)
        is_last = self._next_word in _STARTERS
        if scanner.space.count(scanner.lines.last_character) > 1:
            return column == 0 or is_last
        is_level = is_last and column == self._next_indentation
        return (column == 0 or is_level) and self._has_new_word(scanner)

    def _has_new_word(self, scanner: Scanner) -> bool:
        """Whether the line names something that the code above it does not."""
        self._seen.update([token.text for token in scanner.tokens[self._token_count :]])
        self._token_count = len(scanner.tokens)
        line = compiled(_REST_OF_LINE).match(scanner.source, scanner.position)
        assert line is not None
        code = line[0].lstrip("/-").partition("--")[0]
        return not self._seen.issuperset(compiled(_UNQUALIFIED_NAME).findall(code))
