"""What became of one file."""

from typing import NamedTuple, Self

ERROR = "error"
WARNING = "warning"
# Why a file would change, where its diff does not show that.
REASON = "reason"
# Only for `--verbose`.
DETAIL = "detail"
# Details that the summary counts: a `fmt: off`, and Markdown blocks left alone.
TURNED_OFF = "turned off"
UNPARSED = "unparsed"
BLOCK_SKIPPED = "block skipped"


class Message(NamedTuple):
    """A `line` of 0 stands for the whole file.

    place_after: the line and column of the same code once the file is rewritten.
    """

    severity: str
    text: str
    line: int = 0
    column: int = 1
    source_line: str = ""
    place_after: tuple[int, int] | None = None

    def after_rewrite(self) -> Self:
        line, column = self.place_after or (self.line, self.column)
        return self._replace(line=line, column=column)


class Outcome(NamedTuple):
    """`first_change` is a line, or 0. The bytes are there if the run asked for them."""

    messages: tuple[Message, ...] = ()
    first_change: int = 0
    old: bytes = b""
    new: bytes = b""
    diff: bytes = b""
    cache_key: bytes | None = None
    is_cached: bool = False

    @property
    def failed(self) -> bool:
        return any(message.severity == ERROR for message in self.messages)


def failure(text: str, line: int = 0, column: int = 1) -> Outcome:
    return Outcome((Message(ERROR, text, line, column),))
