"""Where lines start."""

from __future__ import annotations

from typing import Final, final

from rules.toolkit.style import Options

# What a tab in the source is taken for when the output has none.
USUAL_TAB_WIDTH: Final = 4


@final
class Margin:
    """With tabs, it starts with `levels` tabs."""

    __slots__ = ("column", "levels")

    def __init__(self, column: int, levels: int) -> None:
        self.column = column
        self.levels = levels

    def indented(self, levels: int, indent_width: int) -> Margin:
        column = max(0, self.column + levels * indent_width)
        if self.column == self.levels * indent_width:
            return Margin(column, column // indent_width)
        return self.moved_to(column, indent_width)

    def moved_to(self, column: int, indent_width: int) -> Margin:
        column = max(0, column)
        return Margin(column, min(self.levels, column // indent_width))

    def text(self, options: Options) -> str:
        if not options.tabs:
            return " " * self.column
        spaces = self.column - self.levels * options.indent_width
        return "\t" * self.levels + " " * spaces


LEFT_EDGE: Final = Margin(0, 0)


def tab_width_of(options: Options) -> int:
    return options.indent_width if options.tabs else USUAL_TAB_WIDTH


def is_far_right(column: int, outer: Margin, options: Options) -> bool:
    """Whether lines that hang under `column` would have too little room."""
    half, two_levels = options.line_width // 2, 2 * options.indent_width
    return column > max(half, outer.column + two_levels)
