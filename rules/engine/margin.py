"""Where lines start."""

from __future__ import annotations

from typing import Final, final

from cst.native import mypyc_attr
from rules.toolkit.style import Options

# What a tab in the source is taken for when the output has none.
USUAL_TAB_WIDTH: Final = 4


@final
@mypyc_attr(acyclic=True)
class Margin:
    """With tabs, the first `levels` steps are tabs."""

    __slots__ = ("column", "levels")

    def __init__(self, column: int, levels: int) -> None:
        self.column = column
        self.levels = levels

    def indented(self, steps: int, step_width: int) -> Margin:
        column = max(0, self.column + steps * step_width)
        if self.column == self.levels * step_width:
            return Margin(column, column // step_width)
        return self.moved_to(column, step_width)

    def moved_to(self, column: int, step_width: int) -> Margin:
        column = max(0, column)
        return Margin(column, min(self.levels, column // step_width))

    def text(self, options: Options) -> str:
        if not options.tabs:
            return " " * self.column
        return "\t" * self.levels + " " * (
            self.column - self.levels * options.indent_width
        )


LEFT_EDGE: Final = Margin(0, 0)


def tab_width_of(options: Options) -> int:
    return options.indent_width if options.tabs else USUAL_TAB_WIDTH
