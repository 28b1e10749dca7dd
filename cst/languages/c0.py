"""The lexemes of C0, C1 and Gradual C0.

Annotations hold code, so they are lexed, each form in a mode of its own. A `//@` line
is closed by a token with no text. Inside an annotation `@` is a blank, called a margin,
and the kind of the closing token tells whether there was one.
"""

from __future__ import annotations

import re
from functools import cache, lru_cache, partial
from typing import Final, NamedTuple

from cst.lexer import Handler, Scanner, Vocabulary, block_comment
from cst.positions import LINE_END
from cst.syntax import Syntax
from cst.tree import LINE_COMMENT

_BLANKS: Final = " \t\v\f\r"
_NAME: Final = r"[A-Za-z_][A-Za-z0-9_]*+"
_ESCAPE: Final = r"""\\[ntvbrfa\\'"]"""
_STRING: Final = rf'"(?:[^"\\\r\n]++|{_ESCAPE})*+"'

_RESERVED: Final = r"""
    alloc alloc_array assert bool char else error false for if int NULL return struct
    true typedef void while \hastag \length \old \result
"""
# Each is a name to one of the compilers: see `_variable` in the grammar.
_CONTEXTUAL: Final = """
    break continue ensures fold in loop_invariant predicate requires unfold unfolding
"""
_SYMBOLS: Final = """
    ( ) [ ] { } , ; . -> ? : ! ~ ++ -- || && | ^ & == != < <= > >= << >> + - * / %
    = += -= *= /= %= <<= >>= &= ^= |=
"""

# In `(name) * x` only the meaning of the name tells a cast from a product.
_POSSIBLE_CAST: Final = rf"\(\s*+{_NAME}\s*+\)\s*+(?:-(?![-=>])|\*(?!=)|&(?![&=]))"
_SPACED_NAME: Final = re.compile(rf"(\s*)({_NAME})")
_TYPEDEF: Final = re.compile(
    rf"typedef\s++(?:struct\s++)?{_NAME}[\s*\[\]]++({_NAME})\s*+[;(]"
)


class _Dialect(NamedTuple):
    """How a whole file is read."""

    # Inside a comment, Gradual C0 does not count `/*@` as opening another.
    gradual: bool
    # To the compilers a lone CR is a blank. It ends lines only in a file with no LF.
    line_end: str


def _first_mode(*, gradual: bool) -> Vocabulary:
    """Reads nothing, and hands over to the mode that suits the file's line ends."""

    def choose(scanner: Scanner) -> None:
        only_cr = "\n" not in scanner.source and "\r" in scanner.source
        scanner.vocabulary = _code_mode(_Dialect(gradual, "\r" if only_cr else "\n"))

    return Vocabulary(patterns={}, symbols="", keywords="", handlers={"": choose})


@cache
def _code_mode(dialect: _Dialect) -> Vocabulary:
    handlers: dict[str, Handler] = {
        "//@": partial(_open_line, dialect),
        r"/\*@": partial(_open_block, dialect),
        r"/\*": _comment_reader(dialect),
    }
    patterns = {"PRAGMA": _pragma(dialect.line_end)}
    return _mode(dialect, f"[{_BLANKS}\n]", handlers, patterns)


@cache
def _line_mode(dialect: _Dialect, margin: bool) -> Vocabulary:
    handlers: dict[str, Handler] = {
        rf"{dialect.line_end}|//(?!@)|\Z": partial(_close_line, dialect, margin),
        r"/\*(?!@)": partial(_comment_within_line, _comment_reader(dialect)),
    }
    blanks = _BLANKS.replace(dialect.line_end, "")
    if margin:
        blanks += "@"
    else:
        handlers["@"] = partial(_note_line_margin, dialect)
    # cc0 joins adjacent strings before it looks for the end of the line.
    between_strings = r'(?<=")\s++(?=")'
    return _mode(dialect, f"(?:{between_strings}|[{blanks}])", handlers, {})


@cache
def _block_mode(dialect: _Dialect, margin: bool) -> Vocabulary:
    handlers: dict[str, Handler] = {
        r"@\*/": partial(_close_block, dialect, margin),
        r"/\*(?!@)": _comment_reader(dialect),
    }
    if margin:
        return _mode(dialect, rf"(?:[{_BLANKS}\n]|@(?!\*/))", handlers, {})
    handlers["@"] = partial(_note_block_margin, dialect)
    return _mode(dialect, f"[{_BLANKS}\n]", handlers, {})


def _mode(
    dialect: _Dialect,
    blanks: str,
    handlers: dict[str, Handler],
    patterns: dict[str, str],
) -> Vocabulary:
    after_lone_cr = r"(?:\r++[^\r\n]++)*+" if dialect.line_end == "\n" else ""
    return Vocabulary(
        blanks=blanks,
        handlers={**handlers, _POSSIBLE_CAST: _mark_known_type},
        patterns={
            "NAME": _NAME,
            "NUMBER": "0[xX][0-9A-Fa-f]+|0|[1-9][0-9]*",
            # The grammar has no place for these two, so the parser reports them.
            "NESTED_ANNOTATION": "/[/*]@",
            "BACKSLASH_WORD": rf"\\{_NAME}",
            LINE_COMMENT: rf"//[^\r\n]*+{after_lone_cr}",
            "STRING": _STRING,
            "CHARACTER": rf"'(?:[^\\\x00-\x1f\x7f]|{_ESCAPE}|\\0)'",
            **patterns,
        },
        symbols=_SYMBOLS,
        keywords=_RESERVED + _CONTEXTUAL,
    )


def _pragma(line_end: str) -> str:
    """A `#` line, up to its last visible character or the one after a backslash.

    Gradual C0 lets code follow a `#use`, so that ends after its path and any `//`.
    """
    blanks = f"[{_BLANKS.replace(line_end, '')}]*+"
    comment = rf"{blanks}//(?!@)(?:{blanks}[^{_BLANKS}\n])*+"
    use = rf'#use\s*+(?:<[^>\r\n]*+>|"[^"\r\n]*+")(?:{comment})?'
    return rf"{use}|#(?:{blanks}(?:\\\r\n|\\(?s:.)|[^{_BLANKS}\n\\]))*+"


def _open_line(dialect: _Dialect, scanner: Scanner) -> None:
    scanner.take_token("//@", scanner.position + 3)
    scanner.vocabulary = _line_mode(dialect, False)


def _note_line_margin(dialect: _Dialect, scanner: Scanner) -> None:
    scanner.vocabulary = _line_mode(dialect, True)


def _close_line(dialect: _Dialect, margin: bool, scanner: Scanner) -> None:
    """The blanks, `//` comment and line end that follow belong to the next token."""
    kept = scanner.space.rstrip(_BLANKS)
    scanner.position -= len(scanner.space) - len(kept)
    scanner.space = kept
    kind = "LINE_END_AFTER_MARGIN" if margin else "LINE_END"
    scanner.take_token(kind, scanner.position)
    scanner.vocabulary = _code_mode(dialect)


def _open_block(dialect: _Dialect, scanner: Scanner) -> None:
    scanner.take_token("/*@", scanner.position + 3)
    scanner.vocabulary = _block_mode(dialect, False)


def _note_block_margin(dialect: _Dialect, scanner: Scanner) -> None:
    scanner.vocabulary = _block_mode(dialect, True)


def _close_block(dialect: _Dialect, margin: bool, scanner: Scanner) -> None:
    scanner.take_token("CLOSER_AFTER_MARGIN" if margin else "@*/", scanner.position + 3)
    scanner.vocabulary = _code_mode(dialect)


def _comment_reader(dialect: _Dialect) -> Handler:
    return block_comment("/*", "*/", nests=True)


def _comment_within_line(read_comment: Handler, scanner: Scanner) -> None:
    start, space = scanner.position, scanner.space
    read_comment(scanner)
    if LINE_END.search(scanner.source, start - len(space), scanner.position):
        scanner.position = start
        raise scanner.error(
            "expected '*/' to close this comment within its '//@' line,"
            " found the end of the line"
        )


def _mark_known_type(scanner: Scanner) -> None:
    scanner.take_token("(", scanner.position + 1)
    name = _SPACED_NAME.match(scanner.source, scanner.position)
    if name is not None and name[2] in _defined_types(scanner.source):
        scanner.space, scanner.position = name[1], name.start(2)
        scanner.take_token("TYPE_NAME", name.end())


@lru_cache(maxsize=1)
def _defined_types(source: str) -> frozenset[str]:
    """Comments count, since an interface often declares its types in them."""
    return frozenset(_TYPEDEF.findall(source))


SYNTAX = Syntax(
    "c0",
    [_first_mode(gradual=False), _first_mode(gradual=True)],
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
)
