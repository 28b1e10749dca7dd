"""A parsed source, laid out."""

from __future__ import annotations

from cst.lines import BYTE_ORDER_MARK
from cst.syntax import Parsed
from rules.engine.batches import Batches, batch_size
from rules.engine.measure import Measurer
from rules.engine.notes import Notes
from rules.engine.page import Page
from rules.engine.printer import Printer
from rules.toolkit.style import Options, Style


def render(parsed: Parsed, style: Style, options: Options) -> str:
    if not options.keep_breaks:
        return canonical(parsed, style, options, batch_size(len(parsed.tokens)))
    output = _with_kept_breaks(parsed, style, options)
    source = parsed.source.removeprefix(BYTE_ORDER_MARK)
    # Line breaks alone do not tell every margin that the default layout would choose.
    if output != source:
        if render(parsed, style, options.without_kept_breaks()) == source:
            return source
    return output


def canonical(parsed: Parsed, style: Style, options: Options, size: int) -> str:
    """`size`, the least number of steps in a batch, does not change the result."""
    notes, page = Notes(parsed), Page(parsed.source, options)
    printer = Printer(notes, page, style, options)
    measurer = Measurer(style, parsed, notes, Batches(printer, size))
    try:
        measurer.add((parsed.tree,))
        printer.run(measurer.finish(), measurer.steps)
    finally:
        measurer.release()
    return printer.finish()


def _with_kept_breaks(parsed: Parsed, style: Style, options: Options) -> str:
    from rules.engine.keep import KeepingPrinter

    notes, page = Notes(parsed), Page(parsed.source, options)
    measurer = Measurer(style, parsed, notes, None)
    try:
        measurer.add((parsed.tree,))
        line, steps = measurer.finish(), measurer.steps
        printer = KeepingPrinter(notes, page, style, options, parsed, steps)
        printer.run(line, steps)
    finally:
        measurer.release()
    return printer.finish()
