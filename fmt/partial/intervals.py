"""Quick questions to many intervals."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from typing import final


@final
class Intervals:
    """Each has its first and its last number. They may overlap."""

    def __init__(self, intervals: Iterable[tuple[int, int]]) -> None:
        ordered = sorted(intervals)
        self._firsts = [first for first, _ in ordered]
        self._furthest = list(accumulate([last for _, last in ordered], max))

    def touch(self, first: int, last: int) -> bool:
        if not self._firsts or last < self._firsts[0] or first > self._furthest[-1]:
            return False
        return self._furthest[bisect_right(self._firsts, last) - 1] >= first

    def __contains__(self, number: int) -> bool:
        return self.touch(number, number)
