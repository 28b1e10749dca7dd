"""How much of what an author grouped by hand is still there after formatting."""

from collections import Counter
from itertools import pairwise

from cst import parse
from tests.support.drift import column_of

JOINING = {",", "&&", "||", "|>", "==>"}
TABULATED = {"=", ":=", "=>", "->", "@*/"}


def surviving(text, output, language):
    """Counts `breaks` and aligned `pairs`, and how many of each are `kept`."""
    old, new = (list(parse(each, language).tokens()) for each in (text, output))
    counts = Counter()
    for index, token in enumerate(old[:-1]):
        # A comment forces its break in every mode.
        is_free = not (token.comments or old[index + 1].comments)
        if token.text in JOINING and is_free and _breaks_at(old, index):
            counts.update(breaks=1, breaks_kept=_breaks_at(new, index))
    for above, below in _aligned_pairs(text, old):
        is_kept = column_of(output, new[above]) == column_of(output, new[below])
        counts.update(pairs=1, pairs_kept=is_kept)
    return counts


def _breaks_at(tokens, index):
    return any("\n" in token.leading for token in tokens[index : index + 2])


def _aligned_pairs(text, tokens):
    """Like tokens in one column of neighbouring lines, of which one is padded."""
    lines = [{}]
    for index, (previous, token) in enumerate(pairwise(tokens), 1):
        if "\n" in token.leading:
            lines += [{}] * (token.leading.count("\n") > 1) + [{}]
        elif token.text in TABULATED:
            lines[-1][token.text, column_of(text, token)] = index
        elif previous.text in (":", ","):
            lines[-1][previous.text, column_of(text, token)] = index
    for upper, lower in pairwise(lines):
        for key in upper.keys() & lower.keys():
            if any(tokens[line[key]].space not in ("", " ") for line in (upper, lower)):
                yield upper[key], lower[key]
