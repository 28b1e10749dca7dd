"""The steps that may break up the endless line, each at its offset on it."""

from __future__ import annotations

from typing import Final, final

from cst.native import i64
from cst.tree import Token
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.margin import LEFT_EDGE, Margin
from rules.toolkit.doc import HUG, RELUCTANT_HUG, Line
from rules.toolkit.special import LINKED, PACK

# A group's states. A later one overrides an earlier.
FREE: Final = 0  # on one line, unless the printer finds that it does not fit
HUGGING: Final = 1  # it spans lines only inside its hug:  f(a, [⏎ b ⏎])
BROKEN: Final = 2  # all its own lines break
AUTHORED: Final = 3  # it has the author's breaks, and gains others only on overflow

# When a break is taken.
NEVER: Final = 0
WITH_OPENER: Final = 1  # if the printer added the one after the opener
IF_FULL: Final = 2  # in a BROKEN group, or in an AUTHORED one on overflow
AT_JOINT: Final = 3  # as IF_FULL, and next to an item that spans lines
WITH_GROUP: Final = 4  # in a group that is BROKEN or AUTHORED
ALWAYS: Final = 5

UNKNOWN: Final = -1

# How a `Passage` moves. Comments in one are told apart by columns, so it moves rigidly.
FIXED: Final = 0
FREELY: Final = 1
RIGIDLY: Final = 2


class Step:
    __slots__ = ("offset", "position")

    def __init__(self, at: EndlessLine) -> None:
        self.offset: i64 = at.offset
        self.position: i64 = at.position


@final
class Group(Step):
    __slots__ = (
        "closed_after",
        "end",
        "first_break",
        "has_joints",
        "hug",
        "is_padded",
        "last_break",
        "last_child",
        "origin",
        "parent",
        "reach",
        "role",
        "sibling",
        "state",
    )

    def __init__(self, at: EndlessLine, role: int, parent: Group | None) -> None:
        # Groups and breaks are too many to afford a call of `Step.__init__`.
        self.offset = at.offset
        self.position = at.position
        self.role = role
        self.parent = parent
        self.state = FREE
        # Once it has closed, how many steps there are up to its end.
        self.end = UNKNOWN
        # The position of the first possible break after it.
        self.reach = 0
        # Until that is known, the group before it that waits for the same break.
        self.closed_after: Group | None = None
        self.hug: Hug | None = None
        # While it is open, its breaks at both ends. Those of its parts count too.
        self.first_break: Break | None = None
        self.last_break: Break | None = None
        self.has_joints = False
        # The last `linked` in it, and if it is one itself, the one before.
        self.last_child: Group | None = None
        self.sibling: Group | None = None
        # The printer's notes.
        self.is_padded = False
        self.origin: Origin | None = None

    def whole(self) -> Group:
        """The group that this is a `pack` of, or else itself."""
        group = self
        while group.role >= PACK and group.parent is not None:
            group = group.parent
        return group

    def force(self) -> None:
        """Break this and the groups round it. One may still hug what broke."""
        group, state = self, BROKEN
        while True:
            spanned_lines = group.state != FREE
            group.state = max(group.state, state)
            parent = group.parent
            if spanned_lines or parent is None:
                return
            parent.break_before_last_item()
            if group.role != PACK:
                state = HUGGING if group.role in (HUG, RELUCTANT_HUG) else BROKEN
            group = parent

    def break_before_last_item(self) -> None:
        """With `hints`, an item that spans lines starts one."""
        before = self.whole().last_break
        if before and before.when == AT_JOINT and before.reach == UNKNOWN:
            before.when = WITH_GROUP

    def open_at_joint(self, position: int) -> None:
        """The author's break opens this group, and any that it is a part of."""
        group = self
        while group.role >= LINKED and group.parent is not None:
            group.state = AUTHORED
            group = group.parent
            group.end_last_item(position)
        group.force()
        group.state = AUTHORED

    def keep_break(self, position: int) -> None:
        """The author's break leaves this group, and all round it, to the author."""
        group: Group | None = self
        while group is not None:
            group.whole().end_last_item(position)
            if group.state == AUTHORED:
                return
            group.state = AUTHORED
            group = group.parent

    def end_last_item(self, position: int) -> None:
        """What follows the last break may end its line at `position`."""
        last = self.last_break
        if last is not None and last.reach == UNKNOWN:
            last.reach = position


@final
class Hug(Step):
    """What a group knows of the hug inside it."""

    __slots__ = ("head", "is_reluctant")

    def __init__(self, at: EndlessLine, is_reluctant: bool) -> None:
        Step.__init__(self, at)
        self.is_reluctant = is_reluctant
        # The position of the first possible break inside.
        self.head = UNKNOWN


@final
class Break(Step):
    """Where the line may end, before `token`."""

    __slots__ = (
        "above",
        "below",
        "blank",
        "group",
        "item_start",
        "line",
        "opener",
        "precedes_hang",
        "previous",
        "previous_offset",
        "reach",
        "token",
        "was_added",
        "when",
    )

    def __init__(self, at: EndlessLine, line: Line, group: Group) -> None:
        self.offset = at.offset
        self.position = at.position
        self.line = line
        self.group = group
        self.previous = at.last_token
        self.previous_offset = at.offset - len(at.last_token)
        self.token = at.next_token()
        self.when = NEVER
        # The item before it starts at this offset, and the one after it can end its
        # line at this position. If that stays unknown, it is the group's reach.
        self.item_start = 0
        self.reach = UNKNOWN
        # It leaves a blank line if the author did, or beside a broken `paragraph`.
        self.blank = False
        self.above: Group | None = None
        self.below: Group | None = None
        # The break after the opener, if this one is before the closer.
        self.opener: Break | None = None
        self.was_added = False
        # With `keep`: whether the other modes break here only to move a `hang`.
        self.precedes_hang = False


@final
class PushMargin(Step):
    __slots__ = ("amount", "group", "role", "token", "waits")

    def __init__(self, at: EndlessLine, role: int, amount: int, group: Group) -> None:
        Step.__init__(self, at)
        self.role = role
        self.amount = amount
        self.group = group
        self.token = at.next_token()
        # An indent that opens with a line has no effect until a break in it is taken.
        self.waits = False


@final
class PopMargin(Step):
    __slots__ = ()


@final
class Comments(Step):
    """The comments before `token`, when they do not fit within a line."""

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
        # Before a `}`, the start of what ends here in a body that no brace closes.
        self.owner: Landing | None = None


@final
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


@final
class Landing:
    """A token that something else lines up with. The page notes where it lands."""

    def __init__(self) -> None:
        # On the endless line.
        self.offset = UNKNOWN
        self.position = 0
        self.column = 0
        self.line_number = UNKNOWN
        self.line_margin = LEFT_EDGE
        # The first of the page's pieces on its line, its own piece, and where in that.
        self.first_piece = 0
        self.piece = 0
        self.index = 0


@final
class Origin:
    """Where a group or a margin began on the page.

    `shift` is how far right of the author's line that line starts.
    """

    def __init__(self, line: Margin, under: Margin, number: int, shift: int) -> None:
        self.line_margin = line
        self.under_first_token = under
        self.under_first_item: Margin | None = None
        self.line_number = number
        self.shift = shift
        # Where its closer belongs, once its items have left their usual margin.
        self.closer_margin: Margin | None = None
