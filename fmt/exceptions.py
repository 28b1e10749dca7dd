"""The errors that stand for a bug in fmt, and for a bad command line."""

from __future__ import annotations


class InternalError(RuntimeError):
    """The formatter went wrong, and its output was thrown away."""

    def __init__(self, problem: str, line: int = 1, column: int = 1) -> None:
        super().__init__(problem, line, column)
        self.message = (
            f"internal error: {problem}. Nothing was changed."
            " Please report this as a bug in fmt, with the code at this place"
        )
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.message}"


class UsageError(Exception):
    """The command line makes no sense."""
