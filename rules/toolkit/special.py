"""Lines and boxes that each serve one shape. A new rule seldom needs them."""

from __future__ import annotations

from typing import Final

from cst.tree import Node
from rules.toolkit.doc import Box, Doc, Line, Side, joint

# As FLUSH, before a body. Comments on lines of their own go with the header.
#     method M()
#       // requires false
#     {
BEFORE_BODY: Final = Line("BEFORE_BODY")
# As FLUSH, before text that takes no room from the code that it trails.
#     f(a, b); //@assert done;
BEFORE_REMARK: Final = Line("BEFORE_REMARK")
# Nothing. The `hug` round it must fit on the line up to here, and to its next break.
#     forall i :: 0 <= i < n ==>    the guard stays beside `::` only if it fits whole
END_OF_HEAD: Final = Line("END_OF_HEAD", spaced=False)
# One more space before the SPACE that follows, to pad a token to a column.
PADDING: Final = Line("PADDING", spaced=False)
# As LINE, and if it breaks, a blank line that the author left here stays.
LINE_OR_BLANK: Final = Line("LINE_OR_BLANK", breakable=True, keeps_blank=True)


def before_operator(line: Line, has_twin: bool = False) -> Line:
    """The line in `a LINE + b`. An author's break on either side of `+` counts for it.

    With `has_twin`, there is a line `after_operator` too, and only one of them breaks.
    """
    return _beside_operator(line, "before operator", has_twin)


def after_operator(line: Line, has_twin: bool = False) -> Line:
    """As `before_operator`, for the line in `a + LINE b` or `a, LINE b`."""
    return _beside_operator(line, "after operator", has_twin)


def _beside_operator(line: Line, side: Side, has_twin: bool) -> Line:
    index = (0 if side == "before operator" else 1) + (2 if has_twin else 0)
    marked = line.beside_operator[index]
    if marked is None:
        chosen = joint(line) if line.breakable else line
        name = side.replace(" ", "_")
        marked = chosen.variant("twin_" + name if has_twin else name)
        marked.side, marked.has_twin = side, has_twin
        line.beside_operator[index] = marked
    return marked


def own_side(line: Line, side: Side) -> Line:
    """A line beside an arrow or an `else`, where the author's side of a break stays.

    It does not break if the author broke the line only on the other side of that token.

        A ==>    and    A        both stay, with `hints`
          B             ==> B
    """
    marked = line.variant("own_side_" + side.partition(" ")[0])
    marked.keeps_side, marked.side = True, side
    return marked


def level(line: Line) -> Line:
    """A line that opens an `indent`, which it uses only after a token that is alone.

    if a then b else    but    else
    c                            c
    """
    marked = line.variant("level")
    marked.is_level = True
    return marked


def unless_lone(line: Line) -> Line:
    """A line that does not break if the token before it would be left alone.

    A ==>       but    A && B
      C                ==> C
    """
    marked = line.variant("unless_lone")
    marked.spares_lone_token = True
    return marked


def after_tall(line: Line) -> Line:
    """A line that breaks, in every mode, if the item before it spans lines.

    A &&
    B ==>
      C
    """
    marked = line.variant("after_tall")
    marked.follows_tall_item = True
    return marked


def as_list(items: Box) -> Box:
    """A group of items, which an author's break inside one item does not open.

    map (\\row ->      and not    map (\\row ->
      sum row) rows                sum row)
                                     rows
    """
    items.is_list = True
    return items


def as_written(node: Node) -> Box:
    """The node's own lines and spacing, moved as a whole like a block comment."""
    return Box("as_written", (node,))


def deep_hang(*content: Doc) -> Box:
    """A `hang` whose kept lines go two levels in, if not under its first token.

    def toll (axles: i64)
        (night: bool) =
      body
    """
    return Box("hang", content, 2)


def exact_hang(*content: Doc) -> Box:
    """A `hang` whose lines start under its first token, wherever the author had them.

    chart(north,      becomes    chart(north,
      east);                           east);
    """
    return Box("exact_hang", content, 1)


def linked(*content: Doc) -> Box:
    """A group that also breaks if another `linked` of its group must, bar the last.

    if (a) f();      if (a)
    else g();          f_that_is_long();
                     else
                       g();
    """
    return Box("linked", content)


def pack(*content: Doc) -> Box:
    """A part of its group that stays on one line if it can. Its `hug` is the group's.

    f(
      a, b, c
    )
    """
    return Box("pack", content)
