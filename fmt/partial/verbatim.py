"""Puts lines back as they were written."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from operator import attrgetter

from cst.positions import LINE_END
from fmt.partial.alignment import Alignment, Span

# Among line feeds, a lone CR may be text in a comment.
_LINE_FEED = re.compile(r"\r?\n|\r(?=\r*\n)")


def restore(spans: list[Span], alignment: Alignment, newline: str) -> str:
    """The formatted text with the source of `spans`, whose lines end in `newline`."""
    line_end = _LINE_FEED if "\n" in alignment.source else LINE_END
    convert = partial(line_end.sub, newline)
    return alignment.output_with(
        (span, _convert_gaps(convert, span, alignment)) for span in _merged(spans)
    )


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.start <= merged[-1].end:
            merged[-1] = Span(merged[-1].start, max(merged[-1].end, span.end))
        else:
            merged.append(span)
    return merged


def _convert_gaps(
    convert: Callable[[str], str], span: Span, alignment: Alignment
) -> str:
    """Tokens are spared, since a line end inside a string is part of its value."""
    source, tokens, key = alignment.source, alignment.tokens, attrgetter("offset")
    offset, end = span.start.source, span.end.source
    pieces = []
    for token in tokens[
        bisect_left(tokens, offset, key=key) : bisect_left(tokens, end, key=key)
    ]:
        pieces += [convert(source[offset : token.offset]), token.text]
        offset = token.offset + len(token.text)
    return "".join([*pieces, convert(source[offset:end])])
