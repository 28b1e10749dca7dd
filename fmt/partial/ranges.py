"""Formats only the statements that touch some lines."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import attrgetter

from cst.text.lines import line_starts
from cst.tree import Node, Token, index_from
from fmt.partial.alignment import Alignment, Boundary, Edit, Span, distinct
from fmt.partial.intervals import Intervals
from fmt.partial.levelling import levelling

_SHORT_BODY_LINES = 5
_SOURCE = attrgetter("source")


def restrict_to(
    lines: Sequence[tuple[int, int]], alignment: Alignment, verbatim: Sequence[Span]
) -> tuple[str, Intervals]:
    """The source, but formatted from boundary to boundary wherever it touches `lines`.

    Also returns the offsets in the source of what has been formatted.

    verbatim: what the output has as it was written, and must not move.
    """
    source, starts = alignment.source, line_starts(alignment.source)
    ends = [*starts[1:], len(source) + 1]
    # As offsets in the source.
    wanted = [
        (starts[first - 1], ends[min(last, len(ends)) - 1] - 1)
        for first, last in lines
        if first <= len(starts)
    ]
    extra = _boundaries_before_long_bodies(alignment, _surroundings(wanted, alignment))
    boundaries = distinct(sorted([*alignment.boundaries, *extra]))
    formatted = _spans_to_format(boundaries, Intervals(wanted), alignment)
    edges = [alignment.start, *chain.from_iterable(formatted), alignment.end]
    edits = [
        Edit(start.output, end.output, source[start.source : end.source])
        for start, end in zip(edges[::2], edges[1::2], strict=True)
        if start < end
    ]
    if edits and formatted:
        edits += levelling(alignment, formatted, verbatim)
    mix = alignment.output_with(sorted(edits, key=lambda edit: edit[:2]))
    kept = Intervals((s.start.source, s.end.source - 1) for s in verbatim)
    free = [(s.start.source, s.end.source - 1) for s in formatted] if edits else []
    return mix, Intervals(each for each in free if not kept.touch(*each))


def _spans_to_format(
    boundaries: list[Boundary], ranges: Intervals, alignment: Alignment
) -> list[Span]:
    offsets = [boundary.source for boundary in boundaries]
    tokens = alignment.tokens
    touched: list[bool] = []
    for index in range(1, len(offsets)):
        start, end = offsets[index - 1], offsets[index]
        touched.append(start < end and ranges.touch(start, end - 1))
    spans = []
    for index, is_touched in enumerate(touched):
        start, end = offsets[index], offsets[index + 1]
        if not is_touched and 0 < index < len(touched) - 1 and touched[index + 1]:
            # The room between two formatted statements is formatted with them.
            is_touched = touched[index - 1] and not alignment.source[start:end].strip()
            # So is a missing blank line below a comment that belongs to the code above.
            # `hold_places` may move that comment, and a second run then selects it.
            is_touched |= start == end and _has_no_code(offsets[index - 1], end, tokens)
        if is_touched:
            spans.append(Span(boundaries[index], boundaries[index + 1]))
    return spans


def _has_no_code(start: int, end: int, tokens: list[Token]) -> bool:
    return start < end and index_from(tokens, start) == index_from(tokens, end)


def _boundaries_before_long_bodies(
    alignment: Alignment, nearby: Intervals
) -> Iterator[Boundary]:
    """These part a header from a body that is an expression, and has no statements."""
    starts = line_starts(alignment.output)
    for statement in alignment.statements:
        if not nearby.touch(statement.start, statement.end):
            continue
        children = statement.children
        if len(children) < 2 or not isinstance(body := children[-1], Node):
            continue
        first = body.first_token
        first_line = bisect_right(starts, _formatted(first, alignment).offset)
        last_line = bisect_right(starts, _formatted(body.last_token, alignment).offset)
        if last_line - first_line >= _SHORT_BODY_LINES:
            if first.text == "{" and len(body.children) > 1:
                first = body.children[1].first_token
            yield from alignment.boundaries_in_gap(first, _formatted(first, alignment))


def _formatted(token: Token, alignment: Alignment) -> Token:
    index = index_from(alignment.tokens, token.offset)
    # A token without text has the offset of the next.
    return alignment.output_tokens[alignment.tokens.index(token, index)]


def _surroundings(ranges: list[tuple[int, int]], alignment: Alignment) -> Intervals:
    """The spans that `ranges` touch, and one more on each side."""
    boundaries = alignment.boundaries
    found: list[tuple[int, int]] = []
    for first, last in ranges:
        start = max(bisect_left(boundaries, first, key=_SOURCE) - 2, 0)
        end = min(bisect_right(boundaries, last, key=_SOURCE) + 1, len(boundaries) - 1)
        found.append((boundaries[start].source, boundaries[end].source))
    return Intervals(found)
