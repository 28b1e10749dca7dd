"""A cache of lexemes, which spares most tokens the regular expression.

Its key is a *window*: a little text that starts with the lexeme, and is long enough to
decide it.

    source          window      lexeme
    count+1         count       count       from a letter, the whole word
    10;             10;         10          from a digit, the word and one character
    <=>x            <=>x        <=          from a sign, a run of signs and one more

A few windows do not decide: in Dafny `!i` may start `!in` or `!isEmpty`. A vocabulary
lists those as `uncertain`, and they are never cached. One that is left out makes a
token depend on the file that was read before.

A line comment is found by its window too, and then runs to the end of its line.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import Final, TypeAlias, final

from cst.native import i64
from cst.text.regex import compiled
from cst.tree import LINE_COMMENT, Comment, Token

# The text is translated to one byte a character, its *code*, so that a comparison tells
# a character's class. Each constant is the first code of a class. `_LETTER` includes
# `_` and the `word_signs`. A character outside ASCII gets the code of `?`.
_BLANK: Final = 0
_LINE_END: Final = 2
_SIGN: Final = 4
_DIGIT: Final = 68
_LETTER: Final = 78
_CODE_COUNT: Final = 144
# Follows the last code. The first byte ends a run of blanks, the second any other run.
_END: Final = bytes([_DIGIT - 1, _LINE_END])

_QUOTES: Final = ('"', "'")
_LONGEST_WORD: Final = 64
_LONGEST_RUN_OF_SIGNS: Final = 4
_LONGEST_COMMENT: Final = 1000
_MAX_WINDOWS: Final = 50_000
_LONGEST_UNSHARED_SPACE: Final = 16
_PORTION: Final = 1 << 20


@final
class Lexeme:
    """A text and its kind. For `touching` and `following`, see `Vocabulary`."""

    __slots__ = (
        "following",
        "is_line_comment",
        "kind",
        "length",
        "text",
        "touching",
        "varies",
    )

    def __init__(
        self,
        kind: str,
        text: str,
        touching: list[tuple[str, str]] | None,
        following: tuple[str, str] | None,
    ) -> None:
        self.kind: Final = kind
        self.text: Final = text
        self.length: Final[i64] = len(text)
        self.touching: Final = touching
        self.following: Final = following
        self.is_line_comment: Final = kind == LINE_COMMENT
        self.varies: Final = touching is not None or following is not None

    def kind_at(self, source: str, offset: int) -> str:
        if self.following is not None:
            kind, characters = self.following
            if offset and source[offset - 1] in characters:
                return kind
        if self.touching is not None:
            for kind, pattern in self.touching:
                if compiled(pattern).match(source, offset):
                    return kind
        return self.kind


# A trie indexed by character code, whose leaves are lexemes.
_Trie: TypeAlias = "list[_Trie | Lexeme | None]"


@final
class LexemeMemo:
    """The cache of one vocabulary. The arguments are as for `Vocabulary`."""

    def __init__(
        self, word_signs: str, uncertain: Sequence[str], within_line: bool
    ) -> None:
        self.table: Final = _table(word_signs)
        self.uncertain = uncertain
        self._any_uncertain: re.Pattern[str] | None = None
        # Characters below this code are skipped before a window.
        self.first_visible: Final[i64] = _LINE_END if within_line else _SIGN
        self.by_window: Final[dict[str, Lexeme]] = {}
        # Windows of signs are here too, where a look-up needs no slice of the text.
        self.by_codes: _Trie = [None] * _CODE_COUNT

    def is_uncertain(self, window: str) -> bool:
        if self._any_uncertain is None:
            self._any_uncertain = re.compile("|".join(self.uncertain) or "(?!)")
        return self._any_uncertain.match(window) is not None

    def forget(self) -> None:
        self._any_uncertain = None
        self.by_window.clear()
        self.by_codes = [None] * _CODE_COUNT

    def learn(self, window: str, lexeme: Lexeme) -> None:
        if len(self.by_window) > _MAX_WINDOWS:
            self.forget()
        self.by_window[window] = lexeme

    def learn_codes(self, codes: bytes, lexeme: Lexeme) -> None:
        trie = self.by_codes
        for code in codes[:-1]:
            branch = trie[code]
            if not isinstance(branch, list):
                branch = trie[code] = [None] * _CODE_COUNT
            trie = branch
        trie[codes[-1]] = lexeme


@final
class WindowReader:
    """Makes the tokens of one source from a memo, and adds to the memo what it lacked.

    It works on a portion of whole lines at a time, so as not to copy a huge source.
    """

    def __init__(self, source: str) -> None:
        self._source: Final = source
        self.tokens: Final[list[Token]] = []
        # The comments since the last token, which the next token will own.
        self.comments: Final[list[Comment]] = []
        self._portion = ""
        self._codes = b""
        self._portion_start: i64 = -1
        # Equal indentations share a string, since they are most of a deep text.
        self._margins: Final[dict[str, str]] = {}
        # The last window that the memo lacked, and its offset.
        self._missed = ""
        self._missed_at: i64 = -1

    def read(self, memo: LexemeMemo, offset: i64, most: i64) -> i64:
        """Add at `most` so many lexemes, while `memo` has them. Return their end."""
        if not 0 <= offset - self._portion_start < len(self._portion):
            self._start_portion(offset, memo.table)
        portion, codes, base = self._portion, self._codes, self._portion_start
        by_window, first_visible = memo.by_window, memo.first_visible
        tokens, comments = self.tokens, self.comments
        position = offset - base
        while most:
            most -= 1
            start = position
            while (first := codes[start]) < first_visible:
                start += 1
            end = start + 1
            lexeme: _Trie | Lexeme | None
            if first >= _LETTER:
                limit = start + _LONGEST_WORD
                while codes[end] >= _DIGIT and end < limit:
                    end += 1
                lexeme = by_window.get(portion[start:end])
            else:
                lexeme = memo.by_codes[first]
                while type(lexeme) is list:
                    lexeme = lexeme[codes[end]]
                    end += 1
            if type(lexeme) is not Lexeme:
                window = self._window_at(start)
                if (lexeme := by_window.get(window)) is None:
                    self._missed, self._missed_at = window, base + start
                    return base + position

            kind, text = lexeme.kind, lexeme.text
            if lexeme.is_line_comment:
                if not (text := self._plain_line(start)):
                    return base + position
                comments.append(
                    Comment(kind, text, portion[position:start], base + start)
                )
                position = start + len(text)
                continue
            if lexeme.varies:
                kind = lexeme.kind_at(self._source, base + start)
            if comments:
                space = self._space(position, start)
                tokens.append(Token(kind, text, space, tuple(comments), base + start))
                comments.clear()
            else:
                if start == position:
                    space = ""
                elif start == position + 1 and codes[position] == _BLANK:
                    space = " "
                else:
                    space = self._space(position, start)
                tokens.append(Token(kind, text, space, (), base + start))
            position = start + lexeme.length
        return base + position

    def _space(self, start: i64, end: i64) -> str:
        space = self._portion[start:end]
        if end - start > _LONGEST_UNSHARED_SPACE:
            return self._margins.setdefault(space, space)
        return space

    def _plain_line(self, start: i64) -> str:
        """The rest of the line, or "" if languages may differ on where it ends."""
        end = self._portion.find("\n", start, start + _LONGEST_COMMENT)
        line = self._portion[start:end].removesuffix("\r") if end >= 0 else ""
        return line if line.isascii() and "\r" not in line else ""

    def _start_portion(self, start: i64, table: bytes) -> None:
        end = self._source.find("\n", start + _PORTION) + 1 or len(self._source)
        self._portion_start, self._portion = start, self._source[start:end]
        self._codes = self._portion.encode("ascii", "replace").translate(table) + _END

    def _window_at(self, start: i64) -> str:
        codes, end = self._codes, start + 1
        if codes[start] < _DIGIT:
            limit = start + _LONGEST_RUN_OF_SIGNS
            while _SIGN <= codes[end] < _DIGIT and end < limit:
                end += 1
        else:
            limit = start + _LONGEST_WORD
            while codes[end] >= _DIGIT and end < limit:
                end += 1
        return self._portion[start : end if codes[start] >= _LETTER else end + 1]

    def teach(self, memo: LexemeMemo, lexeme: Lexeme, offset: i64) -> None:
        """Cache the lexeme at `offset`, if its window was missed and decides it."""
        window = self._missed
        if offset != self._missed_at or window.startswith(_QUOTES):
            return
        start = offset - self._portion_start
        first = self._codes[start]
        longest = len(window) if first >= _LETTER else len(window) - 1
        if lexeme.length > longest and not lexeme.is_line_comment:
            return
        if len(window) >= _LONGEST_WORD or memo.is_uncertain(window):
            return
        memo.learn(window, lexeme)
        is_cut_short = start + len(window) == len(self._portion)
        if first < _DIGIT and window.isascii() and not (is_cut_short or "?" in window):
            memo.learn_codes(self._codes[start : start + len(window)], lexeme)


@cache
def _table(word_signs: str) -> bytes:
    """For `bytes.translate`: the code of each character."""
    letters = "abcdefghijklmnopqrstuvwxyz"
    classes = {
        _BLANK: " \t",
        _LINE_END: "\r\n",
        _DIGIT: "0123456789",
        _LETTER: f"{letters}{letters.upper()}_{word_signs}",
    }
    others = "".join(classes.values())
    classes[_SIGN] = "".join([chr(n) for n in range(128) if chr(n) not in others])
    table = bytearray(256)
    for first, characters in classes.items():
        for code, character in enumerate(characters, first):
            table[ord(character)] = code
    return bytes(table)
