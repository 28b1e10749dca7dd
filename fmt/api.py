"""Text in, formatted text out."""

import gc
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from cst.languages import syntax_of
from cst.limits import with_room
from cst.source.parsed import Parsed
from cst.text.lines import BYTE_ORDER_MARK
from cst.tree import Token
from fmt.line_endings import choose_line_ending
from fmt.results import Formatted, Notice
from fmt.settings import Settings, problem_with
from fmt.token_check import check_tokens
from rules.engine import render
from rules.languages import style_of
from rules.toolkit.style import Options, Style

if TYPE_CHECKING:
    from fmt.partial.alignment import Span

_Result = TypeVar("_Result")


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
    return format_source(text, language, _valid(settings), warns=False).text


def format_with_warnings(
    text: str,
    language: str,
    *,
    line_width: int | None = None,
    indent_width: int | None = None,
    indent_style: str = "space",
    line_ending: str = "auto",
    line_breaks: str = "canonical",
) -> Formatted:
    """As `format_text`, with the warnings that the command would print."""
    settings = Settings(
        line_width, indent_width, indent_style, line_ending, line_breaks
    )
    return format_source(text, language, _valid(settings))


def _valid(settings: Settings) -> Settings:
    for name, value in settings._asdict().items():
        if problem := problem_with(name, value):
            raise ValueError(f"{name}: {problem}")
    return settings


def format_source(
    text: str,
    language: str,
    settings: Settings,
    lines: Sequence[tuple[int, int]] | None = None,
    *,
    warns: bool = True,
) -> Formatted:
    """Format all of `text`, or what touches `lines`: inclusive ranges, from 1.

    warns: whether to look for what the new layout hides or makes worse.
    """
    return _uncollected(lambda: _format(text, language, settings, lines, warns))


def unchecked_layout(
    text: str, language: str, settings: Settings
) -> tuple[str, list[Token]]:
    """A layout and its tokens, only to be measured: it ignores directives."""

    def layout() -> tuple[str, list[Token]]:
        parsed, style = syntax_of(language).parse(text), style_of(language)
        output = _laid_out(parsed, style, _options("\n", style, settings))
        return output, parsed.tokens_of(output)

    return _uncollected(layout)


def default_settings(language: str) -> Settings:
    style = style_of(language)
    return Settings(line_width=style.line_width, indent_width=style.indent_width)


def _uncollected(work: Callable[[], _Result]) -> _Result:
    # The collector would search the growing tree again and again, and find nothing.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return work()
    finally:
        if collecting:
            gc.enable()


def _format(
    text: str,
    language: str,
    settings: Settings,
    lines: Sequence[tuple[int, int]] | None,
    warns: bool,
) -> Formatted:
    syntax, style = syntax_of(language), style_of(language)
    parsed = syntax.parse(text)
    newline, caveat = choose_line_ending(parsed, settings.line_ending, lines)
    options = _options(newline, style, settings)
    left_by_directives = None
    if "fmt:" in text and options.line_breaks != "canonical":
        from fmt.partial.directives import tokens_left_alone

        left_by_directives = tokens_left_alone(parsed, style)
    output = _laid_out(parsed, style, options, left_by_directives)

    def checked(output: str) -> str:
        if output != text:
            check_tokens(parsed, output, syntax)
        return output

    checked(output)
    warnings = [Notice(1, 1, caveat)] if caveat else []
    verbatim: list[Span] = []
    left_alone: Sequence[Notice] = ()
    if "fmt:" in text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.directives import Directives
        from fmt.partial.places import hold_places
        from fmt.partial.verbatim import restore

        alignment = Alignment(parsed, output, style.statements)
        directives = Directives(alignment, style.openers)
        warnings += directives.warnings()
        left_alone = directives.regions()
        if verbatim := directives.kept:
            output = restore(verbatim, alignment, options.newline)
            output = checked(hold_places(parsed, output, options))
    if lines is not None and output != text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.places import hold_places
        from fmt.partial.ranges import restrict_to

        alignment = Alignment(parsed, output, style.statements)
        output = restrict_to(lines, alignment, verbatim)
        del alignment  # Frees the whole layout's tokens before the mix is scanned.
        output = checked(hold_places(parsed, output, options))
    if warns and output != text:
        from fmt.layout_warnings import layout_warnings

        is_partial = lines is not None or bool(verbatim)
        warnings += layout_warnings(parsed, output, syntax, style, options, is_partial)
    return Formatted(output, sorted(warnings), left_alone)


def _options(newline: str, style: Style, settings: Settings) -> Options:
    return Options(
        line_width=settings.line_width or style.line_width,
        indent_width=settings.indent_width or style.indent_width,
        tabs=settings.indent_style == "tab",
        newline=newline,
        line_breaks=settings.line_breaks,
    )


def _laid_out(
    parsed: Parsed, style: Style, options: Options, left_alone: set[int] | None = None
) -> str:
    output = with_room(
        lambda: render(parsed, style, options, left_alone), parsed.is_deep
    )
    has_mark = parsed.source.startswith(BYTE_ORDER_MARK)
    return BYTE_ORDER_MARK + output if has_mark else output
