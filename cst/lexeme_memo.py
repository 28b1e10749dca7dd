"""Lexemes that were read before, found again without the regular expression.

That costs four times as much as finding a lexeme's *window* and looking it up. From a
letter, the window is the whole word. From a digit or a sign, it is the run of their
like and one character more. Nearly every window starts with the same lexeme wherever
it stands, and a language says which do not.
"""

from __future__ import annotations

from functools import cache
from typing import Final, final

from cst.native import i64, mypyc_attr
from cst.regex import compiled

# The classes of characters. A `_LETTER` is any part of a word that is no digit.
_BLANK: Final = 0
_LINE_END: Final = 1
_SIGN: Final = 2
_DIGIT: Final = 3
_LETTER: Final = 4

_QUOTES: Final = ('"', "'")
_LONGEST_WORD: Final = 64
_LONGEST_RUN_OF_SIGNS: Final = 4
_MAX_WINDOWS: Final = 50_000


@final
@mypyc_attr(acyclic=True)
class Lexeme:
    """`touching` has a regular expression for each kind that may overrule `kind`."""

    __slots__ = ("kind", "text", "touching")

    def __init__(
        self, kind: str, text: str, touching: list[tuple[str, str]] | None
    ) -> None:
        self.kind: Final = kind
        self.text: Final = text
        self.touching: Final = touching

    def kind_at(self, source: str, offset: int) -> str:
        if self.touching is not None:
            for kind, pattern in self.touching:
                if compiled(pattern).match(source, offset):
                    return kind
        return self.kind


@final
class LexemeMemo:
    """The arguments are as for `Vocabulary`."""

    def __init__(self, word_signs: str, uncertain: str, spans_lines: bool) -> None:
        self._word_signs = word_signs
        self._uncertain = uncertain
        # Characters up to this class are skipped before a window.
        self.last_blank: Final[i64] = _LINE_END if spans_lines else _BLANK
        self.by_window: Final[dict[str, Lexeme]] = {}

    def classes_of(self, source: str) -> bytes:
        """The class of each character, and of two more at which all runs end."""
        padded = source.encode("ascii", "replace") + b"\0\n"
        return padded.translate(_classes(self._word_signs))

    def learn(self, lexeme: Lexeme, source: str, classes: bytes, start: i64) -> None:
        if source.startswith(_QUOTES, start):
            return
        window = source[start : window_end(classes, start)]
        if classes[start] == _LETTER:
            is_whole = len(window) < _LONGEST_WORD and len(lexeme.text) <= len(window)
        else:
            is_whole = len(lexeme.text) < len(window) < _LONGEST_WORD
        if is_whole and not compiled(self._uncertain).match(window):
            if len(self.by_window) > _MAX_WINDOWS:
                self.by_window.clear()
            self.by_window[window] = lexeme


def window_end(classes: bytes, start: i64) -> i64:
    first: i64 = classes[start]
    end = start + 1
    if first < _DIGIT:
        while classes[end] == _SIGN and end - start < _LONGEST_RUN_OF_SIGNS:
            end += 1
    else:
        while classes[end] >= _DIGIT and end - start < _LONGEST_WORD:
            end += 1
    return end if first == _LETTER else end + 1


@cache
def _classes(word_signs: str) -> bytes:
    """A table for `bytes.translate`."""
    table = bytearray([_SIGN]) * 256
    for characters, class_ in [
        (" \t", _BLANK),
        ("\r\n", _LINE_END),
        ("0123456789", _DIGIT),
        ("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" + word_signs, _LETTER),
    ]:
        for code in characters.encode():
            table[code] = class_
    return bytes(table)
