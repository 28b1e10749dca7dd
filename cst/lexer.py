"""Text to tokens. A language describes its lexemes with a `Vocabulary`."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Final, NamedTuple, final

from cst.errors import ParseError, error_at
from cst.positions import BYTE_ORDER_MARK, line_ending_of
from cst.tree import BLOCK_COMMENT, END_OF_FILE, LINE_COMMENT, Comment, Token

# A character that starts no lexeme. The parser reports it, so errors come in order.
UNKNOWN: Final = "UNKNOWN"

_MAX_REMEMBERED_LEXEMES: Final = 50_000

Handler = Callable[["Scanner"], None]


class Lines(NamedTuple):
    """Where the compilers of C0, Futhark and Leo see the lines of one source end.

    To them a lone CR is text in a comment, and elsewhere a blank. So it ends a line
    only in a source that has no LF.
    """

    last_character: str
    # Regular expressions: for the rest of a line, and for the ending that follows it.
    rest: str
    ending: str


_ENDED_BY_LF: Final = Lines("\n", r"[^\r\n]*+(?:[\r \t]++[^\r\n]++)*+", r"\r?\n")
_ENDED_BY_CR: Final = Lines("\r", r"[^\r]*+", r"\r")


def lines_in(source: str) -> Lines:
    return _ENDED_BY_CR if line_ending_of(source) == "\r" else _ENDED_BY_LF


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
    ) -> None:
        self.literals = frozenset(symbols.split() + keywords.split())
        self.patterns = dict(patterns)
        self.handlers = [(re.compile(p), h) for p, h in (handlers or {}).items()]
        self.touching = {
            text: [(kind, re.compile(pattern)) for kind, pattern in kinds.items()]
            for text, kinds in (touching or {}).items()
        }
        self.remembered: dict[str, tuple[str, str]] = {}
        self._kinds = list(patterns)
        self._classifier = re.compile("|".join(f"({p})" for p in patterns.values()))

        lexeme = "|".join([*patterns.values(), _any_of(symbols.split()), "(?s:.)"])
        # A handler's match swallows the rest, which ends `findall` there at no cost.
        stop = f"(?:{'|'.join(handlers)})(?s:.*)|" if handlers else ""
        self.lexemes = re.compile(rf"({blanks}*+)(?:{stop}({lexeme})|\Z)")

    def kind_of(self, text: str, source: str, offset: int) -> str:
        for kind, pattern in self.touching.get(text, []):
            if pattern.match(source, offset):
                return kind
        if text in self.literals:
            kind = text
        else:
            match = self._classifier.match(source, offset)
            kind = self._kinds[(match.lastindex or 0) - 1] if match else UNKNOWN
        if text not in self.touching and kind not in (LINE_COMMENT, BLOCK_COMMENT):
            if len(self.remembered) > _MAX_REMEMBERED_LEXEMES:
                self.remembered.clear()
            self.remembered[text] = (kind, text)
        return kind


def _any_of(symbols: list[str]) -> str:
    """A pattern for the longest of `symbols`, which tests each first character once."""
    tails: dict[str, list[str]] = {}
    for symbol in sorted(symbols, key=len, reverse=True):
        tails.setdefault(symbol[0], []).append(re.escape(symbol[1:]))
    alone = "".join(re.escape(first) for first, rest in tails.items() if rest == [""])
    choices = [f"[{alone}]"] if alone else []
    for first, rest in tails.items():
        if rest != [""]:
            choices.append(f"{re.escape(first)}(?:{'|'.join(rest)})")
    return "|".join(choices)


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
        rest = re.compile(self.lines.rest).match(self.source, self.position)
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
            for pattern, handler in self.vocabulary.handlers:
                if pattern.match(self.source, self.position):
                    handler(self)
                    break
            else:
                self.take_token(END_OF_FILE, self.position)
                return self.tokens

    def _take_plain_lexemes(self) -> None:
        """Advance to the end, or to the first lexeme that needs a handler."""
        vocabulary, tokens = self.vocabulary, self.tokens
        remembered = vocabulary.remembered
        position = self.position
        carrying = bool(self.space or self._comments)
        found: list[tuple[str, str]] = vocabulary.lexemes.findall(self.source, position)
        for space, text in found:
            position += len(space)
            known = remembered.get(text)
            if known is not None and not carrying:
                # Equal lexemes share one string.
                tokens.append(Token(known[0], known[1], space, (), position))
                position += len(text)
                continue
            self.space += space
            self.position = position
            if not text:
                return
            kind = vocabulary.kind_of(text, self.source, position)
            position += len(text)
            carrying = kind in (LINE_COMMENT, BLOCK_COMMENT)
            if carrying:
                self.take_comment(kind, position)
            else:
                self.take_token(kind, position)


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
    landmark = re.compile("|".join(ends + [f"({key})" for key in skipping or {}]))

    def read(scanner: Scanner) -> None:
        position, depth = scanner.position + len(opener), 1
        while found := landmark.search(scanner.source, position):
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
