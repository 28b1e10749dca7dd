"""Hands finished statements and declarations to the printer as they are measured.

So the steps of a long file are never all in memory.
"""

from __future__ import annotations

from typing import Final, final

from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.printer import Printer
from rules.engine.core.steps import Break, Group, Step

_LEAST_SIZE: Final = 1000
# Each batch copies the endless line.
_MOST_BATCHES: Final = 64
# To look at all the enclosing groups at every statement would be slow in deep code.
_STEPS_BETWEEN_TRIES: Final = 50


def batch_size(token_count: int) -> int:
    return max(_LEAST_SIZE, token_count // _MOST_BATCHES)


@final
class Batches:
    """`size`, the least number of steps in a batch, does not change the result."""

    def __init__(self, printer: Printer, size: int) -> None:
        self._printer = printer
        self._size = size
        self._next_try = size
        self._printed = 0
        self._end = 0
        self.is_due = False
        # Those that are not printed yet.
        self.steps: list[Step] = []

    def step_count(self) -> int:
        return self._printed + len(self.steps)

    def offer(self, last: Break) -> None:
        """The last step is a break between two statements or declarations."""
        index = len(self.steps) - 1
        if index < self._next_try:
            return
        self._next_try = index + _STEPS_BETWEEN_TRIES
        group = last.group
        while group.parent is not None:
            if not _only_stacks(group):
                return
            group = group.parent
        self._end, self.is_due = index, True

    def print(self, line: EndlessLine) -> None:
        """Call this after a token: its comments may change the steps before it."""
        self._printer.run(line.text(), self.steps[: self._end], self._printed)
        del self.steps[: self._end]
        self._printed += self._end
        self.is_due, self._next_try = False, self._size

    def print_rest(self, line: EndlessLine) -> None:
        self._end = len(self.steps)
        self.print(line)


def _only_stacks(group: Group) -> bool:
    """Whether a group round a finished statement has nothing left to decide."""
    is_split_for_good = group.state == "split" and not group.has_joints
    return (group.state == "authored" or is_split_for_good) and group.last_child is None
