"""Formats only the statements that touch some lines."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

from cst.positions import Positions
from fmt.partial.alignment import Alignment, Span


def restrict_to(lines: Sequence[tuple[int, int]], alignment: Alignment) -> str:
    """The source, but formatted from seam to seam wherever it touches `lines`."""
    ranges = _Ranges(lines)
    positions = Positions(alignment.source)
    spans = [Span(*seams) for seams in pairwise(alignment.seams)]
    touched = [
        start.source < end.source
        and ranges.touch(
            positions.at(start.source).line, positions.at(end.source - 1).line
        )
        for start, end in spans
    ]
    kept = []
    for index, span in enumerate(spans):
        text = alignment.source_of(span)
        # The room between two formatted statements is formatted with them.
        enclosed = (
            0 < index < len(spans) - 1 and touched[index - 1] & touched[index + 1]
        )
        if not touched[index] and (text.strip() or not enclosed):
            kept.append((span, text))
    return alignment.output_with(kept)


class _Ranges:
    def __init__(self, lines: Sequence[tuple[int, int]]) -> None:
        ordered = sorted(lines)
        self._firsts = [first for first, _ in ordered]
        self._furthest = list(accumulate([last for _, last in ordered], max))

    def touch(self, first: int, last: int) -> bool:
        begun = bisect_right(self._firsts, last)
        return begun > 0 and self._furthest[begun - 1] >= first
