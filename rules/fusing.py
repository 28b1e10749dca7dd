"""The guard that keeps two neighbouring tokens from being read as something else."""

from __future__ import annotations

from functools import lru_cache

from cst.errors import ParseError
from cst.lexer import Vocabulary, scan


@lru_cache(maxsize=4096)
def would_fuse(vocabulary: Vocabulary, before: str, text: str) -> bool:
    """Whether a space between `before` and `text` changes how they are lexed."""
    return _read(before + text, vocabulary) != _read(f"{before} {text}", vocabulary)


def _read(source: str, vocabulary: Vocabulary) -> list[str] | None:
    # The start of a line can have a meaning of its own.
    try:
        return [token.text for token in scan(f"; {source}", vocabulary)]
    except ParseError:
        return None
