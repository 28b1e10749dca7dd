"""What formatting a text gives: the new text, and what the user should be told."""

from collections.abc import Sequence
from typing import NamedTuple, Self


class Notice(NamedTuple):
    """A message about a place in the input. `line` and `column` count from 1."""

    line: int
    column: int
    message: str


class TurnedOff(Notice):
    """A `fmt: off` that keeps code as it was written."""

    @classmethod
    def at(cls, line: int, column: int) -> Self:
        return cls(line, column, "formatting is off from here")


class Unparsed(Notice):
    """A Markdown block that does not parse."""


class BlockSkipped(Notice):
    """A Markdown block with an example that formatting would join to other code."""


class Formatted(NamedTuple):
    """`left_alone` tells of the parts that were passed over, such as a `fmt: off`."""

    text: str
    warnings: list[Notice]
    left_alone: Sequence[Notice] = ()
