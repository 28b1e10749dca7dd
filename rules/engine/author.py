"""The lines as their author left them, for `line-breaks = "keep"`."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import Final, final

from cst.gaps import ends_line, last_line
from cst.tree import Token
from cst.width import width_with_tabs
from rules.engine.comments import column_at
from rules.engine.margin import tab_width_of
from rules.engine.notes import Notes
from rules.engine.steps import Step
from rules.toolkit.style import Options, Style

# A line that starts this far left says nothing of where its author wanted it.
UNINDENTED: Final = 1

_OPERATOR_CHARACTERS: Final = "&|^+-*/%=<>?:!∧∨⇒⇐⇔≠≤≥•"
_ARROWS: Final = frozenset("==> <== <==> ⇒ ⇐ ⇔ :: •".split())


@final
class Author:
    """A token is known by its index among those on the endless line."""

    def __init__(self, source: str, notes: Notes, style: Style, options: Options):
        self._source = source
        self._tab_width = tab_width_of(options)
        self.tokens = notes.tokens
        self.offsets = notes.token_offsets
        # For each token that starts a line, or follows comments that do.
        self.indentations: dict[int, int] = {}
        self.closer_of: dict[int, int] = {}
        self.opener_of: dict[int, int] = {}
        openers: list[int] = []
        for index, token in enumerate(self.tokens):
            if token.space or token.comments:
                self._note_indentation(index, token)
            if token.text in style.openers:
                openers.append(index)
            elif openers and token.text in style.closers:
                opener = self.opener_of[index] = openers.pop()
                self.closer_of[opener] = index
        self._line_starts = list(self.indentations)

    def _note_indentation(self, index: int, token: Token) -> None:
        for space in [*[comment.space for comment in token.comments], token.space]:
            if ends_line(space):
                blanks = last_line(space)
                self.indentations[index] = width_with_tabs(blanks, self._tab_width)

    def token_after(self, step: Step) -> int:
        return bisect_left(self.offsets, step.offset)

    def text(self, index: int) -> str:
        return self.tokens[index].text if 0 <= index < len(self.tokens) else ""

    def is_operator(self, index: int) -> bool:
        text = self.text(index)
        return bool(text) and not text.strip(_OPERATOR_CHARACTERS)

    def indentation(self, index: int) -> int | None:
        """That of a token's line, unless a comment set it that would stand apart."""
        token = self.tokens[index]
        if token.comments and not ends_line(token.space):
            if index in self.opener_of or token.text == "{":
                return None
        return self.indentations.get(index)

    def is_arrow(self, index: int) -> bool:
        return self.text(index) in _ARROWS

    def is_joint(self, index: int) -> bool:
        """Whether a token would be stranded on a line of its own."""
        return self.text(index) == "," or self.is_operator(index)

    def column(self, index: int) -> int:
        return column_at(self._source, self.tokens[index].offset, self._tab_width)

    def next_line_start(self, index: int) -> int:
        """The first token after `index` that starts a line, or one past them all."""
        place = bisect_right(self._line_starts, index)
        is_last = place == len(self._line_starts)
        return len(self.tokens) if is_last else self._line_starts[place]
