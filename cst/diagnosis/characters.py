"""Characters that the language lacks, and comments in another language's style."""

from __future__ import annotations

import re
import unicodedata

from cst.diagnosis.failure import Failure, quoted
from cst.errors import ParseError
from cst.lexing.lexer import UNKNOWN
from cst.text.lines import BYTE_ORDER_MARK

# Python decodes a byte that is not UTF-8 as one of these.
LEGACY_BYTES = range(0xDC80, 0xDD00)

# What word processors and slides put in place of ASCII, beyond Unicode's own list.
_LOOKALIKES = {
    '"': "\u201c\u201d\u201e\u2033",
    "'": "\u2018\u2019\u2032\xb4",
    "-": "\u2010\u2011\u2013\u2014\u2212",
    "*": "\xd7\u2217",
    "<=": "\u2264",
    ">=": "\u2265",
    "!=": "\u2260",
    "->": "\u2192",
}
# Unicode names no control character, and has an old name for the mark.
_NAMES = {
    "\t": "tab",
    "\v": "vertical tab",
    "\f": "form feed",
    "\x1a": "Ctrl-Z",
    "\x1b": "escape",
    BYTE_ORDER_MARK: "byte-order mark",
}
_FOREIGN_COMMENT = re.compile(r"/[/*](?!@)|\(\*\s|(?:--+|#+)[ \t]+[^\W\d]")
# As in `-----` or `===== Tests =====`.
_RULER = re.compile(r"([-=*#~+/])\1{3,}(?!\S)")


def character_error(failure: Failure) -> ParseError | None:
    found = failure.found
    if error := _foreign_comment(failure):
        return error
    if found.kind != UNKNOWN or (found.text.isascii() and found.text.isprintable()):
        return None
    message = f"expected {failure.expected}, found {named(found.text)}"
    return failure.error(found.offset, message + _advice(found.text))


def named(character: str) -> str:
    code = ord(character)
    if code in LEGACY_BYTES:
        return f"the byte 0x{code & 0xFF:02X}, which is not UTF-8"
    name = _NAMES.get(character) or unicodedata.name(character, "").lower()
    label = f"U+{code:04X}, {name}" if name else f"U+{code:04X}"
    if _is_invisible(character):
        return f"an invisible character ({label})"
    return f"'{character}' ({label})"


def _is_invisible(character: str) -> bool:
    is_mark = unicodedata.category(character) == "Mn"
    is_filler = unicodedata.name(character, "").endswith(("FILLER", "BLANK"))
    return is_mark or is_filler or not character.isprintable()


def _advice(character: str) -> str:
    if ord(character) in LEGACY_BYTES:
        return "; it is allowed only in a comment or a string"
    if _is_invisible(character):
        return "; type a plain space instead" if character.isspace() else "; delete it"
    plain = next(
        (plain for plain, others in _LOOKALIKES.items() if character in others),
        unicodedata.normalize("NFKC", character),
    )
    if plain.isascii():
        return f"; type {quoted(plain)} instead"
    return "; a name can hold only ASCII letters" if character.isalpha() else ""


def _foreign_comment(failure: Failure) -> ParseError | None:
    """One that starts on the failure's line, or ends the line before it."""
    first = failure.first_on_line(max(0, failure.position - 1))
    for index in range(first, failure.position + 1):
        token = failure.tokens[index]
        ruler = failure.starts_line(index) and _RULER.match(
            failure.source, token.offset
        )
        opener = ruler or _FOREIGN_COMMENT.match(failure.source, token.offset)
        if opener and token.text and not _passes_for_operator(failure, index):
            own = "//" if failure.lex("// a") == [] else "--"
            written = quoted(opener[0].split()[0])
            message = f"expected '{own}' to start a comment, found {written}"
            return failure.error(token.offset, message)
    return None


def _passes_for_operator(failure: Failure, index: int) -> bool:
    """Whether it parsed, within a line, and what follows it is not prose."""
    if index == failure.position or failure.may_start_statement(index):
        return False
    words = [token.text for token in failure.tokens[index + 1 : index + 3]]
    return not (all(map(str.isalpha, words)) and failure.is_new_name(index + 1))
