"""The one error that parsing raises."""

from __future__ import annotations


class ParseError(ValueError):
    """The text is not a program. `line` and `column` count from 1."""

    def __init__(self, message: str, line: int, column: int, source_line: str) -> None:
        super().__init__(message, line, column, source_line)
        self.message = message
        self.line = line
        self.column = column
        self.source_line = source_line

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.message}"


def error_at(text: str, offset: int, message: str) -> ParseError:
    from cst.text.positions import Positions

    positions = Positions(text)
    line, column = positions.at(offset)
    return ParseError(message, line, column, positions.line_text(line))
