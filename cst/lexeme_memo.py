"""Lexemes that were read before, found again without the regular expression.

That costs four times as much as finding a lexeme's *window* and looking it up. From a
letter, the window is the whole word. From a digit or a sign, it is the run of their
like and one character more. Nearly every window starts with the same lexeme wherever
it stands, and a language says which do not.
"""

from __future__ import annotations

from functools import cache
from io import BytesIO
from typing import Final, final

from cst.native import i64
from cst.regex import compiled
from cst.tree import Token

# The classes of characters. A `_LETTER` is any part of a word that is no digit.
_BLANK: Final = 0
_LINE_END: Final = 1
_SIGN: Final = 2
_DIGIT: Final = 3
_LETTER: Final = 4
_END: Final = bytes([_SIGN, _LINE_END])

_QUOTES: Final = ('"', "'")
_LONGEST_WORD: Final = 64
_LONGEST_RUN_OF_SIGNS: Final = 4
_MAX_WINDOWS: Final = 50_000
_LONGEST_UNSHARED_SPACE: Final = 16
_PORTION: Final = 1 << 20


@final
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
    """What one vocabulary has learnt. The arguments are as for `Vocabulary`."""

    def __init__(self, word_signs: str, uncertain: str, within_line: bool) -> None:
        self.word_signs: Final = word_signs
        self.uncertain: Final = uncertain
        # Characters up to this class are skipped before a window.
        self.last_blank: Final[i64] = _BLANK if within_line else _LINE_END
        self.by_window: Final[dict[str, Lexeme]] = {}


@final
class WindowReader:
    """Reads one source from memos, and teaches them what they missed."""

    def __init__(self, source: str, word_signs: str) -> None:
        self._source: Final = source
        self._classes: Final = _classes_of(source, _table(word_signs))
        # Equal margins share a string, since they are most of a deeply nested text.
        self._margins: Final[dict[str, str]] = {}
        self._missed = ""
        self._missed_at: i64 = -1

    def read(self, memo: LexemeMemo, position: i64, tokens: list[Token]) -> i64:
        """Add tokens until `memo` misses a window, and return the end of the last."""
        source, classes = self._source, self._classes
        by_window, last_blank = memo.by_window, memo.last_blank
        while True:
            start = position
            while (first := classes[start]) <= last_blank:
                start += 1
            end = start + 1
            if first < _DIGIT:
                while classes[end] == _SIGN and end - start < _LONGEST_RUN_OF_SIGNS:
                    end += 1
            else:
                limit = start + _LONGEST_WORD
                while classes[end] >= _DIGIT and end < limit:
                    end += 1
            window = source[start : end if first == _LETTER else end + 1]
            lexeme = by_window.get(window)
            if lexeme is None:
                self._missed, self._missed_at = window, start
                return position
            kind, text = lexeme.kind, lexeme.text
            if lexeme.touching is not None:
                kind = lexeme.kind_at(source, start)
            space = source[position:start]
            if start - position > _LONGEST_UNSHARED_SPACE:
                space = self._margins.setdefault(space, space)
            tokens.append(Token(kind, text, space, (), start))
            position = start + len(text)

    def teach(self, memo: LexemeMemo, lexeme: Lexeme, start: i64) -> None:
        """`lexeme` stands at `start`, where `read` may just have stopped."""
        window = self._missed
        if start != self._missed_at or window.startswith(_QUOTES):
            return
        if self._classes[start] == _LETTER:
            is_whole = len(lexeme.text) <= len(window) < _LONGEST_WORD
        else:
            is_whole = len(lexeme.text) < len(window) < _LONGEST_WORD
        if is_whole and not compiled(memo.uncertain).match(window):
            if len(memo.by_window) > _MAX_WINDOWS:
                memo.by_window.clear()
            memo.by_window[window] = lexeme


def _classes_of(source: str, table: bytes) -> bytes:
    """That of each character, and two more that end every run."""
    classes = BytesIO()
    for start in range(0, len(source), _PORTION):
        portion = source[start : start + _PORTION].encode("ascii", "replace")
        classes.write(portion.translate(table))
    classes.write(_END)
    return classes.getvalue()


@cache
def _table(word_signs: str) -> bytes:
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
