"""The lexemes of Boogie 2 and 3.

Boogie reads directives and pragmas before it reads tokens, even inside comments. They
are read here in the same places, so the token check notices a name that became one.
"""

from __future__ import annotations

from cst.errors import error_at
from cst.languages.conditionals import DIRECTIVE, conditional_end, take_conditional
from cst.lexing.lexer import Scanner, Vocabulary, block_comment
from cst.parsing.precedence import Precedence
from cst.parsing.syntax import Syntax
from cst.peg.store import keywords_of
from cst.source.bodies import OpenBodies
from cst.text.regex import compiled
from cst.tree import LINE_COMMENT, PINNED_LINES

_NAME_PART = r"[A-Za-z0-9'~#$^_.?`]"
_NAME = rf"\\?[A-Za-z'~#$^_.?`]{_NAME_PART}*+"
_HEX_DIGITS = "[0-9A-Fa-f]+"
_FLOAT_SIZES = "[0-9]+e[0-9]+"
_FLOAT = (
    rf"-?0x{_HEX_DIGITS}\.{_HEX_DIGITS}e-?[0-9]+f{_FLOAT_SIZES}"
    rf"|0(?:NaN|nan|[-+]oo){_FLOAT_SIZES}"
)

_FIRST_COLUMN = r"(?<![^\r\n\ufeff])"
_PRAGMA = rf"{_FIRST_COLUMN}#"
_LINE_PRAGMA = r"#line [ \t]*[-+]?[0-9]+\t*(?: [^\r\n]*)?(?![^\r\n])"


def _hash(scanner: Scanner) -> None:
    source, start = scanner.source, scanner.position
    if compiled(DIRECTIVE).match(source, start) and take_conditional(scanner):
        return
    if compiled(_PRAGMA).match(source, start):
        scanner.take_comment(PINNED_LINES, _pragma_end(source, start))
    elif name := compiled(_NAME).match(source, start):
        scanner.take_token("NAME", name.end())


def _pragma_end(source: str, start: int) -> int:
    if pragma := compiled(_LINE_PRAGMA).match(source, start):
        return pragma.end()
    message = (
        "expected '#line NUMBER [FILE]', found another pragma;"
        " a '#' in the first column always starts one"
    )
    raise error_at(source, start, message)


_block_comment = block_comment(
    "/*",
    "*/",
    nests=True,
    skipping={
        rf"{_FIRST_COLUMN}[ \t]*{DIRECTIVE}": conditional_end,
        _PRAGMA: _pragma_end,
    },
)

_VOCABULARY = Vocabulary(
    handlers={r"/\*": _block_comment, f"{_PRAGMA}|{DIRECTIVE}": _hash},
    patterns={
        "NAME": _NAME,
        "NUMBER": rf"{_FLOAT}|[0-9]+(?:bv[0-9]+|(?:\.[0-9]+)?(?:e-?[0-9]+)?)",
        LINE_COMMENT: r"//[^\r\n]*",
        # The last `\"` of a line ends the string if no other quote does.
        "STRING": r'"(?:[^"\\\r\n]++|\\"?)*"',
    },
    symbols="""
        ( ) [ ] { } |{ }| , ; : :: := = -> | !
        <==> ==> <== && || == != < <= > >= <: ++ + - * / **
        ¬ • ⇐ ⇒ ⇔ ∀ ∃ λ ∧ ∨ ≠ ≤ ≥
    """,
    keywords=keywords_of("boogie"),
    word_signs="'~#$^.?`",
    uncertain=[
        "#",  # `#a` is a name, but in the first column it starts a pragma.
        "-0",  # It may start the float `-0x1.0e0f24e8`.
        "[0-9].*[-+]",  # `1e-` may start `1e-5`, and `0+` the infinity `0+oo24e8`.
    ],
)

PRECEDENCE = Precedence(
    "<==> ⇔",
    "==> ⇒ <== ⇐",
    "|| ∨",
    "&& ∧",
    "== != < <= > >= <: ≠ ≤ ≥",
    "++",
    "+ -",
    "* / div mod",
    "**",
    "is",
    right="==> ⇒ **",
    unchained="==",
    unmixed=["==> ⇒ <== ⇐", "&& || ∧ ∨"],
)

SYNTAX = Syntax(
    "boogie",
    [_VOCABULARY],
    labels={
        "_declaration": "a declaration",
        "_statement": "a statement",
        "_command": "a statement",
        "_specification": "a clause",
        "_loop_clause": "an invariant",
        "binary": "an expression",
        "_operand": "an expression",
        "_type": "a type",
        "_word": "a name",
        "_more_conjuncts": "another '&&' (to mix in '||', add parentheses)",
        "_more_disjuncts": "another '||' (to mix in '&&', add parentheses)",
    },
    bodies=OpenBodies(
        clauses="clause",
        ended_by="label else",
        members="variables types",
        bodiless="constants function procedure",
    ),
    precedence=PRECEDENCE,
)
