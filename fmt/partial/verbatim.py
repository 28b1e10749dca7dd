"""Puts lines back as they were written."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from cst.lexing.lexer import lines_in
from cst.tree import index_from
from fmt.partial.alignment import Alignment, Edit, Span, merged


def restore(spans: list[Span], alignment: Alignment, newline: str) -> str:
    """The formatted text with the source of `spans`, whose lines end in `newline`."""
    ending = re.compile(rf"\r*{lines_in(alignment.source).ending}")
    convert = partial(ending.sub, lambda found: newline * max(1, found[0].count("\r")))
    return alignment.output_with(
        Edit(
            span.start.output,
            span.end.output,
            _ended(_convert_gaps(convert, span, alignment), newline),
        )
        for span in merged(spans)
    )


def _ended(text: str, newline: str) -> str:
    """A lone CR at the end would pair with a line feed that follows."""
    lines = text.rstrip("\r")
    return lines + newline * (len(text) - len(lines))


def _convert_gaps(
    convert: Callable[[str], str], span: Span, alignment: Alignment
) -> str:
    """Tokens are spared, since a line end inside a string is part of its value."""
    source, tokens = alignment.source, alignment.tokens
    offset, end = span.start.source, span.end.source
    pieces = []
    for token in tokens[index_from(tokens, offset) : index_from(tokens, end)]:
        pieces += [convert(source[offset : token.offset]), token.text]
        offset = token.offset + len(token.text)
    return "".join([*pieces, convert(source[offset:end])])
