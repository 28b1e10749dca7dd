"""A document laid out on one endless line, and the steps that may break it up.

An `offset` counts characters of that line, and a `position` counts its columns.
"""

from __future__ import annotations

from typing import final

from cst.tree import Token
from rules.doc import Line


class Step:
    __slots__ = ("offset", "position")

    offset: int
    position: int


@final
class Group(Step):
    __slots__ = (
        "broken",
        "end",
        "forced",
        "hug",
        "may_hug",
        "opened",
        "parent",
        "reach",
        "role",
    )

    def __init__(
        self, offset: int, position: int, role: int, parent: Group | None
    ) -> None:
        self.offset = offset
        self.position = position
        self.role = role
        self.parent = parent
        # The index of the first step after the group.
        self.end = 0
        # The position of the first possible break after the group.
        self.reach = 0
        # Whether it holds a break that must be taken.
        self.forced = False
        self.hug: Hug | None = None
        self.may_hug = True
        # The printer decides whether it spans lines, and whether its own lines break.
        self.opened = False
        self.broken = False


@final
class Hug:
    """What a group knows of the hug inside it."""

    __slots__ = ("group", "head")

    def __init__(self, group: Group) -> None:
        self.group = group
        # The position of the first possible break inside, or -1.
        self.head = -1


class Break(Step):
    """A place where the line may end."""

    __slots__ = ("group", "line", "taken")

    def __init__(self, offset: int, position: int, line: Line, group: Group) -> None:
        self.offset = offset
        self.position = position
        self.line = line
        self.group = group
        # True if it is taken whatever its group decides.
        self.taken = False


@final
class Divider(Break):
    """A break that may leave a blank line."""

    __slots__ = ("above", "below", "blank")

    def __init__(self, offset: int, position: int, line: Line, group: Group) -> None:
        super().__init__(offset, position, line, group)
        self.blank = False
        self.above: Group | None = None
        self.below: Group | None = None


@final
class PushMargin(Step):
    __slots__ = ("amount", "group", "role")

    def __init__(
        self, offset: int, position: int, role: int, amount: int, group: Group
    ) -> None:
        self.offset = offset
        self.position = position
        self.role = role
        self.amount = amount
        self.group = group


@final
class PopMargin(Step):
    __slots__ = ()

    def __init__(self) -> None:
        self.offset = -1
        self.position = -1


@final
class Gap(Step):
    """The comments before `token`, when they do not fit within a line.

    If the author's line breaks are kept, each of those is a gap too.
    """

    __slots__ = ("before_closer", "previous", "token")

    def __init__(
        self,
        offset: int,
        position: int,
        token: Token,
        previous: str,
        before_closer: bool,
    ) -> None:
        self.offset = offset
        self.position = position
        self.token = token
        self.previous = previous
        self.before_closer = before_closer


@final
class Passage(Step):
    """Text of several lines. If it `moves`, its later lines follow the first."""

    __slots__ = ("moves", "source_offset", "text")

    def __init__(
        self, offset: int, position: int, text: str, source_offset: int, moves: bool
    ) -> None:
        self.offset = offset
        self.position = position
        self.text = text
        self.source_offset = source_offset
        self.moves = moves
