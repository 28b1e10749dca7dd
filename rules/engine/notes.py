"""What the measurer notes of comments, for the printer."""

from __future__ import annotations

from typing import final

from cst.gaps import CONTINUING, read_gaps, rows_of
from cst.syntax import Parsed
from cst.tree import Token
from rules.engine.comments import Row, is_skipped, width_of
from rules.engine.endless_line import EndlessLine
from rules.engine.steps import Gap, Owner


@final
class Notes:
    """All but `owner_offsets`, which are the source's, refer to the endless line.

    inline: by the offset at which they end, comments on that line and their length.
    tails: by position, the offset and width of comments that end a line there.
    owners: in order, the first tokens of what ends in a body that no brace closes.
    tokens, token_offsets: if line breaks are kept, each token and where it starts.
    """

    def __init__(self, parsed: Parsed) -> None:
        readings = self._readings = read_gaps(parsed, parsed.source, parsed.tokens)
        self._owners_by_offset: dict[int, Owner] = {}
        self.owner_offsets = {r.body.owner.offset for r in readings.values() if r.body}
        self.inline: dict[int, tuple[Row, int]] = {}
        self.tails: dict[int, tuple[int, int]] = {}
        self.owners: list[Owner] = []
        self.tokens: list[Token] = []
        self.token_offsets: list[int] = []

    def add_token(self, token: Token, line: EndlessLine) -> None:
        self.tokens.append(token)
        self.token_offsets.append(line.offset)

    def add_owner(self, token: Token, line: EndlessLine) -> None:
        owner = self._owners_by_offset[token.offset] = Owner(line)
        self.owners.append(owner)

    def has_own_lines(self, token: Token) -> bool:
        """Whether a comment before `token` stands apart from the code above."""
        reading = self._readings.get(token.offset)
        return reading is not None and reading.places[-1] != CONTINUING

    def add_places(self, gap: Gap) -> None:
        reading = self._readings.get(gap.token.offset)
        if reading is None:
            return
        gap.places = reading.places
        if reading.body is not None:
            gap.indents_comments = False
            if gap.token.text == "}":
                gap.owner = self._owners_by_offset[reading.body.owner.offset]

    def add_tail(self, token: Token, line: EndlessLine) -> None:
        """Note the comments that trail the last token, at which a line must end."""
        trailing, *rows = rows_of(token.comments)
        if not trailing or is_skipped(trailing):
            return
        width, index = width_of(trailing), len(trailing)
        for row in rows:
            if self._readings[token.offset].places[index] != CONTINUING:
                break
            width = max(width, width_of(trailing[:-1] + row))
            index += len(row)
        self.tails[line.position] = (line.offset, width)
