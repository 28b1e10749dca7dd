"""Tells by its opening comments whether a program wrote a file."""

from __future__ import annotations

import re

from cst.text.lines import BYTE_ORDER_MARK, with_line_feeds

_LONGEST_HEADER = 8_000
_HEADER = re.compile(r"(?:\s+|(?://|--).*|/\*(?s:.*?)\*/)*")
_COMMENT_MARKS = re.compile(r"^[ \t/*|#=!-]+|[ \t/*=-]+$", re.MULTILINE)
# A line that goes on with the sentence above it, as after "names that are".
_WRAP = re.compile(r"( [a-z]+,?)\n(?=[a-z])")
_GENERATED = r"(?:automatically |auto-? ?|machine |\w+-)?generated"
# The word alone is not enough: "This test once generated bad code" is no such claim.
_CLAIMS = (
    r"(?<!\w)@generated\b",
    rf"\bthis (?:file|code|module|program) (?:is|was|has been) (?:an? )?{_GENERATED}\b",
    rf"^(?:begin |code |file )?{_GENERATED}(?: (?:code|file|automatically))?"
    r"(?: (?:by|from|with|using)\b|[.!]?$)",
)
_CLAIM = re.compile("|".join(_CLAIMS), re.IGNORECASE | re.MULTILINE)
_HANDS_OFF = re.compile(r"\b(?:do not|don't) (?:edit|modify)\b", re.IGNORECASE)


def says_generated(text: str) -> bool:
    start = with_line_feeds(text[:_LONGEST_HEADER].removeprefix(BYTE_ORDER_MARK))
    comments = match[0] if (match := _HEADER.match(start)) else ""
    prose = _WRAP.sub(r"\1 ", _COMMENT_MARKS.sub("", comments))
    if _CLAIM.search(prose):
        return True
    return "generated" in prose.lower() and bool(_HANDS_OFF.search(prose))
