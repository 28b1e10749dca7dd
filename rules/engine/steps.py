"""The steps that may break up the endless line, each with its place on it."""

from __future__ import annotations

from typing import Final, final

from cst.native import mypyc_attr
from cst.tree import Token
from rules.engine.endless_line import EndlessLine
from rules.engine.margin import LEFT_EDGE
from rules.toolkit.doc import HUG, PACK, RELUCTANT_HUG, Line

# How a `Passage` moves. Comments in one are told apart by columns, so it moves rigidly.
NEVER: Final = 0
FREELY: Final = 1
RIGIDLY: Final = 2


@mypyc_attr(acyclic=True)
class Step:
    __slots__ = ("offset", "position")

    def __init__(self, at: EndlessLine) -> None:
        self.offset = at.offset
        self.position = at.position


@final
@mypyc_attr(acyclic=True)
class Group(Step):
    __slots__ = (
        "aligns",
        "broken",
        "closed_after",
        "counts_comment",
        "end",
        "forced",
        "hug",
        "last_member",
        "may_hug",
        "opened",
        "parent",
        "reach",
        "role",
        "sibling",
        "stacks",
    )

    def __init__(self, at: EndlessLine, role: int, parent: Group | None) -> None:
        # Groups and breaks are too many to afford a call of `Step.__init__`.
        self.offset = at.offset
        self.position = at.position
        self.role = role
        self.parent = parent
        # The index of the first step after the group.
        self.end = 0
        # The position of the first possible break after the group.
        self.reach = 0
        # Until that is known, the group before it that waits for the same break.
        self.closed_after: Group | None = None
        self.counts_comment = False
        # Whether it holds a break that must be taken.
        self.forced = False
        # Whether its own lines always break, as between statements.
        self.stacks = False
        # Whether one of its own margins is set by a column.
        self.aligns = False
        self.hug: Hug | None = None
        self.may_hug = True
        # The last `fill` or `row` in it, and if it is one itself, the one before.
        self.last_member: Group | None = None
        self.sibling: Group | None = None
        # The printer decides whether it spans lines, and whether its own lines break.
        self.opened = False
        self.broken = False

    def unlink(self) -> None:
        """End its cycles, which the collector does not see, and its long chains."""
        self.parent = self.sibling = self.closed_after = None

    def force(self) -> None:
        """Break this and the groups round it. One may still hug what broke."""
        group: Group | None = self
        inside_hug = False
        while group is not None:
            if not inside_hug:
                group.may_hug = False
            if group.forced:
                return
            group.forced = True
            if group.role != PACK:
                inside_hug = group.role in (HUG, RELUCTANT_HUG)
            group = group.parent


@final
@mypyc_attr(acyclic=True)
class Hug:
    """What a group knows of the hug inside it."""

    __slots__ = ("group", "head")

    def __init__(self, group: Group) -> None:
        self.group = group
        # The position of the first possible break inside, or -1.
        self.head = -1


@mypyc_attr(acyclic=True)
class Break(Step):
    """A place where the line may end."""

    __slots__ = ("group", "line", "taken")

    def __init__(self, at: EndlessLine, line: Line, group: Group) -> None:
        self.offset = at.offset
        self.position = at.position
        self.line = line
        self.group = group
        # True if it is taken whatever its group decides.
        self.taken = False


@final
@mypyc_attr(acyclic=True)
class Divider(Break):
    """A break that may leave a blank line."""

    __slots__ = ("above", "below", "blank")

    def __init__(self, at: EndlessLine, line: Line, group: Group) -> None:
        super().__init__(at, line, group)
        self.blank = False
        self.above: Group | None = None
        self.below: Group | None = None


@final
@mypyc_attr(acyclic=True)
class PushMargin(Step):
    __slots__ = ("amount", "group", "role")

    def __init__(self, at: EndlessLine, role: int, amount: int, group: Group) -> None:
        Step.__init__(self, at)
        self.role = role
        self.amount = amount
        self.group = group


@final
@mypyc_attr(acyclic=True)
class PopMargin(Step):
    __slots__ = ()


@final
@mypyc_attr(acyclic=True)
class Owner(Step):
    """The start of a construct. The printer notes the margin of its line."""

    __slots__ = ("margin",)

    def __init__(self, at: EndlessLine) -> None:
        Step.__init__(self, at)
        self.margin = LEFT_EDGE


@final
@mypyc_attr(acyclic=True)
class Gap(Step):
    """The comments before `token`, when they do not fit within a line.

    If the author's line breaks are kept, each of those is a gap too.
    """

    __slots__ = (
        "before_closer",
        "indents_comments",
        "owner",
        "places",
        "previous",
        "token",
    )

    def __init__(self, at: EndlessLine, token: Token, before_closer: bool) -> None:
        Step.__init__(self, at)
        self.previous = at.last_token
        self.token = token
        self.before_closer = before_closer
        self.indents_comments = before_closer
        # Each comment's, if any starts a line.
        self.places: list[str] = []
        # Before a `}`, what ends here in a body that no brace closes.
        self.owner: Owner | None = None


@final
@mypyc_attr(acyclic=True)
class Passage(Step):
    """Text of several lines. `moves` says how its later lines follow the first."""

    __slots__ = ("moves", "source_offset", "text")

    def __init__(
        self, at: EndlessLine, text: str, source_offset: int, moves: int
    ) -> None:
        Step.__init__(self, at)
        self.text = text
        self.source_offset = source_offset
        self.moves = moves
