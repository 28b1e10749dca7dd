"""Tells each group how far its line must reach: to the first possible break after it.

In `f(a, b) + c`, the arguments fit only if `)` does, and whatever precedes the next
`LINE`. That break is met only after the group has closed, so the group waits for it.
"""

from __future__ import annotations

from typing import final

from rules.engine.core.steps import UNKNOWN, Group


@final
class Reaches:
    def __init__(self) -> None:
        self._last_closed: Group | None = None
        self._hugs: list[Group] = []

    def wait_after(self, closed: Group) -> None:
        closed.closed_after, self._last_closed = self._last_closed, closed

    def wait_inside(self, hug: Group) -> None:
        hug.head = UNKNOWN
        self._hugs.append(hug)

    def possible_break(self, position: int) -> None:
        while (group := self._last_closed) is not None:
            group.reach = position
            self._last_closed, group.closed_after = group.closed_after, None
        if self._hugs:
            for hug in self._hugs:
                hug.head = position
            self._hugs = []

    def break_before_token(self, offset: int, position: int) -> None:
        """The line ends before a token, and so before any hug that opens with it."""
        later = [hug for hug in self._hugs if hug.offset == offset]
        self.possible_break(position)
        for hug in later:
            self.wait_inside(hug)
