"""A parsed source, laid out."""

from __future__ import annotations

from typing import Final

from cst.source.parsed import Parsed
from rules.engine.core.batches import Batches, batch_size
from rules.engine.core.endless_line import EndlessLine
from rules.engine.core.fences import Fences, needed_fences
from rules.engine.core.margin_stack import MarginStack
from rules.engine.core.measurer import Measurer
from rules.engine.core.notes import Notes
from rules.engine.core.page import Page
from rules.engine.core.pen import Pen
from rules.engine.core.printer import Printer
from rules.engine.modes.hints import Hints
from rules.engine.modes.keep import Keep
from rules.engine.modes.margin_choice import AuthorsMargins
from rules.engine.modes.mode import Mode
from rules.engine.tables.table_finder import Tables
from rules.toolkit.style import Options, Style

_MODES: Final[dict[str, type[Mode]]] = {"canonical": Mode, "hints": Hints, "keep": Keep}


def render(
    parsed: Parsed, style: Style, options: Options, left_alone: set[int] | None = None
) -> str:
    """`left_alone` has the offsets of the tokens that a directive puts back."""
    size = batch_size(len(parsed.tokens))
    return Rendering(parsed, style, options, left_alone or set(), size).run()


class Rendering:
    """The parts of the engine, put together for one source in one mode."""

    def __init__(
        self, parsed: Parsed, style: Style, options: Options, kept: set[int], size: int
    ):
        self._tree = parsed.tree
        line, notes = EndlessLine(parsed), Notes(parsed)
        mode = _MODES[options.line_breaks](line, style)
        pen = Pen(notes, Page(parsed.source, options, mode), style)
        needed = needed_fences(parsed, style, mode.picks_margins)
        fences = Fences(needed, parsed.source, notes, options)
        mode.note_fences(fences)
        margins = MarginStack(line, fences, options.indent_width)
        if mode.picks_margins:
            margins = AuthorsMargins(mode, pen, fences, kept, options)
        self._tables = Tables(parsed, style, notes, kept)
        if mode.keeps_tables:
            self._tables.find()
        self._line, self._pen = line, pen
        self.printer = Printer(pen, margins, mode, options)
        self._batches = Batches(self.printer, size)
        self._measurer = Measurer(mode, notes, self._batches)

    def run(self) -> str:
        self._measurer.measure(self._tree)
        self._batches.print_rest(self._line)
        self._pen.write_rest()
        return self._pen.page.finish(self._tables)
