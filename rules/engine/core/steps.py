"""The steps that may break up the endless line, each at its offset on it."""

from __future__ import annotations

from typing import Final, Literal, final

from cst.native import i64
from cst.tree import Token
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.margin import LEFT_EDGE
from rules.toolkit.doc import Box, Line, Role

State = Literal[
    "free",  # on one line, unless the printer finds that it does not fit
    "hugging",  # it spans lines only inside its hug:  f(a, [⏎ b ⏎])
    "split",  # all its own lines break
    "authored",  # it has the author's breaks, and gains others only on overflow
    "closed",  # as "authored", for a list whose first line ends inside one of its items
]
# When a break is taken.
When = Literal[
    "never",
    "if insisted",  # only if the mode `insists_on` it
    "for comment",  # if a trailing comment fits the width only then
    "if full",  # in a split group, or in an authored one on overflow
    "at joint",  # as "if full", and next to an item that spans lines
    "with group",  # in a group that is split or authored
    "as written",  # as "with group", and in a closed list too
    "always",
]
# How the later lines of a `Passage` follow its first. Comments in one are told apart by
# their columns, so a passage that has any moves rigidly.
Movement = Literal["fixed", "freely", "rigidly"]

UNKNOWN: Final = -1


class Step:
    """`offset` counts the characters before it, and `position` the columns."""

    def __init__(self, at: EndlessLine) -> None:
        self.offset: i64 = at.offset
        self.position: i64 = at.position


@final
class Group(Step):
    """A group opens."""

    def __init__(self, at: EndlessLine, role: Role, parent: Group | None) -> None:
        # Groups and breaks are too many to afford a call of `Step.__init__`.
        self.offset = at.offset
        self.position = at.position
        self.role: Role = role
        self.parent = parent
        self.state: State = "free"
        # Once it has closed, how many steps there are up to its end.
        self.end = UNKNOWN
        # The position of the first possible break after it.
        self.reach = 0
        # Until that is known, the group before it that waits for the same break.
        self.closed_after: Group | None = None
        # The `hug` in it, if that has a possible break.
        self.hug: Group | None = None
        self.is_list = False
        # For a `pack` with an `after_tall` line, the offset of the item before that.
        self.follows = UNKNOWN
        # Where its first line ends: for a hug, at the earliest; for a closed list, as
        # the author has it.
        self.head = UNKNOWN
        # While it is open, its breaks at both ends. Those of its parts count too.
        self.first_break: Break | None = None
        self.last_break: Break | None = None
        # Whether a break of its own is taken "at joint".
        self.has_joints = False
        # The latest `linked` child of this group.
        self.last_child: Group | None = None
        # If this group is such a child, the one before it.
        self.sibling: Group | None = None
        # Whether the printer has put a space after its opener.
        self.is_padded = False

    def whole(self) -> Group:
        """The group that this is a `pack` of, or else itself."""
        group = self
        while group.role == "pack" and group.parent is not None:
            group = group.parent
        return group

    def breaks_own_lines(self) -> bool:
        return self.state in ("split", "authored", "closed")

    def close_round_item(self, position: int) -> None:
        """The first line of this list ends inside an item, at `position`."""
        self.state, self.head = "closed", position

    def reopen(self) -> None:
        if self.state == "closed":
            self.state = "authored"

    def force(self) -> None:
        """Break this and the groups round it. One may still hug what broke."""
        group = self
        state: State = "split"
        while True:
            spanned_lines = group.state != "free"
            if not group.breaks_own_lines():
                group.state = state
            parent = group.parent
            if spanned_lines or parent is None:
                return
            if group.role != "pack":
                state = "hugging" if group.role in ("hug", "reluctant_hug") else "split"
            group = parent

    def end_last_item(self, position: int) -> None:
        """What follows the last break may end its line at `position`."""
        last = self.last_break
        if last is not None and last.reach == UNKNOWN:
            last.reach = position


@final
class Break(Step):
    """Where the line may end, before `token`."""

    def __init__(self, at: EndlessLine, line: Line, group: Group) -> None:
        self.offset = at.offset
        self.position = at.position
        self.line = line
        self.group = group
        self.previous = at.last_token
        self.previous_offset = at.offset - len(at.last_token)
        self.token = at.next_token()
        # The token that starts this line in the source. It is the operand and not the
        # operator, say, if the break has moved to the operator's other side.
        self.guide = self.token
        self.when: When = "never"
        # The item before it starts at this offset, and the one after it can end its
        # line at this position. If that stays unknown, it is the group's reach.
        self.item_start = 0
        self.reach = UNKNOWN
        # It leaves a blank line if the author did, or beside a broken `paragraph`.
        self.blank = False
        self.above: Group | None = None
        self.below: Group | None = None
        self.is_taken = False
        # Whether a `hang` follows, in a place where the width never breaks the line.
        self.precedes_hang = False


@final
class Frame(Step):
    """An `indent`, `shift` or `align` opens. It is in force until an `EndFrame`."""

    def __init__(self, at: EndlessLine, box: Box, group: Group) -> None:
        Step.__init__(self, at)
        self.role: Role = box.role
        self.levels = box.levels
        self.columns = box.columns
        self.group = group
        self.previous = at.last_token
        self.token = at.next_token()
        # An indent that opens with a line has no effect until a break in it is taken.
        self.is_waiting = False
        # Where its lines start. The printer sets this.
        self.margin = LEFT_EDGE

    def is_aligned(self) -> bool:
        return self.role in ("align", "hang", "exact_hang")


@final
class EndFrame(Step):
    """The innermost frame closes."""


@final
class Comments(Step):
    """The comments before `token`, when they do not fit within a line."""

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

    def __init__(
        self, at: EndlessLine, text: str, source_offset: int, moves: Movement
    ) -> None:
        Step.__init__(self, at)
        self.text = text
        self.source_offset = source_offset
        self.moves: Movement = moves


@final
class Landing:
    """A token that something else lines up with. The page notes where it lands."""

    def __init__(self) -> None:
        # On the endless line.
        self.offset = UNKNOWN
        self.position = 0
        # On a screen, and as the language's compiler counts if that is more.
        self.column = self.counted_column = 0
        self.line_number = UNKNOWN
        self.line_margin = LEFT_EDGE
        # The first of the page's pieces on its line, its own piece, and where in that.
        self.first_piece = 0
        self.piece = 0
        self.index = 0
