"""The layout document: what a rule returns.

A document is a token, a `Line`, a `Box`, a sequence of documents, or a node, which
stands for whatever its own rule returns. It has no text but tokens, so a rule cannot
invent any, and it never mentions comments.

Each drawing shows a document, and its text in a wide and then in a narrow column.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, Literal, TypeAlias, final

from cst.tree import Node, Token

# What the author's line end does at a `Line`. See `joint` and `opening`.
JointKind = Literal["no joint", "joint", "opening"]
# Where a `Line` stands, if it is next to an operator or a comma.
Side = Literal["no operator", "before operator", "after operator"]


@final
class Line:
    """What may stand between two tokens. Neighbouring lines merge into one."""

    def __init__(
        self,
        name: str,
        *,
        spaced: bool = True,
        breakable: bool = False,
        always: bool = False,
        keeps_blank: bool = False,
    ) -> None:
        self.name = name
        self.spaced = spaced
        self.breakable = breakable or always
        self.always = always
        self.keeps_blank = keeps_blank
        # The constant below that this is a variant of.
        self.plain = self
        self.choice: JointKind = "no joint"
        self.side: Side = "no operator"
        # Whether the operator has a line on its other side, which may break instead.
        self.has_twin = False
        # Whether it stays unbroken when the token before it starts a line.
        self.spares_lone_token = False
        # Whether it breaks after an item that spans lines, even with `keep`.
        self.follows_tall_item = False
        # Whether the author's break stays on its side of the operator, with `hints`.
        self.keeps_side = False
        # Whether its indent is left out, unless the token before it starts a line.
        self.is_level = False
        self._variants: dict[str, Line] = {}
        # The variants that are asked for too often to look up by name.
        self.as_joint: Line | None = None
        self.beside_operator: list[Line | None] = [None] * 4

    def variant(self, name: str) -> Line:
        """A copy for the caller to set up. Each `name` is made only once."""
        copy = self._variants.get(name)
        if copy is None:
            copy = self._variants[name] = Line(
                f"{name}({self.name})",
                spaced=self.spaced,
                breakable=self.breakable,
                always=self.always,
                keeps_blank=self.keeps_blank,
            )
            copy.plain, copy.choice, copy.side = self.plain, self.choice, self.side
            copy.has_twin, copy.keeps_side = self.has_twin, self.keeps_side
        return copy


# A space. Only a comment breaks the line here, and the next is a continuation.
#     [a, SPACE, b]        a b        a // why
#                                       b
SPACE: Final = Line("SPACE")
# As SPACE, but the next line starts at the margin.
#     [a, FLUSH, b]        a b        a // why
#                                     b
FLUSH: Final = Line("FLUSH")
# As FLUSH, with no space.
#     [a, TIGHT, ","]      a,         a // why
#                                     ,
TIGHT: Final = Line("TIGHT", spaced=False)
# A space, or a line break if the enclosing group is broken.
#     group(a, LINE, b)    a b        a
#                                     b
LINE: Final = Line("LINE", breakable=True)
# As LINE, with no space.
#     group(a, SOFT, ".b") a.b        a
#                                     .b
SOFT: Final = Line("SOFT", spaced=False, breakable=True)
# Nothing, or a space if the enclosing group is broken.
#     group("(", PAD, a, SOFT, ")")   (a)        ( a
#                                                )
PAD: Final = Line("PAD", spaced=False)
# A line break, which breaks every group round it.
#     [a, HARD, b]         a
#                          b
HARD: Final = Line("HARD", always=True)
# As HARD, and a blank line that the author left here stays.
#     [a, HARD_OR_BLANK, b]           a    or    a
#                                     b
#                                                b
HARD_OR_BLANK: Final = Line("HARD_OR_BLANK", always=True, keeps_blank=True)
# As HARD, with a blank line.
#     [a, BLANK, b]        a
#
#                          b
BLANK: Final = Line("BLANK", always=True, keeps_blank=True)


def joint(line: Line) -> Line:
    """A line at which the author chooses, with `line-breaks = "hints"`.

    A break at one joint opens the group. Its other joints then break only if they must.

        group(a, joint(LINE), b, joint(LINE), c)    a b    stays    a b
                                                    c               c

    Where the author has no break, a `HARD` that is a joint is only a `LINE`.

    A joint makes two promises. Marking one never changes the default layout. And what
    follows a taken joint, to the end of the sequence that holds it, is indented as a
    whole:

        ["return", joint(SPACE), call]    return
                                            f(
                                              a
                                            )
    """
    if line.as_joint is None:
        line.as_joint = line.variant("joint")
        line.as_joint.choice = "joint"
    return line.as_joint


def opening(line: Line) -> Line:
    """A joint that breaks whenever its group is open, as after a list's bracket.

    group("(", indent(opening(SOFT), a, joint(LINE), b), SOFT, ")")

    (a      becomes    (
     b)                  a
                         b
                       )
    """
    marked = line.variant("opening")
    marked.choice = "opening"
    return marked


# Each is named after the function that makes such a box, here or in `special.py`.
GroupRole = Literal[
    "group", "broken", "paragraph", "hug", "reluctant_hug", "linked", "pack"
]
MarginRole = Literal["indent", "shift", "align", "hang", "exact_hang"]
Role = GroupRole | MarginRole | Literal["flat", "as_written"]


@final
class Box:
    """A document with a way to lay it out. Made by the functions below."""

    __slots__ = ("columns", "content", "is_list", "levels", "role")

    def __init__(self, role: Role, content: tuple[Doc, ...], levels: int = 0) -> None:
        self.role: Role = role
        self.content = content
        # How many levels it indents its lines, wherever it does not align them.
        self.levels = levels
        # How many columns a `shift` moves its lines.
        self.columns = 0
        self.is_list = False


Doc: TypeAlias = "Token | Node | Line | Box | Sequence[Doc]"


def group(*content: Doc) -> Box:
    """On one line if it fits, with all that follows up to the next possible break.

    Otherwise it is broken: its own lines all break, and inner groups choose anew.

        group(a, LINE, group(b, LINE, c))    a b c    a
                                                      b c
    """
    return Box("group", content)


def broken(*content: Doc) -> Box:
    """A group that is broken even if it would fit, as by a trailing comma.

    broken("[", indent(SOFT, "a,"), SOFT, "]")    [
                                                    a,
                                                  ]
    """
    return Box("broken", content)


def paragraph(*content: Doc) -> Box:
    """A group that, if broken, turns a `HARD_OR_BLANK` on either side into `BLANK`.

    It may be just the end of what stands between the two.

        [a, HARD_OR_BLANK, paragraph(b, LINE, c)]    a      a
                                                     b c
                                                            b
                                                            c
    """
    return Box("paragraph", content)


def hug(*content: Doc) -> Box:
    """A group that may break while the group round it keeps its own lines whole.

    That happens when the text up to the hug's first possible break fits. The outer
    group's `indent` then has no effect. It suits a last argument or an assigned value.

        group("x =", indent(LINE, hug(call)))    x = f(a)    x = f(
                                                               a
                                                             )
    """
    return Box("hug", content)


def reluctant_hug(*content: Doc) -> Box:
    """A hug, unless it would fit whole on an indented line of its own.

    group("x =", indent(LINE, reluctant_hug(call)))    x = f(a)    x =
                                                                     f(a)
    """
    return Box("reluctant_hug", content)


def indent(*content: Doc) -> Box:
    """Lines that break inside start one level further in.

    group(a, indent(LINE, b), LINE, c)    a b c    a
                                                     b
                                                   c
    """
    return Box("indent", content, 1)


def indent_by(levels: int, *content: Doc) -> Doc:
    """As `indent`, by any number of levels."""
    return Box("indent", content, levels) if levels else content


def shift(columns: int, *content: Doc) -> Box:
    """Lines that break inside start `columns` spaces further in, or out.

    group("if ", align(a, shift(-3, LINE, "&& b")))    if a && b    if a
                                                                    && b
    """
    box = Box("shift", content)
    box.columns = columns
    return box


def align(*content: Doc) -> Box:
    """Lines that break inside start under the first token.

    Past half the width this is a plain `indent`.

        group("assert ", align(a, LINE, b))    assert a b    assert a
                                                                    b
    """
    return Box("align", content, 1)


def hang(*content: Doc) -> Box:
    """A group with an `align`. Past half the width, it moves to a new line to break.

    ["assert ", hang(a, LINE, b)]    assert a b    assert a    assert
                                                          b      a
                                                                 b
    """
    return Box("hang", content, 1)


def flat(*content: Doc) -> Box:
    """Never broken, whatever its width. Only a comment can end a line inside.

    flat(group(a, LINE, b))    a b    a b
    """
    return Box("flat", content)
