"""The errors that need no repair to explain them, or for which none works."""

from __future__ import annotations

from cst.diagnosis.bracket_repairs import unclosed_note
from cst.diagnosis.failure import Failure, described
from cst.diagnosis.habits import ADVICE, FOREIGN_KEYWORDS
from cst.errors import ParseError


def foreign_keyword_error(failure: Failure) -> ParseError | None:
    """For a statement that starts with a keyword of some other language."""
    start = failure.position - 1
    while start > 0 and not failure.may_start_statement(start):
        start -= 1
    if start < 0:
        return None
    word, after = failure.tokens[start : start + 2]
    is_keyword = word.text in failure.grammar.kinds
    is_variable = not (after.text[:1].isalnum() or after.text in ("(", "{"))
    if word.text not in FOREIGN_KEYWORDS or is_keyword or is_variable:
        return None
    if failure.text_before(failure.position) in (";", "}"):
        return None
    message = f"expected other code, found '{word.text}', which this language lacks"
    return failure.error(word.offset, message)


def plain_error(failure: Failure) -> ParseError:
    position, found = failure.position, failure.found
    note = unclosed_note(failure)
    if _follows_unfinished_line(failure):
        message = failure.missing(failure.expected, position)
        return failure.error(failure.end_before(position), message + note)
    words = failure.expectations.shortlist()
    # Among several, one symbol tells nothing about the place.
    for word in [w for w in words if len(words) == 1 or not w.startswith("'")]:
        if advice := ADVICE.get((found.text, word)):
            note = note or f"; {advice}"
    message = f"expected {failure.expected}, found {described(found)}"
    # At the end, point at the code and not at the blank lines that follow it.
    is_end = position > 0 and not found.text
    offset = failure.end_before(position) if is_end else found.offset
    return failure.error(offset, message + note)


def _follows_unfinished_line(failure: Failure) -> bool:
    """Whether the failure starts a line that does not carry on the one above."""
    position = failure.position
    return (
        not failure.follows_statement(position)
        and failure.starts_line(position)
        and failure.indentation[position] <= failure.indentation[position - 1]
        and bool(failure.expectations.required)
    )
