"""The lexemes of Dafny 2 to 4."""

from __future__ import annotations

from cst.languages.conditionals import DIRECTIVE, take_conditional
from cst.lexing.lexer import (
    ALPHANUMERICS,
    OPENING_QUOTE,
    Scanner,
    Vocabulary,
    block_comment,
)
from cst.parsing.precedence import Precedence
from cst.parsing.syntax import Syntax
from cst.peg.store import keywords_of
from cst.source.bodies import OpenBodies
from cst.text.regex import compiled
from cst.tree import LINE_COMMENT, PINNED_LINES

_NAME_PART = r"[A-Za-z0-9_?']"
# `'a'` is a character, but the longer `'a'b` is a name.
_REST_OF_CHARACTER = rf"{_NAME_PART}'(?!{_NAME_PART})|[^A-Za-z0-9_?']'|\\"
_DIGITS = r"[0-9](?:_?[0-9])*"
_HEX_DIGITS = r"[0-9A-Fa-f](?:_?[0-9A-Fa-f])*"
_ESCAPE = rf"""\\(?:['"\\0nrt]|u[0-9A-Fa-f]{{4}}|U\{{{_HEX_DIGITS}\}})"""
_VERBATIM_STRING = r'@"(?>[^"]|"")*+"'
# Up to 3.11, and only in the first column.
_LINE_PRAGMA = r"#(?<![^\r\n]#)line +[0-9]+[^\r\n]*"

_KEYWORDS = keywords_of("dafny") | {"ORDINAL"}
# Names in early releases of 1.9.
_RESERVED_LATER = """
    allocated const export ORDINAL provides reveals twostate unchanged witness
""".split()


def _hash(scanner: Scanner) -> None:
    if not take_conditional(scanner):
        scanner.take_token("#", scanner.position + 1)


def _line_pragma(scanner: Scanner) -> None:
    match = compiled(_LINE_PRAGMA).match(scanner.source, scanner.position)
    assert match is not None
    scanner.take_comment(PINNED_LINES, match.end())


def _verbatim_string(scanner: Scanner) -> None:
    match = compiled(_VERBATIM_STRING).match(scanner.source, scanner.position)
    if match is None:
        raise scanner.unclosed("string", '"')
    scanner.take_token("STRING", match.end())


def _vocabulary(keywords: set[str]) -> Vocabulary:
    return Vocabulary(
        handlers={
            r"/\*": block_comment("/*", "*/", nests=True),
            '@"': _verbatim_string,
            DIRECTIVE: _hash,
            _LINE_PRAGMA: _line_pragma,
        },
        patterns={
            "BITVECTOR": rf"bv(?:0|[1-9][0-9]*)(?!{_NAME_PART})",
            "NAME": rf"(?:[A-Za-z_?]|'(?!{_REST_OF_CHARACTER})){_NAME_PART}*",
            "NUMBER": rf"0x{_HEX_DIGITS}|{_DIGITS}(?:\.{_DIGITS})?(?:e-?{_DIGITS})?",
            LINE_COMMENT: r"//[^\r\n]*",
            "STRING": rf'{OPENING_QUOTE}(?>[^"\\\r\n]++|{_ESCAPE})*+"',
            "CHARACTER": rf"'(?:[^'\\\r\n]|{_ESCAPE})'",
            "!in": rf"!in(?!{_NAME_PART})",
            "ANGLE_BEFORE_ANGLE": ">(?=>(?!=))",
            "ANGLE_BEFORE_MINUS": "<(?=-(?!-?>))",
        },
        symbols="""
            ( ) [ ] { } {: , ; : :: := :| :- . .. ... ` @ # = => -> --> ~> ~ ! !!
            <==> ==> <== && || == != < <= > >= << + - * ** / % & | ^
            ¬ • ⇐ ⇒ ⇔ ∀ ∃ ∧ ∨ ≠ ≤ ≥
        """,
        keywords=keywords,
        following={"@": ("AT_AFTER_NAME", ALPHANUMERICS + "_?'>")},
        word_signs="?'",
        uncertain=[
            "#",  # `#i` may start `#if`, or be the `#` of `Lemma#inner`.
            "!i",  # It may start `!in` or `!isEmpty`.
            r"[0-9].*\.",  # `1.` may start `1.5` or `1..5`.
            "[0-9].*-",  # `1e-` may start `1e-5` or `1e-x`.
        ],
    )


PRECEDENCE = Precedence(
    "decreases_to",
    "<==> ⇔",
    "==> ⇒ <== ⇐",
    "&& || ∧ ∨",
    "== != < <= > >= ≠ ≤ ≥ in !in !! prefix_equality"
    " ANGLE_BEFORE_ANGLE ANGLE_BEFORE_MINUS",
    "<< shift_right",
    "+ -",
    "* / %",
    "& | ^",
    "as is",
    right="==> ⇒",
    unchained="decreases_to ==",
    unmixed=["==> ⇒ <== ⇐", "&& || ∧ ∨", "& | ^"],
)

SYNTAX = Syntax(
    "dafny",
    [_vocabulary(_KEYWORDS)],
    labels={
        "_declaration": "a declaration",
        "_member": "a member declaration",
        "_statement": "a statement",
        "sequence": "an expression",
        "binary": "an expression",
        "_operand": "an expression",
        "_value": "an expression",
        "_frame": "an expression",
        "_argument": "an expression",
        "_component": "an expression",
        "decreases_to": "an expression",
        "_link": "an operator",
        "_tight_link": "an operator",
        "arrow_type": "a type",
        "_pattern": "a pattern",
        "_word": "a name",
        "ANGLE_BEFORE_ANGLE": "'>'",
        "ANGLE_BEFORE_MINUS": "'<'",
        "AT_AFTER_NAME": "'@'",
    },
    bodies=OpenBodies(
        ending="case_statement case",
        clauses="clause list_clause export_clause",
        listing="datatype",
        ended_by="else",
        members="field constant",
        bodiless="callable type_definition datatype",
    ),
    fallbacks=[lambda: _vocabulary(_KEYWORDS.difference(_RESERVED_LATER))],
    precedence=PRECEDENCE,
)
