"""The editor at the other end: what it can do, and the ways to tell its user things."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from fmt.lsp.protocol_ranges import ENCODINGS, Range
from fmt.lsp.rpc import Connection, Params


class Severity(IntEnum):
    """Diagnostics and messages use the same numbers."""

    ERROR = 1
    WARNING = 2
    INFO = 3


class Diagnostic(NamedTuple):
    range: Range
    severity: Severity
    message: str


class Refusal(NamedTuple):
    """Why a document is not formatted: in a few words, and in full."""

    reason: str
    message: str
    severity: Severity = Severity.ERROR


class Client:
    def __init__(self, connection: Connection, initialize: Params) -> None:
        self._connection = connection
        offered = initialize.optional("capabilities.general.positionEncodings", list)
        self.encoding: str = next(
            (e for e in offered or [] if e in ENCODINGS), "utf-16"
        )
        self.has_status = bool(
            initialize.optional("initializationOptions.status", bool)
        )
        self.sets_line_endings = bool(
            initialize.optional("initializationOptions.setsLineEndings", bool)
        )
        self._marked: set[str] = set()

    def mark(self, uri: str, diagnostics: Iterable[Diagnostic]) -> None:
        """Replace the diagnostics of a file."""
        shown = [{**each._asdict(), "source": "cstfmt"} for each in diagnostics]
        if shown or uri in self._marked:
            method = "textDocument/publishDiagnostics"
            self._connection.notify(method, uri=uri, diagnostics=shown)
            (self._marked.add if shown else self._marked.discard)(uri)

    def log(self, severity: Severity, message: str) -> None:
        self._connection.notify("window/logMessage", type=severity, message=message)

    def alert(self, message: str) -> None:
        """An editor with a status item has said it there, and needs no pop-up."""
        if not self.has_status:
            method = "window/showMessage"
            self._connection.notify(method, type=Severity.ERROR, message=message)

    def show_status(self, uri: str, refusal: Refusal | None) -> None:
        """Our own notification, for the status item of the VS Code extension."""
        if self.has_status:
            fields = refusal._asdict() if refusal else None
            self._connection.notify("cstfmt/status", uri=uri, refusal=fields)
