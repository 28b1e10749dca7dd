"""The smallest edits that turn a text into its formatted form.

Formatting changes only white space, so the two texts are compared gap by gap. Unless
that makes too many, no edit covers code that a cursor or a mark could be attached to.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from cst.text.lines import shared_length

_GAP = re.compile(r"\s+")
# VS Code's text buffer joins any more than this into one, and loses the cursor.
MOST_EDITS = 999


class TextEdit(NamedTuple):
    """Replaces the old text from `start` to `end`, which count code points."""

    start: int
    end: int
    text: str


def edits_between(old: str, new: str) -> list[TextEdit]:
    """Edits in order, none touching another."""
    if old == new:
        return []
    if _GAP.sub("", old) != _GAP.sub("", new):
        return [_trimmed(0, old, new)]
    return _fewer(list(_gap_edits(_gaps(old), _gaps(new))), old)


def _fewer(edits: list[TextEdit], old: str) -> list[TextEdit]:
    """At most `MOST_EDITS`. Those with the least text between them are joined."""
    if len(edits) <= MOST_EDITS:
        return edits
    by_distance = sorted(
        range(1, len(edits)), key=lambda n: edits[n - 1].end - edits[n].start
    )
    cuts = [0, *sorted(by_distance[: MOST_EDITS - 1]), len(edits)]
    return [_joined(edits[start:end], old) for start, end in pairwise(cuts)]


def _joined(edits: list[TextEdit], old: str) -> TextEdit:
    rest = (old[last.end : edit.start] + edit.text for last, edit in pairwise(edits))
    return TextEdit(edits[0].start, edits[-1].end, edits[0].text + "".join(rest))


def _gaps(text: str) -> dict[int, str]:
    """Each run of white space, by the number of other characters before it."""
    gaps = {}
    blanks = 0
    for match in _GAP.finditer(text):
        gap = gaps[match.start() - blanks] = match[0]
        blanks += len(gap)
    return gaps


def _gap_edits(old: dict[int, str], new: dict[int, str]) -> Iterator[TextEdit]:
    blanks = 0
    for ordinal in sorted(old.keys() | new.keys()):
        before, after = old.get(ordinal, ""), new.get(ordinal, "")
        if before != after:
            yield _trimmed(ordinal + blanks, before, after)
        blanks += len(before)


def _trimmed(start: int, old: str, new: str) -> TextEdit:
    """The edit without what both sides share. No position may split a CRLF."""
    head = shared_length(old, new)
    if _splits_crlf(old, head) or _splits_crlf(new, head):
        head -= 1
    old, new = old[head:], new[head:]
    tail = shared_length(old[::-1], new[::-1])
    if _splits_crlf(old, len(old) - tail) or _splits_crlf(new, len(new) - tail):
        tail -= 1
    return TextEdit(
        start + head, start + head + len(old) - tail, new[: len(new) - tail]
    )


def _splits_crlf(text: str, offset: int) -> bool:
    return offset > 0 and text[offset - 1 : offset + 1] == "\r\n"
