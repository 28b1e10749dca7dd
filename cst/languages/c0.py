"""The lexemes of C0, C1 and Gradual C0.

Annotations hold code, so they are lexed, each form in a mode of its own. A `//@` line
is closed by a token with no text. Inside an annotation `@` is a blank, called a margin,
and the kind of the closing token tells whether there was one.
"""

from functools import cache, partial
from typing import Final, NamedTuple

from cst.languages.c0_casts import NAME, POSSIBLE_CAST, has_cast, take_possible_cast
from cst.lexing.lexer import (
    OPENING_QUOTE,
    Handler,
    Lines,
    Scanner,
    Vocabulary,
    block_comment,
)
from cst.parsing.precedence import Precedence
from cst.parsing.syntax import Syntax
from cst.peg.store import keywords_of
from cst.source.bodies import OpenBodies
from cst.text.lines import LINE_END, LONE_CR
from cst.text.regex import compiled
from cst.tree import LINE_COMMENT

_BLANKS: Final = " \t\v\f\r"
_WORD_SIGNS: Final = "\\"
_ESCAPE: Final = r"""\\[ntvbrfa\\'"]"""
_TO_STRING: Final = r'\s++(?=")'

_KEYWORDS: Final = keywords_of("c0") | {"NULL"}
_SYMBOLS: Final = """
    ( ) [ ] { } , ; . -> ? : ! ~ ++ -- || && | ^ & == != < <= > >= << >> + - * / %
    = += -= *= /= %= <<= >>= &= ^= |=
"""


class _LexerMode(NamedTuple):
    # Inside a comment, Gradual C0 does not count `/*@` as opening another.
    gradual: bool
    lines: Lines
    # Whether the source has a cast. Few do, and to look at each `(` is slow.
    casts: bool
    # The opener of the annotation that is being read, and whether it has a margin.
    opener: str = ""
    margin: bool = False


def _first_vocabulary(*, gradual: bool) -> Vocabulary:
    """Reads nothing, and hands over to the mode that suits the file's line ends."""

    def choose(scanner: Scanner) -> None:
        _enter(_LexerMode(gradual, scanner.lines, has_cast(scanner.source)), scanner)

    return Vocabulary(
        patterns={},
        symbols="",
        keywords=(),
        handlers={"": choose},
        word_signs=_WORD_SIGNS,
    )


@cache
def _vocabulary(mode: _LexerMode) -> Vocabulary:
    patterns = {
        "NAME": NAME,
        "NUMBER": "0[xX][0-9A-Fa-f]+|0|[1-9][0-9]*",
        # The grammar never accepts these two, so the parser reports them.
        "NESTED_ANNOTATION": "/[/*]@",
        "BACKSLASH_WORD": rf"\\{NAME}",
        LINE_COMMENT: f"//{mode.lines.rest}",
        "STRING": rf'{OPENING_QUOTE}(?>[^"\\\r\n]++|{_ESCAPE})*+"',
        "CHARACTER": rf"'(?:[^\\\x00-\x1f\x7f]|{_ESCAPE}|\\0)'",
    }
    if not mode.opener:
        patterns["PRAGMA"] = _pragma(mode)
    uncertain = ["#"]  # `# ` may be a whole line, or start `# use <a>`.
    if mode.casts:
        uncertain.append(r"\([A-Za-z_\s]")  # `(t` may start the cast `(t)*p`.
    return Vocabulary(
        blanks=_blank(mode),
        handlers=_handlers(mode),
        patterns=patterns,
        symbols=_SYMBOLS,
        keywords=_KEYWORDS,
        word_signs=_WORD_SIGNS,
        uncertain=uncertain,
        within_line=mode.opener == "//@",
    )


def _blank_within_line(mode: _LexerMode) -> str:
    return f"[{_BLANKS.replace(mode.lines.last_character, '')}]"


def _blank(mode: _LexerMode) -> str:
    blank = _blank_within_line(mode) if mode.opener == "//@" else f"[{_BLANKS}\n]"
    return rf"(?>{blank}|@(?!\*/))" if mode.margin else blank


def _pragma(mode: _LexerMode) -> str:
    """A `#` line, up to its last visible character or the one after a backslash.

    Gradual C0 lets code follow a `#use`, so that ends after its path and any `//`.
    """
    blanks = f"{_blank_within_line(mode)}*+"
    comment = rf"{blanks}//(?!@)(?>{blanks}[^{_BLANKS}\n])*+"
    use = rf'#use\s*+(?:<[^>\r\n]*+>|"[^"\r\n]*+")(?:{comment})?'
    # A lone CR must not end it, since the next line end would join that.
    escape = rf"\\(?:\r\n|[^\r]|\r(?={blanks}[^{_BLANKS}\n]))"
    return rf"{use}|#(?>{blanks}(?:{escape}|[^{_BLANKS}\n\\]))*+"


def _handlers(mode: _LexerMode) -> dict[str, Handler]:
    exception = "@" if mode.gradual else ""
    comment = block_comment("/*", "*/", nests=True, unless_before=exception)
    handlers: dict[str, Handler] = (
        {POSSIBLE_CAST: take_possible_cast} if mode.casts else {}
    )
    if mode.opener == "//@":
        handlers[rf"{mode.lines.last_character}|//(?!@)|\Z"] = partial(
            _close_line, mode
        )
        comment = partial(_comment_within_line, comment)
    elif mode.opener == "/*@":
        handlers[r"@\*/"] = partial(_close_block, mode)
    else:
        handlers["/[/*]@"] = partial(_open, mode)
    if mode.opener and not mode.margin:
        handlers["@"] = partial(_enter, mode._replace(margin=True))
    handlers[r"/\*(?!@)"] = comment
    return handlers


@cache
def _within(mode: _LexerMode, opener: str) -> Vocabulary:
    return _vocabulary(mode._replace(opener=opener, margin=False))


def _enter(mode: _LexerMode, scanner: Scanner) -> None:
    scanner.vocabulary = _vocabulary(mode)


def _open(mode: _LexerMode, scanner: Scanner) -> None:
    opener = scanner.source[scanner.position : scanner.position + 3]
    scanner.take_token(opener, scanner.position + 3)
    scanner.vocabulary = _within(mode, opener)


def _close_block(mode: _LexerMode, scanner: Scanner) -> None:
    kind = "CLOSER_AFTER_MARGIN" if mode.margin else "@*/"
    scanner.take_token(kind, scanner.position + 3)
    _leave(mode, scanner)


def _close_line(mode: _LexerMode, scanner: Scanner) -> None:
    """The blanks, `//` comment and line end that follow belong to the next token."""
    source, start = scanner.source, scanner.position - len(scanner.space)
    # cc0 joins adjacent strings before it looks for the end of the line.
    if source[start - 1] == '"' and (gap := compiled(_TO_STRING).match(source, start)):
        scanner.take_blanks(gap.end())
        return
    scanner.rewind_over(_BLANKS)
    kind = "LINE_END_AFTER_MARGIN" if mode.margin else "LINE_END"
    scanner.take_token(kind, scanner.position)
    _leave(mode, scanner)


def _leave(mode: _LexerMode, scanner: Scanner) -> None:
    if mode.margin and mode.lines.last_character == "\n":
        # Such an annotation is copied line by line, which would make a line end of a
        # lone CR. That could end a `//` comment early.
        opener = next(t for t in reversed(scanner.tokens) if t.kind == mode.opener)
        if lone_cr := LONE_CR.search(scanner.source, opener.offset, scanner.position):
            scanner.position = lone_cr.start()
            raise scanner.error(
                "expected LF or a space in an annotation with '@' margins,"
                " found a lone CR"
            )
    scanner.vocabulary = _within(mode, "")


def _comment_within_line(read_comment: Handler, scanner: Scanner) -> None:
    start, space = scanner.position, scanner.space
    read_comment(scanner)
    if LINE_END.search(scanner.source, start - len(space), scanner.position):
        scanner.position = start
        raise scanner.error(
            "expected '*/' to close this comment within its '//@' line,"
            " found the end of the line"
        )


PRECEDENCE = Precedence(
    "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"
)

SYNTAX = Syntax(
    "c0",
    [_first_vocabulary(gradual=False), _first_vocabulary(gradual=True)],
    labels={
        "_definition": "a definition",
        "_annotation": "an annotation",
        "_statement": "a statement",
        "_body": "a statement",
        "_simple_statement": "a statement",
        "_step": "a statement",
        "clause": "a clause such as 'requires'",
        "conditional": "an expression",
        "binary": "an expression",
        "operand": "an expression",
        "_atom": "an expression",
        "_link": "an operator",
        "_new_value": "an operator",
        "_suffix": "an operator",
        "type": "a type",
        "LINE_END": "the end of the line",
        "LINE_END_AFTER_MARGIN": "the end of the line",
        "CLOSER_AFTER_MARGIN": "'@*/'",
    },
    bodies=OpenBodies(
        unless_block="if_statement loop",
        ended_by="else",
        members="field typedef",
        bodiless="function",
    ),
    precedence=PRECEDENCE,
)
