"""Puts lines back as they were written."""

from __future__ import annotations

from bisect import bisect_left
from operator import attrgetter

from cst.positions import LINE_END
from fmt.partial.alignment import Alignment, Span


def restore(spans: list[Span], alignment: Alignment, newline: str) -> str:
    """The formatted text with the source of `spans`, whose lines end in `newline`."""
    return alignment.output_with(
        (span, _with_line_ending(span, alignment, newline)) for span in _merged(spans)
    )


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.start <= merged[-1].end:
            merged[-1] = Span(merged[-1].start, max(merged[-1].end, span.end))
        else:
            merged.append(span)
    return merged


def _with_line_ending(span: Span, alignment: Alignment, newline: str) -> str:
    """Only the gaps change, since a line end inside a string is part of its value."""
    source, tokens, key = alignment.source, alignment.tokens, attrgetter("offset")
    offset, end = span.start.source, span.end.source
    pieces = []
    for token in tokens[
        bisect_left(tokens, offset, key=key) : bisect_left(tokens, end, key=key)
    ]:
        pieces += [LINE_END.sub(newline, source[offset : token.offset]), token.text]
        offset = token.offset + len(token.text)
    return "".join([*pieces, LINE_END.sub(newline, source[offset:end])])
