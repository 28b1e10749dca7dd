"""Text to tokens. A language describes its lexemes with a `Vocabulary`."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Final, final

from cst.errors import ParseError, error_at
from cst.native import i64, mypyc_attr
from cst.positions import BYTE_ORDER_MARK, line_ending_of
from cst.tree import BLOCK_COMMENT, END_OF_FILE, LINE_COMMENT, Comment, Token

# A character that starts no lexeme. The parser reports it, so errors come in order.
UNKNOWN: Final = "UNKNOWN"

_MAX_REMEMBERED_LEXEMES: Final = 50_000

Handler = Callable[["Scanner"], None]

# For a pattern that few sources need: most of a short run is spent compiling them.
compiled: Final[Callable[[str], re.Pattern[str]]] = cache(re.compile)


@final
class Lines:
    """Where the compilers of C0, Futhark and Leo see the lines of one source end.

    To them a lone CR is text in a comment, and elsewhere a blank. So it ends a line
    only in a source that has no LF.
    """

    def __init__(self, last_character: str, rest: str, ending: str) -> None:
        self.last_character = last_character
        # Regular expressions: for the rest of a line, and for the ending after it.
        self.rest = rest
        self.ending = ending


_ENDED_BY_LF: Final = Lines("\n", r"[^\r\n]*+(?:[\r \t]++[^\r\n]++)*+", r"\r?\n")
_ENDED_BY_CR: Final = Lines("\r", r"[^\r]*+", r"\r")


def lines_in(source: str) -> Lines:
    return _ENDED_BY_CR if line_ending_of(source) == "\r" else _ENDED_BY_LF


@final
@mypyc_attr(acyclic=True)
class _Lexeme:
    """A text with the blanks before it. `touching` may overrule its `kind`."""

    __slots__ = ("is_plain", "kind", "space", "text", "touching")

    def __init__(
        self, kind: str, text: str, space: str, touching: Mapping[str, str] | None
    ) -> None:
        self.kind = kind
        self.text = text
        self.space = space
        self.touching = touching
        self.is_plain = touching is None and not _is_comment(kind)

    def kind_at(self, source: str, offset: int) -> str:
        if self.touching is not None:
            for kind, pattern in self.touching.items():
                if compiled(pattern).match(source, offset):
                    return kind
        return self.kind


def _is_comment(kind: str) -> bool:
    return kind in (LINE_COMMENT, BLOCK_COMMENT)


@final
class Vocabulary:
    """The lexemes of one language, or of one mode of it.

    At each position these are tried in order: `handlers`, `patterns`, `symbols`.
    No regular expression here may have a capturing group.

    patterns: a regular expression for each kind. `LINE_COMMENT` and `BLOCK_COMMENT`
        make comments. One text must have one kind, wherever it stands.
    symbols, keywords: separated by blanks; each is its own kind. A keyword is a
        match of one of `patterns`.
    handlers: for what no regular expression can read. Where the key matches, the
        function takes over the scanner.
    touching: for a text whose kind depends on its neighbours, a regular expression
        for each other kind that it can have. It is matched where the text starts.
    common: only for speed, a regular expression that is tried before all others.
        Where it matches, they must match the same text.
    """

    def __init__(
        self,
        *,
        patterns: Mapping[str, str],
        symbols: str,
        keywords: str,
        handlers: Mapping[str, Handler] | None = None,
        touching: Mapping[str, Mapping[str, str]] | None = None,
        blanks: str = r"[ \t\r\n]",
        common: str = "(?!)",
    ) -> None:
        self.literals = frozenset(symbols.split() + keywords.split())
        self.patterns = dict(patterns)
        self.handlers = dict(handlers or {})
        self.common = common
        unhandled = f"(?!{'|'.join(handlers)})" if handlers else ""
        choices = [*patterns.values(), *_long_symbols(symbols.split()), "(?s:.)"]
        self.lexeme = f"{unhandled}(?:{'|'.join(choices)})"
        self.blanks = f"{blanks}*+"
        # With no lexeme it swallows the rest, which ends `findall` at no cost.
        self._piece = rf"({self.blanks}(?:{common}|{self.lexeme}))|(?s:.*)"
        self.touching = dict(touching or {})
        # By the piece of source, so that equal lexemes share their strings.
        self.remembered: dict[str, _Lexeme] = {}

    def pieces(self, source: str, offset: int) -> list[str]:
        """Each lexeme with the blanks before it, then "" at a handler or the end."""
        return compiled(self._piece).findall(source, offset)

    def blanks_at(self, source: str, offset: int) -> str:
        blanks = compiled(self.blanks).match(source, offset)
        assert blanks is not None
        return blanks.group()

    def learn(self, piece: str, source: str, offset: int) -> _Lexeme:
        """Read one of `pieces`, which stands at `offset`."""
        if len(self.remembered) > _MAX_REMEMBERED_LEXEMES:
            self.remembered.clear()
        bare = self.remembered.get(piece.lstrip(" \t\r\n"))
        if bare is None:
            space = self.blanks_at(source, offset)
            text = piece[len(space) :]
            kind = self._kind_of(text, source, offset + len(space))
            if _is_comment(kind):
                return _Lexeme(kind, text, space, None)
            bare = _Lexeme(kind, text, "", self.touching.get(text))
            self.remembered[text] = bare
        space = piece[: len(piece) - len(bare.text)]
        lexeme = _Lexeme(bare.kind, bare.text, space, bare.touching)
        self.remembered[piece] = lexeme
        return lexeme

    def _kind_of(self, text: str, source: str, offset: int) -> str:
        if text in self.literals:
            return text
        for kind, pattern in self.patterns.items():
            if compiled(pattern).match(source, offset):
                return kind
        return UNKNOWN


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
    A handler changes mode by assigning `vocabulary`.
    """

    def __init__(self, source: str, vocabulary: Vocabulary) -> None:
        self.source = source
        self.lines = lines_in(source)
        self.vocabulary = vocabulary
        self.tokens: list[Token] = []
        self.space = BYTE_ORDER_MARK if source.startswith(BYTE_ORDER_MARK) else ""
        self.position = len(self.space)
        self._comments: list[Comment] = []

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
        rest = compiled(self.lines.rest).match(self.source, self.position)
        assert rest is not None
        self.take_comment(LINE_COMMENT, rest.end())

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
        while True:
            self._take_plain_lexemes()
            for pattern, handler in self.vocabulary.handlers.items():
                if compiled(pattern).match(self.source, self.position):
                    handler(self)
                    break
            else:
                self.take_token(END_OF_FILE, self.position)
                return self.tokens

    def _take_plain_lexemes(self) -> None:
        """Advance to the end, or to the first lexeme that needs a handler."""
        source, vocabulary, tokens = self.source, self.vocabulary, self.tokens
        remembered = vocabulary.remembered
        position: i64 = self.position
        carrying = bool(self.space) or bool(self._comments)
        for piece in vocabulary.pieces(source, position):
            lexeme = remembered.get(piece)
            if lexeme is None:
                if not piece:
                    break
                lexeme = vocabulary.learn(piece, source, position)
            start = position + len(lexeme.space)
            position += len(piece)
            if lexeme.is_plain and not carrying:
                tokens.append(Token(lexeme.kind, lexeme.text, lexeme.space, (), start))
                continue
            self.space += lexeme.space
            self.position = start
            carrying = _is_comment(lexeme.kind)
            if carrying:
                self.take_comment(lexeme.kind, position)
            else:
                self.take_token(lexeme.kind_at(source, start), position)
        blanks = vocabulary.blanks_at(source, position)
        self.space += blanks
        self.position = position + len(blanks)


def scan(source: str, vocabulary: Vocabulary) -> list[Token]:
    """All the tokens of `source`. The last is `END_OF_FILE` and has no text."""
    return Scanner(source, vocabulary).run()


@lru_cache(maxsize=4096)
def would_fuse(vocabulary: Vocabulary, before: str, text: str) -> bool:
    """Whether a space between `before` and `text` changes how they are lexed."""
    return _texts(before + text, vocabulary) != _texts(f"{before} {text}", vocabulary)


def _texts(source: str, vocabulary: Vocabulary) -> list[str] | None:
    # The start of a line can have a meaning of its own.
    try:
        return [token.text for token in scan(f"; {source}", vocabulary)]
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
    skipping: for what acts even inside a comment. Where the key matches, the function
        gets the source and that offset, and returns where the comment goes on.
    """
    exception = f"(?!{re.escape(unless_before)})" if unless_before else ""
    ends = [re.escape(closer)] + [re.escape(opener) + exception] * nests
    skips = list((skipping or {}).values())
    landmark = "|".join(ends + [f"({key})" for key in skipping or {}])

    def read(scanner: Scanner) -> None:
        position, depth = scanner.position + len(opener), 1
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
