"""Text in, formatted text out."""

import gc
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from cst.languages import syntax_of
from cst.limits import with_room
from cst.lines import BYTE_ORDER_MARK
from cst.syntax import Parsed, Syntax
from cst.tree import Comment
from fmt.line_endings import choose_line_ending
from fmt.settings import Settings, problem_with
from fmt.token_check import check_tokens
from rules.engine.render import render
from rules.languages import style_of
from rules.toolkit.style import Options, Style

if TYPE_CHECKING:
    from fmt.partial.alignment import Span

_Result = TypeVar("_Result")
_MAX_SETTLING_PASSES = 3


class Notice(NamedTuple):
    """A warning about a place in the input."""

    line: int
    column: int
    message: str


class Detail(Notice):
    """One that is shown only on request."""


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
    return _uncollected(lambda: _format(text, language, settings, lines))


def layouts(text: str, language: str, candidates: Sequence[Settings]) -> list[str]:
    """From one parse, and only to be measured: with no directives and no check."""
    parsed = _uncollected(lambda: syntax_of(language).parse(text))
    style = style_of(language)

    def layout(settings: Settings) -> str:
        newline, _ = choose_line_ending(parsed, settings.line_ending, None)
        return _laid_out(parsed, style, _options(newline, style, settings))

    return _uncollected(lambda: [layout(settings) for settings in candidates])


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
) -> Formatted:
    syntax, style = syntax_of(language), style_of(language)
    parsed = syntax.parse(text)
    newline, caveat = choose_line_ending(parsed, settings.line_ending, lines)
    options = _options(newline, style, settings)
    output = _laid_out(parsed, style, options)

    def checked(output: str) -> str:
        if output != text:
            check_tokens(parsed, output, syntax)
        return output

    checked(output)
    if options.keep_breaks and _has_more_lines(output, text):
        settled = _settled(output, syntax, style, options)
        if settled != output:
            output = checked(settled)
    warnings = [Notice(1, 1, caveat)] if caveat else []
    verbatim: list[Span] = []
    if "fmt:" in text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.directives import Directives
        from fmt.partial.places import hold_places
        from fmt.partial.verbatim import restore

        alignment = Alignment(parsed, output, style.statements)
        directives = Directives(alignment, style.openers)
        warnings += _notices(text, directives.idle)
        if verbatim := directives.kept:
            output = restore(verbatim, alignment, options.newline)
            output = checked(hold_places(parsed, output, options))
    if lines is not None and output != text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.places import hold_places
        from fmt.partial.ranges import restrict_to

        alignment = Alignment(parsed, output, style.statements)
        output = hold_places(parsed, restrict_to(lines, alignment, verbatim), options)
        checked(output)
    return Formatted(output, warnings)


def _has_more_lines(output: str, text: str) -> bool:
    return output != text and _line_count(output) > _line_count(text)


def _line_count(text: str) -> int:
    return sum([1 for line in text.splitlines() if line.strip()])


def _settled(output: str, syntax: Syntax, style: Style, options: Options) -> str:
    """A break that was added is the author's to the next run, and may move a margin."""
    for _ in range(_MAX_SETTLING_PASSES):
        before, output = output, _laid_out(syntax.parse(output), style, options)
        if output == before:
            break
    return output


def _notices(text: str, idle: list[tuple[Comment, str]]) -> list[Notice]:
    from cst.positions import Positions

    positions = Positions(text)
    return sorted(Notice(*positions.at(c.offset), message) for c, message in idle)


def _options(newline: str, style: Style, settings: Settings) -> Options:
    return Options(
        line_width=settings.line_width or style.line_width,
        indent_width=settings.indent_width or style.indent_width,
        tabs=settings.indent_style == "tab",
        newline=newline,
        keep_breaks=settings.line_breaks == "keep",
    )


def _laid_out(parsed: Parsed, style: Style, options: Options) -> str:
    output = with_room(lambda: render(parsed, style, options), parsed.is_deep)
    has_mark = parsed.source.startswith(BYTE_ORDER_MARK)
    return BYTE_ORDER_MARK + output if has_mark else output
