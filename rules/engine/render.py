"""A parsed source, laid out."""

from __future__ import annotations

from cst.syntax import Parsed
from rules.engine.measure import Measurer
from rules.engine.page import Page
from rules.engine.printer import Printer
from rules.toolkit.style import Options, Style


def render(parsed: Parsed, style: Style, options: Options) -> str:
    measurer = Measurer(style, parsed, options.keep_breaks)
    try:
        return _render(measurer, parsed, style, options)
    finally:
        measurer.release()


def _render(measurer: Measurer, parsed: Parsed, style: Style, options: Options) -> str:
    measurer.add(parsed.tree)
    page = Page(parsed.source, options)
    line = measurer.finish()
    if options.keep_breaks:
        from rules.engine.keep import KeepingPrinter

        KeepingPrinter(line, measurer.notes, page, style, options).run(measurer.steps)
    else:
        Printer(line, measurer.notes, page, style, options).run(measurer.steps)
    return page.finish()
