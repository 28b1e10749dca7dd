"""Text to tokens. A language describes its lexemes with a `Vocabulary`."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Final, TypeVar, final

from cst.errors import ParseError, error_at
from cst.lexing.lexeme_memo import NO_HANDLER, Lexeme, LexemeMemo, WindowReader
from cst.text.lines import BYTE_ORDER_MARK
from cst.text.regex import compiled
from cst.tree import BLOCK_COMMENT, END_OF_FILE, LINE_COMMENT, Comment, Token

# A character that starts no lexeme. The parser reports it, so errors come in order.
UNKNOWN: Final = "UNKNOWN"

ALPHANUMERICS: Final = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

# Starts the pattern of a string. In a broken string such as `"a\"b\"c`, a new string
# does not open at each `\"`, only to fail at the same place.
OPENING_QUOTE: Final = r'"(?<!\\")'

_NO_LIMIT: Final = 1 << 30

_State = TypeVar("_State")
Handler = Callable[["Scanner"], None]


@final
class Lines:
    """How lines end in one source, to the compilers of C0, Futhark and Leo.

    In a source that has an LF, a lone CR ends no line: it is text inside a comment,
    and a blank elsewhere. In a source without LF, each CR ends a line.
    """

    def __init__(self, last_character: str, rest: str, ending: str) -> None:
        self.last_character = last_character
        # Regular expressions: for the rest of a line, and for the ending after it.
        self.rest = rest
        self.ending = ending

    def end_from(self, source: str, offset: int) -> int:
        """Where `rest` ends, if it starts at `offset`."""
        if self is _ENDED_BY_BARE_LF:
            return source.find("\n", offset) % (len(source) + 1)
        rest = compiled(self.rest).match(source, offset)
        assert rest is not None
        return rest.end()


_ENDED_BY_LF: Final = Lines("\n", r"[^\r\n]*+(?>[\r \t]++[^\r\n]++)*+", r"\r?\n")
# The same for a source without CR, and several times quicker.
_ENDED_BY_BARE_LF: Final = Lines("\n", r".*+", r"\r?\n")
_ENDED_BY_CR: Final = Lines("\r", r"[^\r]*+", r"\r")


def lines_in(source: str) -> Lines:
    if "\r" not in source:
        return _ENDED_BY_BARE_LF
    return _ENDED_BY_LF if "\n" in source else _ENDED_BY_CR


@final
class Vocabulary:
    """The lexemes of one language, or of one mode of it.

    At each position these are tried in order: `handlers`, `patterns`, `symbols`.
    No regular expression here may have a capturing group.

    patterns: a regular expression for each kind. `LINE_COMMENT` and `BLOCK_COMMENT`
        make comments; the first must take all the rest of a plain line.
    symbols: separated by blanks; each is its own kind.
    keywords: matches of `patterns` that are their own kind, such as `if`.
    handlers: for what no regular expression can read, such as a nested comment. Where
        the key matches, the function takes over the scanner.
    following: for a text that has another kind straight after certain characters, that
        kind and those characters. Futhark's `[` is an `INDEX_BRACKET` after a letter.
    blanks: a regular expression for one blank. It must take spaces and tabs.

    The rest is for the cache in `lexeme_memo.py`:

    word_signs: what can continue a word, besides letters, digits and `_`. All modes of
        a language must have the same.
    uncertain: a regular expression for each sort of window whose token or handler
        depends on text outside it. By default all are, and nothing is cached.
    within_line: whether a line end is no blank, as in C0's `//@` lines.

    A pattern that reads far and then fails must not be tried again at each token that
    it passed over: that takes quadratic time. See `OPENING_QUOTE`.
    """

    def __init__(
        self,
        *,
        patterns: Mapping[str, str],
        symbols: str,
        keywords: Iterable[str],
        handlers: Mapping[str, Handler] | None = None,
        following: Mapping[str, tuple[str, str]] | None = None,
        blanks: str = r"[ \t\r\n]",
        word_signs: str = "",
        uncertain: Sequence[str] = ("",),
        within_line: bool = False,
    ) -> None:
        self.keywords = frozenset(keywords)
        self.symbols = frozenset(symbols.split())
        self.patterns = dict(patterns)
        self.handlers = list((handlers or {}).values())
        self._following = dict(following or {})
        self.memo: Final = LexemeMemo(word_signs, uncertain, within_line)
        self._kinds = [""] * len(self.handlers) + [*patterns, UNKNOWN]
        others = "|".join([*_long_symbols(symbols.split()), "(?s:.)"])
        # An empty group after each alternative tells which one matched. It comes last,
        # since `re` quickly skips an alternative only if that starts with a literal.
        groups = [f"(?:{p})()" for p in [*(handlers or {}), *patterns.values(), others]]
        self._pattern = f"({blanks}*+)(?:{'|'.join(groups)})?"
        self._match: Callable[[str, int], re.Match[str] | None] | None = None

    def match(self, source: str, offset: int) -> re.Match[str]:
        """Its groups are the blanks, then an empty one for each handler and kind."""
        if self._match is None:
            self._match = re.compile(self._pattern).match
        match = self._match(source, offset)
        assert match is not None
        return match

    def kind_after(self, before: str, symbol: str) -> str:
        """The kind of a symbol that touches the text `before` it."""
        return self.lexeme(symbol, -1).kind_at(before + symbol, len(before))

    def lexeme(self, text: str, choice: int) -> Lexeme:
        """`choice` counts the handlers and then the patterns, or is -1 for a symbol."""
        if 0 <= choice < len(self.handlers):
            return Lexeme("", text, handler=choice)
        kind = self._kinds[choice]
        if text in self.keywords or (kind == UNKNOWN and text in self.symbols):
            kind = text = sys.intern(text)
        return Lexeme(kind, text, self._following.get(text))


def _long_symbols(symbols: list[str]) -> list[str]:
    """For each first character, a pattern for its longest symbol of several."""
    tails: dict[str, list[str]] = {}
    for symbol in sorted(symbols, key=len, reverse=True):
        if len(symbol) > 1:
            tails.setdefault(symbol[0], []).append(re.escape(symbol[1:]))
    return [f"{re.escape(first)}(?:{'|'.join(rest)})" for first, rest in tails.items()]


@final
class Scanner:
    """One pass over one source. Handlers drive it through its public members.

    `position` is where the next lexeme starts and `space` the blanks just before it.
    A handler changes mode by assigning `vocabulary`. With `remembers` off, the memo
    is not used: tests compare the two.
    """

    def __init__(
        self, source: str, vocabulary: Vocabulary, remembers: bool = True
    ) -> None:
        self._remembers = remembers
        self.source = source
        self.lines = lines_in(source)
        self.vocabulary = vocabulary
        self._reader = WindowReader(source)
        self.tokens = self._reader.tokens
        self.space = BYTE_ORDER_MARK if source.startswith(BYTE_ORDER_MARK) else ""
        self.position = len(self.space)
        self._comments = self._reader.comments
        self._states: dict[object, Any] = {}

    def state(self, kind: Callable[[], _State]) -> _State:
        """This scanner's one instance of a class, for a handler to keep notes in."""
        if kind not in self._states:
            self._states[kind] = kind()
        found: _State = self._states[kind]
        return found

    def take_blanks(self, end: int) -> None:
        self.space += self.source[self.position : end]
        self.position = end

    def take_token(self, kind: str, end: int) -> None:
        """Make a token of the source from `position` to `end`, which may be empty."""
        text = self.source[self.position : end]
        comments = tuple(self._comments)
        self.tokens.append(Token(kind, text, self.space, comments, self.position))
        self._comments.clear()
        self.space = ""
        self.position = end

    def take_comment(self, kind: str, end: int) -> None:
        text = self.source[self.position : end]
        self._comments.append(Comment(kind, text, self.space, self.position))
        self.space = ""
        self.position = end

    def take_line_comment(self) -> None:
        self.take_comment(LINE_COMMENT, self.lines.end_from(self.source, self.position))

    def starts_line(self) -> bool:
        """Whether only blanks stand before `position` on its line."""
        at_start = self.position == len(self.space)
        return at_start or "\n" in self.space or "\r" in self.space

    def rewind_over(self, blanks: str) -> None:
        """Give back the `blanks` that end `space`, to be read with what follows."""
        kept = self.space.rstrip(blanks)
        self.position -= len(self.space) - len(kept)
        self.space = kept

    def error(self, message: str) -> ParseError:
        return error_at(self.source, self.position, message)

    def unclosed(self, what: str, closer: str) -> ParseError:
        return self.error(
            f"expected '{closer}' to close the {what} that opens here,"
            " found the end of the file"
        )

    def run(self) -> list[Token]:
        self.read_up_to(_NO_LIMIT)
        return self.tokens

    def read_up_to(self, count: int) -> bool:
        """Read on until there are about `count` tokens. True at the source's end."""
        reader = self._reader
        while (most := count - len(self.tokens)) > 0:
            if self._remembers and not self.space:
                self.position = reader.read(self.vocabulary.memo, self.position, most)
                if reader.handler != NO_HANDLER:
                    self.take_blanks(reader.handler_at)
                    self.vocabulary.handlers[reader.handler](self)
                    continue
            match = self.vocabulary.match(self.source, self.position)
            blanks: str = match[1]
            self.take_blanks(self.position + len(blanks))
            choice = (match.lastindex or 0) - 2
            if choice < 0:
                self.take_token(END_OF_FILE, self.position)
                return True
            text = self.source[self.position : match.end()]
            self._take(self.vocabulary.lexeme(text, choice))
        return False

    def _take(self, lexeme: Lexeme) -> None:
        source, start = self.source, self.position
        end = start + len(lexeme.text)
        if lexeme.kind not in (UNKNOWN, BLOCK_COMMENT):
            self._reader.teach(self.vocabulary.memo, lexeme, start)
        if lexeme.handler != NO_HANDLER:
            self.vocabulary.handlers[lexeme.handler](self)
        elif lexeme.kind in (LINE_COMMENT, BLOCK_COMMENT):
            self.take_comment(lexeme.kind, end)
        else:
            self.take_token(lexeme.kind_at(source, start), end)


def scan(source: str, vocabulary: Vocabulary) -> list[Token]:
    """All the tokens of `source`. The last is `END_OF_FILE` and has no text."""
    return Scanner(source, vocabulary).run()


@lru_cache(maxsize=4096)
def would_fuse(vocabulary: Vocabulary, before: str, text: str) -> bool:
    """Whether a space between `before` and `text` changes how they are lexed."""
    return _texts(before + text, vocabulary) != _texts(f"{before} {text}", vocabulary)


def _texts(source: str, vocabulary: Vocabulary) -> list[str] | None:
    # The `;` keeps `#if` from being a directive. The last blank completes a window.
    try:
        return [token.text for token in scan(f"; {source} ", vocabulary)]
    except ParseError:
        return None


def block_comment(
    opener: str,
    closer: str,
    *,
    nests: bool,
    unless_before: str = "",
    skipping: Mapping[str, Callable[[str, int], int]] | None = None,
) -> Handler:
    """A handler that reads one comment from `opener` to its `closer`.

    unless_before: an inner opener does not count if this text follows it.
    skipping: for what acts even inside a comment, as Boogie's `#if` does. Where the
        key matches, the function gets the source and that offset, and returns the
        offset at which the comment goes on.
    """
    exception = f"(?!{re.escape(unless_before)})" if unless_before else ""
    ends = [re.escape(closer)] + [re.escape(opener) + exception] * nests
    skips = list((skipping or {}).values())
    landmark = "|".join(ends + [f"({key})" for key in skipping or {}])

    def read(scanner: Scanner) -> None:
        position, depth = scanner.position + len(opener), 1
        end = scanner.source.find(closer, position) + len(closer)
        # Most comments hold nothing but text, and the search below is slow.
        if (
            end > position
            and not skips
            and scanner.source.find(opener, position, end) < 0
        ):
            scanner.take_comment(BLOCK_COMMENT, end)
            return
        while found := compiled(landmark).search(scanner.source, position):
            if found.lastindex:
                position = skips[found.lastindex - 1](scanner.source, found.start())
                continue
            position = found.end()
            depth += -1 if found.group() == closer else 1
            if depth == 0:
                scanner.take_comment(BLOCK_COMMENT, position)
                return
        raise scanner.unclosed("comment", closer)

    return read
