"""The lines within the white space before a token or a comment."""

from __future__ import annotations

from typing import Final, final

from cst.source.gaps import has_blank_line, last_line
from cst.text.lines import BYTE_ORDER_MARK, LINE_END
from cst.tree import Comment, Token
from rules.engine import USUAL_TAB_WIDTH

Lexeme = Token | Comment


@final
class Spacing:
    """below_first_line: how many characters follow the first line end, if it has one.
    indentation, width: of its last line.
    """

    def __init__(self, space: str) -> None:
        line_end = LINE_END.search(space)
        self.ends_line: Final = line_end is not None
        self.has_blank_line: Final = has_blank_line(space)
        self.below_first_line: Final = len(space) - line_end.end() if line_end else 0
        self.indentation: Final = last_line(space).removeprefix(BYTE_ORDER_MARK)
        self.width: Final = len(self.indentation.expandtabs(USUAL_TAB_WIDTH))
        self.is_blank: Final = not self.indentation.strip(" \t")


@final
class Spacings:
    """A text has few different ones, so each is worked out once."""

    def __init__(self) -> None:
        self._by_space: Final[dict[str, Spacing]] = {}

    def before(self, lexeme: Lexeme) -> Spacing:
        found = self._by_space.get(lexeme.space)
        if found is None:
            found = self._by_space[lexeme.space] = Spacing(lexeme.space)
        return found
