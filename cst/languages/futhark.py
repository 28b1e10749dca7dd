"""The lexemes of Futhark, from 0.10 on."""

from __future__ import annotations

import re
from functools import cache, partial

from cst.languages.futhark_slashes import SLASHES, take_slashes
from cst.lexing.lexer import (
    ALPHANUMERICS,
    OPENING_QUOTE,
    Lines,
    Scanner,
    Vocabulary,
    block_comment,
)
from cst.parsing.precedence import Precedence
from cst.parsing.syntax import Syntax
from cst.peg.store import keywords_of
from cst.source.bodies import OpenBodies
from cst.text.lines import LONE_CR
from cst.text.regex import compiled
from cst.tree import PINNED_LINES

_NAME_PART = r"[A-Za-z0-9_']"
_OPERATOR_PART = r"[-+*/%=!><|&^.]"
_OPERATOR = rf"[-+*/%=!><|&^]{_OPERATOR_PART}*+"
_OLD_PREFIX = rf"(?:~|!(?!{_OPERATOR_PART}))"

_DECIMAL = r"[0-9][0-9_]*+"
_HEX = r"[0-9A-Fa-f][0-9A-Fa-f_]*+"
_EXPONENT = r"[eE][-+]?[0-9]+"
_INT_TYPE = r"[iu](?:8|16|32|64)"
_FLOAT_TYPE = r"f(?:16|32|64)"
_FLOAT_END = rf"(?:{_EXPONENT}(?:{_FLOAT_TYPE})?|{_FLOAT_TYPE})"
_NUMBERS = [
    rf"0[xX]{_HEX}\.{_HEX}[pP][-+]?[0-9_]+(?:{_FLOAT_TYPE})?",
    rf"0(?:[xX]{_HEX}|[bB][01][01_]*|[rR][IVXLCDM][IVXLCDM_]*)(?:{_INT_TYPE})?",
    rf"{_DECIMAL}{_INT_TYPE}",
    # No float starts straight after a dot, so `t.0.1` is two projections.
    rf"(?<!\.){_DECIMAL}(?:\.{_DECIMAL}{_FLOAT_END}?|{_FLOAT_END})",
    # A plain `.5` may be a projection, so the grammar decides on that one.
    rf"(?<![^\s(\[,:])\.{_DECIMAL}{_FLOAT_END}",
]

_KEYWORDS = keywords_of("futhark").union("= -> ! - * < | ^".split())

_TOOL_LINE = re.compile(r"(?:\A|[\r\n])[ \t]*-- (?:==|>)")


@cache
def _comment_run(lines: Lines) -> re.Pattern[str]:
    return re.compile(rf"--{lines.rest}(?>{lines.ending}[ \t\f\v]*--{lines.rest})*+")


def _line_comments(scanner: Scanner) -> None:
    """Read a trailing comment, or a run of comment lines.

    `futhark test` and `futhark literate` see only comments in the first column. So a
    run that holds a line of theirs is pinned, and none of it enters or leaves there.
    """
    if not scanner.starts_line():
        scanner.take_line_comment()
        return
    run = _comment_run(scanner.lines).match(scanner.source, scanner.position)
    assert run is not None
    if _is_pinned(run[0], scanner.lines):
        scanner.rewind_over(" \t")
        scanner.take_comment(PINNED_LINES, run.end())
        return
    scanner.take_line_comment()
    while scanner.position < run.end():
        start = scanner.source.index("--", scanner.position)
        scanner.space = scanner.source[scanner.position : start]
        scanner.position = start
        scanner.take_line_comment()


def _is_pinned(run: str, lines: Lines) -> bool:
    if not (("-- ==" in run or "-- >" in run) and _TOOL_LINE.search(run)):
        return False
    # Among pinned lines a CR is a line end, and here that would turn text into code.
    return lines.last_character == "\r" or not LONE_CR.search(run)


def _dotted_names(names: str, prefix: str, scanner: Scanner) -> None:
    """Read a long chain such as `a.b.c.d.` at once.

    Whether it is one token shows only at its end, as in `a.b.c.d.+`. To look there
    from each name in turn would take quadratic time.
    """
    source = scanner.source
    chain = compiled(names).match(source, scanner.position)
    assert chain is not None
    for kind, ending in ("QUALIFIED_PREFIX", prefix), ("OPERATOR", _OPERATOR):
        if whole := compiled(ending).match(source, chain.end()):
            scanner.take_token(kind, whole.end())
            return
    for name in chain[0].split(".")[:-1]:
        if scanner.position > chain.start():
            scanner.take_token(".", scanner.position + 1)
        kind = "CAPITALISED" if name[0].isupper() else "NAME"
        is_keyword = name in scanner.vocabulary.keywords
        scanner.take_token(name if is_keyword else kind, scanner.position + len(name))


def _vocabulary(as_name: str = "", lenient: bool = False) -> Vocabulary:
    """The lenient one has the reference's names, and the old `M.!`."""
    underscored = "_" + (_NAME_PART if lenient else "[A-Za-z0-9]")
    name = rf"(?:[A-Za-z]|{underscored}){_NAME_PART}*+"
    names = rf"(?>{name}\.)++"
    prefix = _OLD_PREFIX if lenient else "(?!)"
    return Vocabulary(
        handlers={
            "--": _line_comments,
            SLASHES: take_slashes,
            rf"(?:{name}\.){{4}}": partial(_dotted_names, names, prefix),
            # `{--` is a brace and a line comment.
            r"\{-(?!-)": block_comment("{-", "-}", nests=True, unless_before="-"),
        },
        patterns={
            **({"QUALIFIED_PREFIX": names + _OLD_PREFIX} if lenient else {}),
            "OPERATOR": rf"(?>{name}\.)*+{_OPERATOR}",
            "NAME": rf"(?:[a-z]|{underscored}){_NAME_PART}*+",
            "CAPITALISED": rf"[A-Z]{_NAME_PART}*+",
            "NUMBER": rf"(?=[0-9.])(?:{'|'.join(_NUMBERS)})",
            "NATURAL": _DECIMAL,
            "CONSTRUCTOR": rf"#{name}",
            "STRING": OPENING_QUOTE + r'(?>[^"\\\t\r\n]++|\\[^\t\r\n])*+"',
            "CHARACTER": r"'(?:[^'\\\t\r\n]|\\(?:[0-9]+|[^\t\r\n]))'",
        },
        symbols=r"( ) [ ] { } #[ , : :> . .. ... ..< ..> \ ` ' '^ '~ ~ _ ? ???",
        keywords=_KEYWORDS - {as_name},
        following={"[": ("INDEX_BRACKET", ALPHANUMERICS + "_')]")},
        blanks=r"[ \t\r\n\f\v]",
        word_signs="'.#",
        uncertain=[
            r"[\w.].*\.$",  # `M.` may start the operator `M.+`.
            r"\.[0-9]",  # `.5e1` is a number after a blank, but not after a name.
            "[0-9].*[.eEf]",  # `0.1` is a number, but two projections in `t.0.1`.
        ],
    )


PRECEDENCE = Precedence(
    ".. ... ..< ..>",
    "backticked",
    "update",
    "|>",
    "<|",
    "||",
    "&&",
    "< <= > >= == != ! =",
    "& ^ |",
    "<< >>",
    "+ -",
    "* / % // %%",
    "**",
    right="<|",
    unchained="..",
)

SYNTAX = Syntax(
    "futhark",
    # `unsafe` was a keyword until 0.16, and `def` a name until 0.21.
    [_vocabulary(as_name="unsafe"), _vocabulary(), _vocabulary(as_name="def")],
    labels={
        "_declaration": "a declaration",
        "_plain_declaration": "a declaration",
        "_specification": "a specification",
        "_plain_specification": "a specification",
        "module_ascription": "a module",
        "_module_atom": "a module",
        "functor_type": "a module type",
        "_functor_part": "a module type",
        "function_type": "a type",
        "_type_part": "a type",
        "_type_term": "a type",
        "_type_atom": "a type",
        "_type_argument": "a type",
        "type_parameter": "a type parameter",
        "_pattern": "a pattern",
        "_inner_pattern": "a pattern",
        "_parameter": "a parameter",
        "ascription": "an expression",
        "binary": "an expression",
        "_operand": "an expression",
        "postfix": "an expression",
        "lambda": "an expression",
        "_link": "an operator",
        "_operator": "an operator",
        "_symbol": "an operator",
        "_prefix": "an operator",
        "_constructor": "a constructor such as '#some'",
        "CONSTRUCTOR": "a constructor such as '#some'",
        "CAPITALISED": "a name",
        "NATURAL": "a number",
        "OPERATOR": "an operator",
        "INDEX_BRACKET": "'['",
    },
    bodies=OpenBodies(
        ending="value type_definition case",
        ended_by="else in",
        members="value_specification",
    ),
    fallbacks=[lambda: _vocabulary(lenient=True)],
    precedence=PRECEDENCE,
)
