"""Text in, formatted text out."""

import gc
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from cst.languages import syntax_of
from cst.limits import with_room
from cst.source.parsed import Parsed
from cst.text.lines import BYTE_ORDER_MARK
from cst.tree import Token
from fmt.line_endings import choose_line_ending
from fmt.misleading import (
    declaration_lines,
    erased_misreadings,
    misreadings_in,
    warnings_of,
)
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
    spares_misleading: bool = False,
) -> Formatted:
    """Format all of `text`, or what touches `lines`: inclusive ranges, from 1.

    warns: whether to look for what the new layout hides or makes worse.
    spares_misleading: whether to leave as it is a declaration whose indentation
        misleads. That is for a run whose warnings nobody may read.
    """
    return _uncollected(
        lambda: _format(text, language, settings, lines, warns, spares_misleading)
    )


class Review(NamedTuple):
    """The warnings that a text draws as it stands, whatever formatting would do.

    misleading: the first and last line of each declaration whose indentation misleads.
    """

    warnings: list[Notice]
    misleading: list[tuple[int, int]]


def review(text: str, language: str) -> Review:
    style = style_of(language)
    if style.misreadings is None and "fmt:" not in text:
        return Review([], [])
    parsed = _uncollected(lambda: syntax_of(language).parse(text))
    found = misreadings_in(parsed, style)
    warnings = warnings_of(parsed, found)
    if "fmt:" in text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.kept_lines import Directives

        unchanged = Alignment(parsed, text, style.statements)
        warnings += Directives(unchanged, style.openers).warnings()
    return Review(sorted(warnings), sorted(set(declaration_lines(parsed, found))))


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
    spares_misleading: bool,
) -> Formatted:
    syntax, style = syntax_of(language), style_of(language)
    parsed = syntax.parse(text)
    newline, caveat = choose_line_ending(parsed, settings.line_ending, lines)
    options = _options(newline, style, settings)
    misreadings = misreadings_in(parsed, style, lines) if spares_misleading else []
    spared = [each.declaration for each in misreadings]
    keeps_lines = bool(spared) or "fmt:" in text
    kept_tokens = None
    if keeps_lines and options.line_breaks != "canonical":
        from fmt.partial.kept_lines import tokens_left_alone

        kept_tokens = tokens_left_alone(parsed, style, spared)
    output = _laid_out(parsed, style, options, kept_tokens)

    def checked(output: str) -> str:
        if output != text:
            check_tokens(parsed, output, syntax)
        return output

    checked(output)
    warnings = [Notice(1, 1, caveat)] if caveat else []
    verbatim: list[Span] = []
    left_alone: Sequence[Notice] = ()
    if keeps_lines:
        from fmt.partial.alignment import Alignment
        from fmt.partial.kept_lines import Directives
        from fmt.partial.places import hold_places
        from fmt.partial.verbatim import restore

        alignment = Alignment(parsed, output, style.statements)
        directives = Directives(alignment, style.openers)
        warnings += directives.warnings()
        left_alone = directives.regions()
        verbatim = [alignment.lines_of(n.first_token, n.last_token) for n in spared]
        verbatim += directives.kept
        if verbatim:
            output = restore(verbatim, alignment, options.newline)
            output = checked(hold_places(parsed, output, options))
    if lines is not None and output != text:
        from fmt.partial.alignment import Alignment
        from fmt.partial.places import hold_places
        from fmt.partial.ranges import restrict_to
        from fmt.partial.row_columns import hold_columns

        alignment = Alignment(parsed, output, style.statements)
        output, formatted = restrict_to(lines, alignment, verbatim)
        del alignment  # Frees the whole layout's tokens before the mix is scanned.
        output = hold_columns(parsed, output, formatted, style, options)
        output = checked(hold_places(parsed, output, options))
    if warns and output != text:
        from fmt.overlong_lines import overlong_line_warnings

        warnings += overlong_line_warnings(parsed, output, options)
        # A directive may keep the line that is misread, but not the lines above it.
        if not spares_misleading or "fmt:" in text:
            is_partial = lines is not None or bool(verbatim)
            misreadings += erased_misreadings(parsed, output, syntax, style, is_partial)
    if misreadings:
        warnings += warnings_of(parsed, misreadings)
    return Formatted(output, sorted(set(warnings)), left_alone)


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
