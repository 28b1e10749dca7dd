"""Hands steps to the printer while the rest are being measured.

So the steps of a long file are never all in memory. A batch ends before a divider that
always breaks, once nothing that follows can change how its steps are printed.
"""

from __future__ import annotations

from typing import Final, final

from rules.engine.endless_line import EndlessLine
from rules.engine.printer import Printer
from rules.engine.steps import Divider, Group, Step

_LEAST_SIZE: Final = 1000
# Each batch copies the endless line.
_MOST_BATCHES: Final = 64
# To look at all the open groups at every divider would be slow in deep code.
_STEPS_BETWEEN_TRIES: Final = 50


def batch_size(token_count: int) -> int:
    return max(_LEAST_SIZE, token_count // _MOST_BATCHES)


@final
class Batches:
    def __init__(self, printer: Printer, size: int) -> None:
        self._printer = printer
        self._size = size
        self._next_try = size
        # How many steps go into the next batch, if that is known.
        self.end = 0
        # Those that were printed before they closed.
        self.open_groups: list[Group] = []

    def offer(self, divider: Divider, index: int) -> None:
        """`divider` is the step at `index`, and has forced the groups round it."""
        if index < self._next_try:
            return
        self._next_try = index + _STEPS_BETWEEN_TRIES
        group = divider.group
        while group.parent is not None:
            if not _is_settled(group):
                return
            group = group.parent
        self.end = index

    def print(self, steps: list[Step], line: EndlessLine) -> None:
        """Call this after a token: its comments may change the steps before it."""
        end, self.end, self._next_try = self.end, 0, self._size
        batch = steps[:end]
        self._printer.run(line.text(), batch)
        del steps[:end]
        for step in batch:
            if type(step) is Group:
                if 0 < step.end <= end:
                    step.unlink()
                else:
                    self.open_groups.append(step)
        for step in steps:
            if type(step) is Group and step.end:
                step.end -= end


def _is_settled(group: Group) -> bool:
    """Whether an open group is already all that the printer will ask of it."""
    may_come_to_stack = group.aligns and not group.stacks
    return not (group.may_hug or may_come_to_stack) and group.last_member is None
