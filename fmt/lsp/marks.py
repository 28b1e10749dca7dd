"""Errors and warnings that stay with their code while the text round them changes.

A mark's *ordinal* counts the characters before it that are not blank, since formatting
leaves those alone.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from cst.text.lines import shared_length
from cst.text.positions import Positions
from fmt.lsp.editor import Severity
from fmt.results import Notice

_WORD = re.compile(r"\S+")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


class Mark(NamedTuple):
    """`is_lasting` if formatting removes the cause, so that no later run can tell."""

    ordinal: int
    severity: Severity
    message: str
    is_lasting: bool = False


class Ordinals:
    """Converts between the ordinals of a text and its offsets."""

    def __init__(self, text: str) -> None:
        words = list(_WORD.finditer(text))
        self._text = text
        self._offsets = [word.start() for word in words]
        self._ordinals = [0, *accumulate(len(word[0]) for word in words)]

    def ordinal_at(self, offset: int) -> int:
        """Of the first character from `offset` on that is not blank."""
        word = bisect_right(self._offsets, offset) - 1
        if word < 0:
            return 0
        return min(
            self._ordinals[word] + offset - self._offsets[word],
            self._ordinals[word + 1],
        )

    def offset_of(self, ordinal: int) -> int:
        if not self._offsets:
            return 0
        word = min(bisect_right(self._ordinals, ordinal), len(self._offsets)) - 1
        return self._offsets[word] + ordinal - self._ordinals[word]

    def paragraphs(self) -> list[int]:
        """The ordinals that follow a blank line, and the text's two ends."""
        starts = [self.ordinal_at(m.end()) for m in _BLANK_LINE.finditer(self._text)]
        return [0, *starts, self._ordinals[-1]]


def marks_of(text: str, notices: list[Notice], severity: Severity) -> list[Mark]:
    if not notices:
        return []
    ordinals, positions = Ordinals(text), Positions(text)
    return [
        Mark(
            ordinals.ordinal_at(positions.offset_of(n.line, n.column)),
            severity,
            n.message,
        )
        for n in notices
    ]


def carried_over(marks: Iterable[Mark], old: str, new: str) -> list[Mark]:
    """Any change ends an error, and one to the code of its paragraph a warning."""
    warnings = [mark for mark in marks if mark.severity != Severity.ERROR]
    if not warnings:
        return []
    before, after = "".join(old.split()), "".join(new.split())
    if before == after:
        return warnings
    # The old text is unchanged up to `start`, and also from `end` on.
    start = shared_length(before, after)
    end = len(before) - shared_length(before[::-1], after[::-1])
    paragraphs = Ordinals(old).paragraphs()
    kept = []
    for mark in warnings:
        following = min(bisect_right(paragraphs, mark.ordinal), len(paragraphs) - 1)
        if paragraphs[following] <= start:
            kept.append(mark)
        elif end <= paragraphs[following - 1]:
            kept.append(mark._replace(ordinal=mark.ordinal + len(after) - len(before)))
    return kept
