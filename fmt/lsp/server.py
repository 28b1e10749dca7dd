"""A language server that formats, and does nothing else."""

from __future__ import annotations

import logging
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from threading import Event

from lsprotocol import types
from pygls import io_
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from cst.errors import ParseError
from fmt import __version__
from fmt.api import Notice, format_source
from fmt.config import ConfigError, Configuration
from fmt.encoding import NotSourceError, check_text
from fmt.errors import InternalError
from fmt.lsp.buffer import Buffer
from fmt.lsp.edits import edits_between
from fmt.lsp.ranges import Ranges, selected_lines

_ERROR = types.DiagnosticSeverity.Error
_WARNING = types.DiagnosticSeverity.Warning


def serve(configuration_factory: Callable[[], Configuration]) -> int:
    """Answer an editor on stdin and stdout until it leaves. Returns the exit status."""
    # pygls logs tracebacks to stderr for what the editor is told anyway.
    logging.getLogger("pygls").addHandler(logging.NullHandler())
    server = _Server(configuration_factory)
    server.answer_until_exit()
    return 0 if server.was_shut_down else 1


class _Server(LanguageServer):
    def __init__(self, configuration_factory: Callable[[], Configuration]) -> None:
        super().__init__("cstfmt", __version__, types.TextDocumentSyncKind.Full)
        self.was_shut_down = False
        self._configuration_factory = configuration_factory
        # The documents whose text is known to be the editor's.
        self._in_step: set[str] = set()
        # For each document that shows diagnostics, the text that formatting gave it.
        self._marked: dict[str, str] = {}

        @self.feature(types.TEXT_DOCUMENT_FORMATTING)
        def format_document(
            params: types.DocumentFormattingParams,
        ) -> list[types.TextEdit]:
            return self._format(params.text_document.uri, None)

        @self.feature(types.TEXT_DOCUMENT_RANGE_FORMATTING)
        def format_range(
            params: types.DocumentRangeFormattingParams,
        ) -> list[types.TextEdit]:
            return self._format(
                params.text_document.uri, [selected_lines(params.range)]
            )

        @self.feature(types.TEXT_DOCUMENT_DID_OPEN)
        def opened(params: types.DidOpenTextDocumentParams) -> None:
            self._in_step.add(params.text_document.uri)

        @self.feature(types.TEXT_DOCUMENT_DID_CHANGE)
        def changed(params: types.DidChangeTextDocumentParams) -> None:
            self._in_step.add(params.text_document.uri)
            self._refresh_marks(params.text_document.uri)

        @self.feature(types.TEXT_DOCUMENT_DID_CLOSE)
        def closed(params: types.DidCloseTextDocumentParams) -> None:
            self._in_step.discard(params.text_document.uri)
            self._clear_marks(params.text_document.uri)

        @self.feature(types.SHUTDOWN)
        def shut_down(params: None) -> None:
            self.was_shut_down = True

    def answer_until_exit(self) -> None:
        """`start_io` without its event loop, which WebAssembly cannot wait on."""
        self.protocol.set_writer(io_.StdoutWriter(sys.stdout.buffer))
        with suppress(BrokenPipeError, KeyboardInterrupt, SystemExit):
            io_.run(
                Event(),
                sys.stdin.buffer,
                self.protocol,
                error_handler=self.report_server_error,
            )

    def report_server_error(self, error: Exception, source: type[Exception]) -> None:
        # A message that could not be read may have been a change. Edits made for the
        # text before it would damage the buffer.
        if source is JsonRpcException:
            self._in_step.clear()
        self._log(types.MessageType.Error, f"error: {error}")

    def _format(
        self, uri: str, lines: Sequence[tuple[int, int]] | None
    ) -> list[types.TextEdit]:
        if uri not in self._in_step:
            message = f"{uri}: error: the editor has sent no readable text for it"
            self._log(types.MessageType.Error, message)
            return []
        document = self.workspace.get_text_document(uri)
        buffer = Buffer(document, self.workspace.root_uri)
        output, severity = buffer.text, _ERROR
        notices: list[Notice] = []
        try:
            settings = buffer.settings(self._configuration_factory())
            if buffer.language and settings:
                check_text(buffer.text)
                output, notices = format_source(
                    buffer.text, buffer.language, settings, lines
                )
                severity = _WARNING
        except (ParseError, InternalError) as error:
            notices = [Notice(error.line, error.column, error.message)]
        except (ConfigError, NotSourceError) as error:
            notices = [Notice(1, 1, str(error))]

        ranges = Ranges(document)
        if notices:
            self._marked[uri] = output
            self._report(uri, buffer.path, ranges, notices, severity)
        else:
            self._clear_marks(uri)
        return [
            types.TextEdit(ranges.between(start, end), text)
            for start, end, text in edits_between(buffer.text, output)
        ]

    def _report(
        self,
        uri: str,
        path: str,
        ranges: Ranges,
        notices: list[Notice],
        severity: types.DiagnosticSeverity,
    ) -> None:
        """Mark the places and write to the log, neither of which opens a pop-up."""
        diagnostics = []
        for line, column, message in notices:
            place = ranges.at(line, column)
            diagnostics.append(
                types.Diagnostic(place, message, severity, source=self.name)
            )
            self._log(
                types.MessageType[severity.name],
                f"{path}:{line}:{column}: {severity.name.lower()}: {message}",
            )
        self._publish(uri, diagnostics)

    def _refresh_marks(self, uri: str) -> None:
        """Any change takes the marks away, except the one that applies our edits."""
        if self._marked.get(uri) == self.workspace.get_text_document(uri).source:
            self._format(uri, [])
        else:
            self._clear_marks(uri)

    def _clear_marks(self, uri: str) -> None:
        if self._marked.pop(uri, None) is not None:
            self._publish(uri, [])

    def _publish(self, uri: str, diagnostics: list[types.Diagnostic]) -> None:
        params = types.PublishDiagnosticsParams(uri, diagnostics)
        self.text_document_publish_diagnostics(params)

    def _log(self, kind: types.MessageType, message: str) -> None:
        self.window_log_message(types.LogMessageParams(kind, message))
