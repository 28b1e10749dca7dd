"""A parsed source, laid out."""

from __future__ import annotations

from cst.positions import BYTE_ORDER_MARK
from cst.syntax import Parsed
from rules.engine.measure import Measurer
from rules.engine.page import Page
from rules.engine.printer import Printer
from rules.toolkit.style import Options, Style


def render(parsed: Parsed, style: Style, options: Options) -> str:
    output = _printed(parsed, style, options)
    source = parsed.source.removeprefix(BYTE_ORDER_MARK)
    # Line breaks alone do not tell every margin that the default layout would choose.
    if options.keep_breaks and output != source:
        if _printed(parsed, style, options.without_kept_breaks()) == source:
            return source
    return output


def _printed(parsed: Parsed, style: Style, options: Options) -> str:
    measurer = Measurer(style, parsed, options.keep_breaks)
    try:
        return _render(measurer, parsed, style, options)
    finally:
        measurer.release()


def _render(measurer: Measurer, parsed: Parsed, style: Style, options: Options) -> str:
    measurer.add(parsed.tree)
    page = Page(parsed.source, options)
    line, notes, steps = measurer.finish(), measurer.notes, measurer.steps
    if options.keep_breaks:
        from rules.engine.keep import KeepingPrinter

        KeepingPrinter(line, notes, page, style, options, parsed, steps).run(steps)
    else:
        Printer(line, notes, page, style, options).run(steps)
    return page.finish()
