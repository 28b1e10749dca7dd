"""The errors that need no repair to explain them, or for which none works."""

from __future__ import annotations

from cst.diagnosis.advice import advice_for
from cst.diagnosis.bracket_repairs import unclosed_note
from cst.diagnosis.failure import Failure, described
from cst.diagnosis.habits import FOREIGN_KEYWORDS
from cst.errors import ParseError


def foreign_keyword_error(failure: Failure) -> ParseError | None:
    """For a statement that starts with a keyword of some other language."""
    is_word = failure.found.text in FOREIGN_KEYWORDS
    start = failure.position if is_word else failure.position - 1
    while start > 0 and not failure.may_start_statement(start):
        start -= 1
    if start < 0:
        return None
    word, after = failure.tokens[start : start + 2]
    is_keyword = word.text in failure.grammar.kinds
    is_variable = not (after.text[:1].isalnum() or after.text in ("(", "{"))
    if word.text not in FOREIGN_KEYWORDS or is_keyword or is_variable:
        return None
    if not is_word and failure.text_before(failure.position) in (";", "}"):
        return None
    message = f"expected {failure.language}, found '{word.text}'"
    return failure.error(word.offset, f"{message}, a keyword of other languages only")


def plain_error(failure: Failure) -> ParseError:
    position, found = failure.position, failure.found
    note = unclosed_note(failure)
    if advice := advice_for(failure):
        note = note or advice
    elif position and (not found.text or _follows_unfinished_line(failure)):
        message = failure.missing(failure.expected, position)
        return failure.error(failure.end_before(position), message + note)
    message = f"expected {failure.expected}, found {described(found)}"
    return failure.error(found.offset, message + note)


def _follows_unfinished_line(failure: Failure) -> bool:
    """Whether the failure starts a line that does not carry on the one above."""
    position = failure.position
    return (
        not failure.follows_statement(position)
        and failure.starts_line(position)
        and failure.indentation[position] <= failure.indentation[position - 1]
        and bool(failure.expectations.required)
    )
