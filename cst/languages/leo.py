"""The lexemes of Leo, from 1.0 to 4.x."""

from __future__ import annotations

from cst.errors import error_at
from cst.lexing.lexer import OPENING_QUOTE, Handler, Scanner, Vocabulary, block_comment
from cst.parsing.precedence import Precedence
from cst.parsing.syntax import Syntax
from cst.peg.store import keywords_of
from cst.source.bodies import OpenBodies
from cst.text.regex import compiled
from cst.tree import LINE_COMMENT

_WORD_PART = r"[A-Za-z0-9_]"
_WORD_END = rf"(?!{_WORD_PART})"
_PRIMITIVE = "address|bool|field|group|[iu](?:8|16|32|64|128)"
_ESCAPE = r"""\\(?:['"\\0nrt]|x[0-7][0-9A-Fa-f]|u\{[0-9A-Fa-f]{1,6}\})"""
# They can make code look like a comment, so Leo refuses them even inside one.
_DIRECTION_CONTROLS = r"\u202a-\u202e\u2066-\u2069"
_DIRECTION_CONTROL = f"[{_DIRECTION_CONTROLS}]"
_LINE_COMMENT = rf"//[^\r\n{_DIRECTION_CONTROLS}]*+"

_take_block_comment = block_comment("/*", "*/", nests=False)


def _block_comment(scanner: Scanner) -> None:
    start = scanner.position
    _take_block_comment(scanner)
    _refuse_direction_controls(scanner, start)


def _comment_with_carriage_return(scanner: Scanner) -> None:
    start = scanner.position
    scanner.take_line_comment()
    _refuse_direction_controls(scanner, start)


def _refuse_direction_controls(scanner: Scanner, start: int) -> None:
    if control := compiled(_DIRECTION_CONTROL).search(
        scanner.source, start, scanner.position
    ):
        raise error_at(
            scanner.source,
            control.start(),
            f"expected the text of a comment, found U+{ord(control[0]):04X},"
            " which changes the direction of text",
        )


def _vocabulary(
    string: str, handlers: dict[str, Handler], own_kinds: str = ""
) -> Vocabulary:
    """Each word of `own_kinds` has itself in capitals as its kind."""
    return Vocabulary(
        handlers={r"/\*": _block_comment, **handlers},
        patterns={
            **{word.upper(): word + _WORD_END for word in own_kinds.split()},
            "PRIMITIVE": rf"(?:{_PRIMITIVE}){_WORD_END}",
            "NAME": rf"_?[A-Za-z]{_WORD_PART}*",
            "NUMBER": rf"[0-9]{_WORD_PART}*",
            LINE_COMMENT: _LINE_COMMENT,
            "STRING": string,
            # A character in 2021, or an identifier literal in 4.x.
            "CHARACTER": rf"'(?:[A-Za-z]{_WORD_PART}+|[^'\\]|{_ESCAPE})'",
            "ANNOTATION": rf"@_?[A-Za-z]{_WORD_PART}*",
            ")group": rf"\)group{_WORD_END}",
            # In 2021 this is an operator, and with a space in it a method call.
            ".len()": r"\.len\(\)",
            "LOCATOR_SLASH": r"/(?:(?<=\baleo/)|(?<=\bleo/))(?=[A-Za-z])",
        },
        symbols="""
            ( ) [ ] { } , ; : :: . .. ... ? @ _ -> => ! == != < <= > >=
            = + += - -= * *= / /= % %= ** **= << <<= >> >>=
            & &= | |= ^ ^= && &&= || ||=
        """,
        keywords=keywords_of("leo"),
        blanks=r"[ \t\f\r\n]",
        word_signs="@",
        uncertain=[
            r"\)g",  # It may start `)group`, which is one token.
            r"\.l",  # It may start `.len()`, which is one too.
            "/[A-Za-z]",  # It divides, but not in `credits.aleo/transfer`.
        ],
    )


# The next quote ends a string.
_PLAIN_STRING = r'"[^"]*+"'
_MODERN = _vocabulary(
    _PLAIN_STRING, {rf"{_LINE_COMMENT}\r(?!\n)": _comment_with_carriage_return}
)
# A backslash can escape a quote, and any line ending ends a comment.
_OF_2021 = _vocabulary(OPENING_QUOTE + r'(?>[^"\\]|\\(?s:.))*+"', {})


def _early() -> Vocabulary:
    # As keywords, these words would show in the errors of later versions.
    return _vocabulary(_PLAIN_STRING, {}, own_kinds="input static test")


PRECEDENCE = Precedence(
    "||",
    "&&",
    "== !=",
    "< <= > >=",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / LOCATOR_SLASH %",
    "**",
    "as",
    right="**",
    unchained="== <",
    # Up to 3.2, `^` was the looser of the two.
    unmixed=["| ^"],
)

SYNTAX = Syntax(
    "leo",
    [_MODERN, _OF_2021],
    labels={
        "_item": "a declaration",
        "_declaration": "a declaration",
        "_plain_declaration": "a declaration",
        "_statement": "a statement",
        "conditional": "an expression",
        "binary": "an expression",
        "_operand": "an expression",
        "postfix": "an expression",
        "_element": "an expression",
        "_link": "an operator",
        "_assignment_operator": "'='",
        "optional_type": "a type",
        "_plain_type": "a type",
        "_output": "a type",
        "_const_argument": "an expression or a type",
        "_pattern": "a name",
        "parameter": "a parameter",
        "field": "a field",
        "_word": "a name",
        "_network_name": "a name",
        "ANNOTATION": "an annotation",
        "LOCATOR_SLASH": "'/'",
    },
    # Each is a single token in some version.
    solid=("path", "program_id", "import_path", "package_name", "range_operator"),
    bodies=OpenBodies(members="field mapping storage", bodiless="function"),
    fallbacks=[_early, lambda: _MODERN],
    precedence=PRECEDENCE,
)
