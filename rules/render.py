"""A parsed source, laid out."""

from __future__ import annotations

from cst.syntax import Parsed
from rules.measure import Measurer
from rules.page import Page
from rules.printer import Printer
from rules.style import Options, Style


def render(parsed: Parsed, style: Style, options: Options) -> str:
    measurer = Measurer(style, parsed.vocabulary, options.keep_breaks)
    measurer.add(parsed.tree)
    page = Page(parsed.source, options)
    line = measurer.finish()
    if options.keep_breaks:
        from rules.keep import KeepingPrinter

        KeepingPrinter(line, page, style, options).run(measurer.steps)
    else:
        Printer(line, page, style, options).run(measurer.steps)
    return page.finish()
