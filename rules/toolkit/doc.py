"""The layout document: what a rule returns.

A document is a token, a `Line`, a `Box`, a sequence of documents, or a node, which
stands for whatever its own rule returns. It has no text but tokens, so a rule cannot
invent any, and it never mentions comments.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, TypeAlias, final

from cst.native import mypyc_attr
from cst.tree import Node, Token


@final
class Line:
    """What may stand between two tokens. Neighbouring lines merge into one."""

    __slots__ = (
        "always",
        "breakable",
        "ends_reach",
        "keeps_blank",
        "name",
        "on_demand",
        "spaced",
    )

    def __init__(
        self,
        name: str,
        *,
        spaced: bool = True,
        on_demand: bool = False,
        always: bool = False,
        keeps_blank: bool = False,
        ends_reach: bool = False,
    ) -> None:
        self.name = name
        self.spaced = spaced
        self.on_demand = on_demand
        self.always = always
        self.breakable = on_demand or always
        self.ends_reach = ends_reach or self.breakable
        self.keeps_blank = keeps_blank


# A space. If a comment breaks the line here, the next is indented as a continuation.
SPACE: Final = Line("space")
# A space. If a comment breaks the line here, the next starts at the margin.
SEAM: Final = Line("seam")
# As SEAM, before a body. Comments on their own lines belong to the header: one step in.
BEFORE_BODY: Final = Line("before_body")
# Nothing. If a comment breaks the line here, the next starts at the margin.
JOINT: Final = Line("joint", spaced=False)
# As SEAM, before text that takes no room from the code that it trails.
BEFORE_REMARK: Final = Line("before_remark", ends_reach=True)
# Nothing. The `hug` round it must fit on the line up to here, and to its next break.
END_OF_HEAD: Final = Line("end_of_head", spaced=False)
# A space, or a line break if the enclosing group is broken.
LINE: Final = Line("line", on_demand=True)
# Nothing, or a line break if the enclosing group is broken.
SOFT: Final = Line("soft", spaced=False, on_demand=True)
# Nothing, or a space if the enclosing group is broken.
PAD: Final = Line("pad", spaced=False)
# As LINE, and if it breaks, a blank line that the author left here stays.
LINE_OR_BLANK: Final = Line("line_or_blank", on_demand=True, keeps_blank=True)
# As LINE, but a blank line that the author left here stays, and breaks the group.
LINE_UNLESS_BLANK: Final = Line("line_unless_blank", on_demand=True, keeps_blank=True)
# As LINE. Where the author's breaks are kept, it is added if an inner group has broken
# since its own group last did.
LINE_AFTER_TALL: Final = Line("line_after_tall", on_demand=True)
# As LINE, directly in a `hug`, but only a space if the group round that is broken.
LINE_IF_HUGGED: Final = Line("line_if_hugged", on_demand=True)
# A line break, which breaks every group round it.
HARD: Final = Line("hard", always=True)
# As HARD, and a blank line that the author left here stays.
HARD_OR_BLANK: Final = Line("hard_or_blank", always=True, keeps_blank=True)
# As HARD, with a blank line.
BLANK: Final = Line("blank", always=True, keeps_blank=True)

GROUP: Final = 0
BROKEN: Final = 1
PARAGRAPH: Final = 2
HUG: Final = 3
RELUCTANT_HUG: Final = 4
HANG: Final = 5
INDENT: Final = 6
SHIFT: Final = 7
ALIGN: Final = 8
FLAT: Final = 9
AS_WRITTEN: Final = 10
PACK: Final = 11
FILL: Final = 12
ROW: Final = 13


@final
@mypyc_attr(acyclic=True)
class Box:
    """A document with a way to lay it out. Made by the functions below."""

    __slots__ = ("amount", "content", "role")

    def __init__(self, role: int, content: tuple[Doc, ...], amount: int = 0) -> None:
        self.role = role
        self.content = content
        self.amount = amount


Doc: TypeAlias = "Token | Node | Line | Box | Sequence[Doc]"


def group(*content: Doc) -> Box:
    """On one line if it fits, with all that follows up to the next possible break.

    Otherwise it is broken: its own lines all break, and inner groups choose anew.
    """
    return Box(GROUP, content)


def broken(*content: Doc) -> Box:
    """A group that is broken even if it would fit."""
    return Box(BROKEN, content)


def paragraph(*content: Doc) -> Box:
    """A group that, if broken, turns a `HARD_OR_BLANK` on either side into `BLANK`.

    It may be just the end of what stands between the two.
    """
    return Box(PARAGRAPH, content)


def hug(*content: Doc) -> Box:
    """A group that may break while the group round it keeps its own lines whole.

    That happens when the text up to the hug's first possible break fits. The outer
    group's `indent` then has no effect. It suits a last argument or an assigned value.
    """
    return Box(HUG, content)


def reluctant_hug(*content: Doc) -> Box:
    """A hug, unless it would fit whole on an indented line of its own."""
    return Box(RELUCTANT_HUG, content)


def pack(*content: Doc) -> Box:
    """A group that leaves its `hug` to the group round it, as a list's items do."""
    return Box(PACK, content)


def fill(*content: Doc) -> Box:
    """A group that also breaks if the text of the `fill` before it spans lines."""
    return Box(FILL, content)


def row(*content: Doc) -> Box:
    """A group that also breaks if another `row` of its group must, bar the last."""
    return Box(ROW, content)


def indent(*content: Doc) -> Box:
    """Lines that break inside start one step further in."""
    return Box(INDENT, content, 1)


def indent_by(steps: int, *content: Doc) -> Doc:
    """Lines that break inside start `steps` steps further in."""
    return Box(INDENT, content, steps) if steps else content


def shift(columns: int, *content: Doc) -> Box:
    """Lines that break inside start `columns` spaces further in, or out."""
    return Box(SHIFT, content, columns)


def align(*content: Doc) -> Box:
    """Lines that break inside start under the first token.

    Past half the width this is a plain `indent`.
    """
    return Box(ALIGN, content)


def hang(*content: Doc) -> Box:
    """A group whose lines start under its first token.

    If it is broken and would start past half the width, it moves to a new line.
    """
    return Box(HANG, content)


def flat(*content: Doc) -> Box:
    """Never broken, whatever its width. Only a comment can end a line inside."""
    return Box(FLAT, content)


def as_written(node: Node) -> Box:
    """The node's own lines and spacing, moved as a whole like a block comment."""
    return Box(AS_WRITTEN, (node,))
