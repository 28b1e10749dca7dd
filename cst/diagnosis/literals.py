"""What is wrong with a string, a character or a number. The lexer is the judge."""

from __future__ import annotations

import re

from cst.diagnosis.characters import named
from cst.diagnosis.failure import Failure, quoted
from cst.diagnosis.repair_trials import LOOK_BACK
from cst.errors import ParseError
from cst.lexing.lexer import UNKNOWN
from cst.tree import Token

_QUOTED = re.compile(r"""(["'])((?>(?!\1)[^\\\r\n]|\\[^\r\n])*+)(\1?)""")
_ESCAPE_OR_ODD_CHARACTER = re.compile(r"\\(?:[uU]\{\w*\}|[uUx]\w{0,4}|.)|[^ -~]")
# In these encodings the second byte of a character can be that of a backslash.
_HALF_A_CHARACTER = re.compile(r"[\udc81-\udcfe]\\|[\udc80-\udcff][^\0-\x7f]++\\")
_NUMERAL = re.compile(r"[0-9]\w*+(?:\.[0-9]\w*+)?")


def literal_error(failure: Failure) -> ParseError | None:
    return _quote_error(failure) or _number_error(failure)


def _quote_error(failure: Failure) -> ParseError | None:
    line = _tokens_of_line(failure)
    stray = next((t for t in line if t.kind == UNKNOWN and t.text in "\"'"), None)
    strings = [t for t in line if t.kind == "STRING" and t.text.startswith('"')]
    searched = 0
    for token in [*strings, stray] if stray else strings:
        # With `\"` after `\"`, each would be searched to the end of the line.
        if token.offset >= searched or token is stray:
            literal = _quoted_at(failure, token)
            searched = literal.end(2)
            if error := _encoding_error(failure, token, literal):
                return error
    if runaway := _runaway_string(failure, strings, stray):
        return _unclosed(failure, runaway)
    if stray is not failure.found:
        return None

    literal = _quoted_at(failure, stray)
    if not literal[3]:
        return _unclosed(failure, stray)
    return _content_error(failure, literal)


def _quoted_at(failure: Failure, token: Token) -> re.Match[str]:
    literal = _QUOTED.match(failure.source, token.offset)
    assert literal is not None
    return literal


def _tokens_of_line(failure: Failure) -> list[Token]:
    """A string of several lines joins them into one."""
    end = failure.position + 1
    while end < len(failure.tokens) and not failure.starts_line(end):
        end += 1
    return failure.tokens[failure.first_on_line(failure.position) : end]


def _runaway_string(
    failure: Failure, strings: list[Token], stray: Token | None
) -> Token | None:
    """A string that ends at a quote that was meant to open the next one."""
    tokens = failure.tokens[: failure.position + 1]
    is_odd = any(token.text == '"' for token in failure.tokens)
    for token in tokens[-LOOK_BACK:]:
        if token.text.startswith('"') and "\n" in token.text:
            following = failure.source[token.offset + len(token.text) :][:1]
            if is_odd or following.isalnum():
                return token
    earlier = [token for token in strings if token.offset < failure.found.offset]
    if earlier and stray and stray.text == '"' and stray is not failure.found:
        return earlier[-1]
    return None


def _encoding_error(
    failure: Failure, token: Token, literal: re.Match[str]
) -> ParseError | None:
    half = _HALF_A_CHARACTER.search(failure.source, *literal.span(2))
    if half is None:
        return None
    escaped = failure.source[half.end() : half.end() + 1]
    if token.kind != UNKNOWN and escaped != '"':
        return None
    return failure.error(
        half.start(),
        "expected UTF-8, found a character whose last byte reads as a backslash, as in"
        " Shift-JIS, GBK or Big5; save the file in the UTF-8 encoding",
    )


def _unclosed(failure: Failure, token: Token) -> ParseError:
    quote = token.text[0]
    what = "string" if quote == '"' else "character"
    message = f"expected {quoted(quote)} to close the {what} that opens here"
    if token.kind != UNKNOWN:
        ending = "the quote that opens another"
    elif failure.source.find(quote, token.offset + 1) < 0 and failure.lex('"\n"'):
        ending = "the end of the file"
    else:
        ending = "the end of the line"
    return failure.error(token.offset, f"{message}, found {ending}")


def _content_error(failure: Failure, literal: re.Match[str]) -> ParseError | None:
    quote = literal[1]
    tried = set()
    for part in _ESCAPE_OR_ODD_CHARACTER.finditer(failure.source, *literal.span(2)):
        if part[0] in tried or failure.lex(quote + part[0] + quote):
            tried.add(part[0])
        elif part[0].startswith("\\"):
            message = f"expected an escape such as '\\n', found '{part[0]}'"
            advice = "; for a backslash itself, write '\\\\'"
            return failure.error(part.start(), message + advice)
        else:
            message = f"expected plain text or an escape, found {named(part[0])}"
            return failure.error(part.start(), message)
    if quote == '"':
        return None  # The string is sound, but a backslash stands before it.
    found = "several; a string takes double quotes" if literal[2] else "none"
    message = f"expected one character between single quotes, found {found}"
    return failure.error(literal.start(), message)


def _number_error(failure: Failure) -> ParseError | None:
    """For what looks like one number, but is read as several tokens."""
    start = failure.position
    while start > max(0, failure.position - 2) and not failure.tokens[start].leading:
        start -= 1
    for token in failure.tokens[start : failure.position + 1]:
        numeral = _NUMERAL.match(failure.source, token.offset)
        end = max(failure.found.offset, token.offset + len(token.text))
        if numeral and numeral.end() > end:
            what = failure.expected if token is failure.found else "a number"
            message = f"expected {what}, found {quoted(numeral[0])}"
            return failure.error(token.offset, message + _why(failure, numeral[0]))
    return None


def _why(failure: Failure, numeral: str) -> str:
    if numeral.isdecimal():
        plain = quoted(numeral.lstrip("0") or "0")
        return f", which has a leading zero; write {plain}"
    if "." in numeral and len(failure.lex("1.5") or ()) > 1:
        return f"; {failure.language} has only whole numbers"
    return ", which is neither a number nor a name"
