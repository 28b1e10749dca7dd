"""Indentation that says one thing where the compiler reads another, as in Dafny.

Formatting removes the sign of such a mistake for good. So the author must either be
warned at that moment, or find the declaration as it was written.
"""

from collections.abc import Sequence

from cst.parsing.syntax import Syntax
from cst.source.parsed import Parsed
from cst.text.positions import Positions
from cst.tree import index_from
from fmt.results import Notice
from rules.toolkit.style import Misreading, Style


def misreadings_in(
    parsed: Parsed, style: Style, lines: Sequence[tuple[int, int]] | None = None
) -> list[Misreading]:
    """Those that no directive keeps, in the declarations that `lines` touch."""
    found = style.misreadings(parsed) if style.misreadings else []
    if found and "fmt:" in parsed.source:
        from fmt.partial.kept_lines import tokens_left_alone

        kept = tokens_left_alone(parsed, style)
        found = [each for each in found if each.offset not in kept]
    if found and lines is not None:
        from fmt.partial.intervals import Intervals

        touch = Intervals(lines).touch
        extents = zip(found, declaration_lines(parsed, found), strict=True)
        found = [each for each, extent in extents if touch(*extent)]
    return found


def declaration_lines(
    parsed: Parsed, misreadings: Sequence[Misreading]
) -> list[tuple[int, int]]:
    """For each misreading, the first and the last line of its declaration."""
    positions = Positions(parsed.source)
    return [
        (positions.start(each.declaration).line, positions.end(each.declaration).line)
        for each in misreadings
    ]


def warnings_of(parsed: Parsed, misreadings: Sequence[Misreading]) -> list[Notice]:
    at = Positions(parsed.source).at
    return [Notice(*at(each.offset), each.message) for each in misreadings]


def erased_misreadings(
    parsed: Parsed, output: str, syntax: Syntax, style: Style, is_partial: bool
) -> list[Misreading]:
    """Those of which the compiler can no longer warn in `output`.

    is_partial: whether some code was left as it was.
    """
    if style.misreadings is None:
        return []
    found = style.misreadings(parsed)
    if not (found and is_partial):
        return found
    # By index, since a token has the same one in every layout.
    after = syntax.parse(output, parsed)
    left = {index_from(after.tokens, each.offset) for each in style.misreadings(after)}
    return [
        each for each in found if index_from(parsed.tokens, each.offset) not in left
    ]
