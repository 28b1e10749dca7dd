"""What parsing hands to the formatter."""

from __future__ import annotations

from typing import final

from cst.lexing.lexer import Vocabulary, scan
from cst.source.bodies import OpenBodies
from cst.tree import Node, Token, commented


@final
class Parsed:
    """A source, its tree and tokens, and the vocabulary that read it."""

    def __init__(
        self,
        source: str,
        tree: Node,
        tokens: list[Token],
        vocabulary: Vocabulary,
        bodies: OpenBodies,
        is_deep: bool = False,
    ) -> None:
        self.source = source
        self.tree = tree
        self.tokens = tokens
        # The index of each that has comments.
        self.commented = commented(tokens)
        self.vocabulary = vocabulary
        self.bodies = bodies
        self.is_deep = is_deep
        self._last_scan: tuple[str, list[Token]] | None = None

    def tokens_of(self, layout: str) -> list[Token]:
        """Scan another layout of the source. Those who ask in a row share one scan."""
        if layout == self.source:
            return self.tokens
        if self._last_scan is None or self._last_scan[0] != layout:
            self._last_scan = None  # Frees those tokens before the next are made.
            self._last_scan = layout, scan(layout, self.vocabulary)
        return self._last_scan[1]
