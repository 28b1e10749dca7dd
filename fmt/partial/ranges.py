"""Formats only the statements that touch some lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from cst.lines import LINE_END
from cst.positions import Positions
from cst.tree import Node
from fmt.partial.alignment import Alignment, Edit, Seam, Span
from fmt.partial.intervals import Intervals
from fmt.partial.margins import levelling

_SHORT_BODY_LINES = 5


def restrict_to(
    lines: Sequence[tuple[int, int]], alignment: Alignment, verbatim: Iterable[Span]
) -> str:
    """The source, but formatted from seam to seam wherever it touches `lines`.

    verbatim: what the output has as it was written, and must not move.
    """
    ranges = Intervals(lines)
    positions = Positions(alignment.source)
    seams = sorted({*alignment.seams, *_seams_before_long_bodies(alignment)})
    spans = [Span(*pair) for pair in pairwise(seams)]
    touched = [
        start.source < end.source
        and ranges.touch(
            positions.at(start.source).line, positions.at(end.source - 1).line
        )
        for start, end in spans
    ]
    edits, formatted = [], []
    for index, span in enumerate(spans):
        text = alignment.source_of(span)
        # The room between two formatted statements is formatted with them.
        enclosed = (
            0 < index < len(spans) - 1 and touched[index - 1] & touched[index + 1]
        )
        if not touched[index] and (text.strip() or not enclosed):
            edits.append(Edit(span.start.output, span.end.output, text))
        else:
            formatted.append(span)
    if edits and formatted:
        edits += levelling(alignment, formatted, verbatim)
    return alignment.output_with(sorted(edits, key=lambda edit: edit[:2]))


def _seams_before_long_bodies(alignment: Alignment) -> Iterator[Seam]:
    """These part a header from a body that is an expression, and has no statements."""
    formatted = dict(zip(alignment.tokens, alignment.output_tokens, strict=True))
    for statement in alignment.statements:
        body = statement.children[-1]
        if not isinstance(body, Node) or len(statement.children) == 1:
            continue
        first = body.first_token
        start, end = formatted[first].offset, formatted[body.last_token].offset
        line_ends = LINE_END.finditer(alignment.output, start, end)
        if any(islice(line_ends, _SHORT_BODY_LINES - 1, None)):
            if first.text == "{" and len(body.children) > 1:
                first = body.children[1].first_token
            yield from alignment.seams_in_gap(first, formatted[first])
