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

A line comment is found by its window too, and then runs to the end of its line. So is
the handler for an opener such as `/*`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import Final, final

from cst.native import i64
from cst.tree import LINE_COMMENT, Comment, Token

# The text is translated to one byte a character, its *code*, so that a comparison tells
# a character's class. Each constant is the first code of a class. `_LETTER` includes
# `_` and the `word_signs`. A character outside ASCII gets the code of `?`.
_BLANK: Final = 0
_LINE_END: Final = 2
_LINE_FEED: Final = 3
_SIGN: Final = 4
_DIGIT: Final = 68
_LETTER: Final = 78
_CODE_COUNT: Final = 144
# Follows the last code. The first byte ends a run of blanks, the second any other run.
_END: Final = bytes([_DIGIT - 1, _LINE_END])

# The codes of a window this short, read as the digits of a number, fit in 63 bits.
_LONGEST_NUMBERED: Final = 8
_SLOT_COUNT: Final = 8191

NO_HANDLER: Final = -1

_QUOTES: Final = ('"', "'")
_LONGEST_WORD: Final = 64
_LONGEST_RUN_OF_SIGNS: Final = 4
_LONGEST_COMMENT: Final = 1000
_MAX_WINDOWS: Final = 50_000
# The usual spaces before a line's first token, by their length.
_NEW_LINES: Final = ["\n" + " " * count for count in range(32)]
_PORTION: Final = 1 << 20


@final
class Lexeme:
    """A text and its kind, or else the index of the `handler` that reads it.

    For `following`, see `Vocabulary`.
    """

    __slots__ = (
        "following",
        "handler",
        "is_line_comment",
        "is_plain",
        "kind",
        "length",
        "text",
        "window_number",
    )

    def __init__(
        self,
        kind: str,
        text: str,
        following: tuple[str, str] | None = None,
        handler: int = NO_HANDLER,
    ) -> None:
        self.kind: Final = kind
        self.text: Final = text
        self.length: Final[i64] = len(text)
        self.following: Final = following
        self.handler: Final = handler
        self.is_line_comment: Final = kind == LINE_COMMENT
        self.is_plain: Final = handler == NO_HANDLER and not (
            following or self.is_line_comment
        )
        self.window_number: i64 = 0

    def kind_at(self, source: str, offset: int) -> str:
        if self.following is not None:
            kind, characters = self.following
            if offset and source[offset - 1] in characters:
                return kind
        return self.kind


_NOTHING: Final = Lexeme("", "")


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
        # Short windows are here too, where a look-up needs no slice of the text.
        self.by_number = [_NOTHING] * _SLOT_COUNT

    def is_uncertain(self, window: str) -> bool:
        if self._any_uncertain is None:
            self._any_uncertain = re.compile("|".join(self.uncertain) or "(?!)")
        return self._any_uncertain.match(window) is not None

    def forget(self) -> None:
        self._any_uncertain = None
        self.by_window.clear()
        self.by_number = [_NOTHING] * _SLOT_COUNT

    def learn(self, window: str, lexeme: Lexeme) -> None:
        if len(self.by_window) > _MAX_WINDOWS:
            self.forget()
        self.by_window[window] = lexeme

    def find(self, window: str, number: i64) -> Lexeme:
        """The window's lexeme or `_NOTHING`. Next time, `by_number` may have it."""
        lexeme = self.by_window.get(window, _NOTHING)
        if len(window) <= _LONGEST_NUMBERED and lexeme is not _NOTHING:
            if window.isascii() and "?" not in window:
                lexeme.window_number = number
                self.by_number[number % _SLOT_COUNT] = lexeme
        return lexeme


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
        self._long_spaces: Final[dict[str, str]] = {}
        # The last window that the memo lacked, and its offset.
        self._missed = ""
        self._missed_at: i64 = -1
        # The handler for which `read` stopped, if it did, and where that is to start.
        self.handler = NO_HANDLER
        self.handler_at: i64 = -1

    def read(self, memo: LexemeMemo, offset: i64, most: i64) -> i64:
        """Add at `most` so many lexemes, while `memo` has them. Return their end."""
        if not 0 <= offset - self._portion_start < len(self._portion):
            self._start_portion(offset, memo.table)
        portion, codes, base = self._portion, self._codes, self._portion_start
        by_number, first_visible = memo.by_number, memo.first_visible
        tokens, comments = self.tokens, self.comments
        self.handler = NO_HANDLER
        position = offset - base
        while most:
            most -= 1
            start = position
            first: i64 = codes[start]
            blanks: i64 = 0  # The sum of their codes, in which spaces do not count.
            while first < first_visible:
                start, blanks = start + 1, blanks + first
                first = codes[start]

            number, end = first, start + 1
            code: i64 = codes[end]
            if first >= _DIGIT:
                limit = start + _LONGEST_WORD
                while code >= _DIGIT and end < limit:
                    number, end = number * _CODE_COUNT + code, end + 1
                    code = codes[end]
            else:
                limit = start + _LONGEST_RUN_OF_SIGNS
                while _SIGN <= code < _DIGIT and end < limit:
                    number, end = number * _CODE_COUNT + code, end + 1
                    code = codes[end]
            if first < _LETTER:
                number, end = number * _CODE_COUNT + code, end + 1

            lexeme = by_number[number % _SLOT_COUNT]
            if lexeme.window_number != number or end - start > _LONGEST_NUMBERED:
                window = portion[start:end]
                lexeme = memo.find(window, number)
                if lexeme is _NOTHING:
                    self._missed, self._missed_at = window, base + start
                    break

            kind = lexeme.kind
            if not lexeme.is_plain:
                if lexeme.handler != NO_HANDLER:
                    self.handler, self.handler_at = lexeme.handler, base + start
                    break
                if lexeme.is_line_comment:
                    if not (text := self._plain_line(start)):
                        break
                    space = self._space(position, start, blanks)
                    comments.append(Comment(kind, text, space, base + start))
                    position = start + len(text)
                    continue
                kind = lexeme.kind_at(self._source, base + start)
            if start == position:
                space = ""
            elif start == position + 1 and blanks == _BLANK:
                space = " "
            else:
                space = self._space(position, start, blanks)
            if comments:
                owned = tuple(comments)
                tokens.append(Token(kind, lexeme.text, space, owned, base + start))
                comments.clear()
            else:
                tokens.append(Token(kind, lexeme.text, space, (), base + start))
            position = start + lexeme.length
        return base + position

    def _space(self, start: i64, end: i64, sum_of_codes: i64) -> str:
        """Equal indentations share a string, since they are most of a deep text."""
        if sum_of_codes == _LINE_FEED and self._codes[start] == _LINE_FEED:
            if end - start <= len(_NEW_LINES):
                return _NEW_LINES[end - start - 1]
        space = self._portion[start:end]
        if end - start > len(_NEW_LINES):
            return self._long_spaces.setdefault(space, space)
        return space

    def _plain_line(self, start: i64) -> str:
        """The rest of the line, or "" if languages may differ on where it ends."""
        end = self._portion.find("\n", start, start + _LONGEST_COMMENT)
        line = self._portion[start:end].removesuffix("\r") if end >= 0 else ""
        is_plain = "\r" not in line if line.isascii() else line.isprintable()
        return line if is_plain else ""

    def _start_portion(self, start: i64, table: bytes) -> None:
        end = self._source.find("\n", start + _PORTION) + 1 or len(self._source)
        self._portion_start, self._portion = start, self._source[start:end]
        self._codes = self._portion.encode("ascii", "replace").translate(table) + _END

    def teach(self, memo: LexemeMemo, lexeme: Lexeme, offset: i64) -> None:
        """Cache the lexeme at `offset`, if its window was missed and decides it."""
        window = self._missed
        if offset != self._missed_at or window.startswith(_QUOTES):
            return
        is_word = self._codes[offset - self._portion_start] >= _LETTER
        longest = len(window) if is_word else len(window) - 1
        if lexeme.length > longest and not lexeme.is_line_comment:
            return
        if len(window) < _LONGEST_WORD and not memo.is_uncertain(window):
            memo.learn(window, lexeme)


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
