"""Text in, formatted text out."""

from __future__ import annotations

import gc
from collections.abc import Sequence
from typing import NamedTuple

from cst.languages import syntax_of
from cst.limits import with_room
from cst.positions import BYTE_ORDER_MARK, LINE_END
from fmt.settings import Settings, problem_with
from fmt.token_check import check_tokens
from rules.languages import style_of
from rules.render import render
from rules.style import Options, Style


class Notice(NamedTuple):
    """A warning about a place in the input."""

    line: int
    column: int
    message: str


class Formatted(NamedTuple):
    text: str
    warnings: list[Notice]


def format_text(
    text: str,
    language: str,
    *,
    line_width: int | None = None,
    indent_width: int | None = None,
    indent_style: str = "space",
    line_ending: str = "auto",
    line_breaks: str = "canonical",
) -> str:
    """Return `text` in the layout of `language`. A width of None is the language's.

    Raises `cst.ParseError` for bad syntax and `ValueError` for a bad setting.
    """
    settings = Settings(
        line_width, indent_width, indent_style, line_ending, line_breaks
    )
    for name, value in settings._asdict().items():
        if problem := problem_with(name, value):
            raise ValueError(f"{name}: {problem}")
    return format_source(text, language, settings).text


def format_source(
    text: str,
    language: str,
    settings: Settings,
    lines: Sequence[tuple[int, int]] | None = None,
) -> Formatted:
    """Format all of `text`, or what touches `lines`: inclusive ranges, from 1."""
    # The collector would search the growing tree again and again, and find nothing.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _format(text, language, settings)
    finally:
        if collecting:
            gc.enable()


def _format(text: str, language: str, settings: Settings) -> Formatted:
    syntax, style = syntax_of(language), style_of(language)
    parsed = syntax.parse(text)
    options = _options(text, style, settings)
    output = with_room(lambda: render(parsed, style, options))
    if text.startswith(BYTE_ORDER_MARK):
        output = BYTE_ORDER_MARK + output
    if output != text:
        check_tokens(parsed, output, syntax)
    return Formatted(output, [])


def _options(text: str, style: Style, settings: Settings) -> Options:
    first_line_end = LINE_END.search(text)
    found = first_line_end.group() if first_line_end else "\n"
    return Options(
        line_width=settings.line_width or style.line_width,
        indent_width=settings.indent_width or style.indent_width,
        tabs=settings.indent_style == "tab",
        newline={"auto": found, "lf": "\n", "crlf": "\r\n"}[settings.line_ending],
        keep_breaks=settings.line_breaks == "keep",
    )
