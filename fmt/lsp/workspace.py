"""The open buffers: formats them, or tells the editor why not."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from contextlib import suppress

from cst.errors import ParseError
from cst.text.positions import Positions
from fmt.api import format_source, review
from fmt.config import ConfigError, Configuration
from fmt.encoding import NotSourceError, check_text
from fmt.exceptions import InternalError
from fmt.lsp.buffer import Buffer
from fmt.lsp.client import Client, Diagnostic, Refusal, Severity
from fmt.lsp.edits import edits_between
from fmt.lsp.protocol_ranges import Ranges, rest_of_line, selected_lines
from fmt.lsp.rpc import Params
from fmt.lsp.uris import path_of, uri_of
from fmt.results import Notice
from fmt.settings import Settings

_Lines = Sequence[tuple[int, int]] | None

# A longer text is slow to parse at each keystroke, so its warnings wait for a save.
_LONGEST_REVIEWED_WHILE_TYPING = 50_000
_FIX_TITLE = "Format this declaration as Dafny reads it"
_FIX_KIND = "quickfix"
_MISLEADING = Refusal(
    "misleading indentation",
    "Saving skips a declaration with misleading indentation. See its warning.",
    Severity.WARNING,
)


class Workspace:
    """The methods that take `Params` each handle one message of the protocol."""

    def __init__(
        self, client: Client, configure: Callable[[], Configuration], initialize: Params
    ) -> None:
        self.client = client
        self._configure = configure
        self._buffers: dict[str, Buffer] = {}
        root = initialize.optional("rootUri", str)
        self._folders = _uris(initialize, "workspaceFolders") or (
            [root] if root else []
        )

    def change_folders(self, params: Params) -> None:
        removed = _uris(params, "event.removed")
        kept = [folder for folder in self._folders if folder not in removed]
        self._folders = kept + _uris(params, "event.added")

    def open(self, params: Params) -> None:
        uri = params.required("textDocument.uri", str)
        language_id = params.optional("textDocument.languageId", str) or ""
        text = params.required("textDocument.text", str)
        self._buffers[uri] = buffer = Buffer(uri, language_id, text)
        self._read_settings(buffer)
        _review(buffer)
        self._show(buffer)

    def change(self, params: Params) -> None:
        buffer = self._buffers.get(params.required("textDocument.uri", str))
        if buffer is None:
            return
        for change in params.each("contentChanges"):
            text = change.optional("text", str)
            # We ask for whole texts. One with a range is only a part.
            buffer.is_in_step = text is not None and not change.optional("range", dict)
            if text is not None and buffer.is_in_step:
                buffer.text = text
        had_warnings = any(kind == Severity.WARNING for _, kind in buffer.marks)
        buffer.marks, buffer.misleading, buffer.text_refusal = [], [], None
        if had_warnings and len(buffer.text) <= _LONGEST_REVIEWED_WHILE_TYPING:
            _review(buffer)
        self._show(buffer)

    def save(self, params: Params) -> None:
        buffer = self._buffers.get(params.required("textDocument.uri", str))
        if buffer and not buffer.marks:
            _review(buffer)
            self._show(buffer)

    def close(self, params: Params) -> None:
        if buffer := self._buffers.pop(params.required("textDocument.uri", str), None):
            self.client.mark(buffer.uri, [])
            self._note_settings_error(buffer, None)

    def distrust_texts(self) -> None:
        """For a message that could not be read, since it may have been a change."""
        for buffer in self._buffers.values():
            buffer.is_in_step = False

    def reread_settings(self, _: Params) -> None:
        for buffer in self._buffers.values():
            self._read_settings(buffer)
            self._show(buffer)

    def format_document(self, params: Params) -> list[object]:
        return self._edits(params, None)

    def format_range(self, params: Params) -> list[object]:
        return self._edits(params, [selected_lines(params)])

    def code_actions(self, params: Params) -> list[object]:
        """One for each declaration in the range whose indentation misleads."""
        buffer = self._buffers.get(params.required("textDocument.uri", str))
        first, last = selected_lines(params)
        kinds = params.optional("context.only", list) or [_FIX_KIND]
        if not (buffer and buffer.is_in_step and _FIX_KIND in kinds):
            return []
        touched = [d for d in buffer.misleading if d[0] <= last and first <= d[1]]
        if not (touched and buffer.language):
            return []
        if not (settings := self._read_settings(buffer)):
            return []
        actions: list[object] = []
        for lines in touched:
            formatted = format_source(
                buffer.text, buffer.language, settings, [lines], warns=False
            )
            if edits := self._as_edits(buffer.text, formatted.text):
                edit = {"changes": {buffer.uri: edits}}
                actions.append({"title": _FIX_TITLE, "kind": _FIX_KIND, "edit": edit})
        return actions

    def _edits(self, params: Params, lines: _Lines) -> list[object]:
        uri = params.required("textDocument.uri", str)
        params.required("options", dict)
        buffer = self._buffers.get(uri)
        if buffer is None or not buffer.is_in_step:
            message = f"{uri}: error: the editor has sent no readable text for it"
            self.client.log(Severity.ERROR, message)
            return []

        output = buffer.text
        if (settings := self._read_settings(buffer)) and buffer.language:
            output = self._format(buffer, buffer.language, settings, lines)
        if buffer.refusal:
            self.client.log(buffer.refusal.severity, buffer.refusal.message)
        if buffer.settings_error:
            self.client.alert(f"Not formatted: {buffer.settings_error}")
        self._show(buffer)
        return self._as_edits(buffer.text, output)

    def _as_edits(self, old: str, new: str) -> list[object]:
        ranges = Ranges(old, self.client.encoding)
        return [
            {"range": ranges.between(start, end), "newText": text}
            for start, end, text in edits_between(old, new)
        ]

    def _read_settings(self, buffer: Buffer) -> Settings | None:
        """None if the buffer must be left alone, and its `refusal` then says why."""
        name = buffer.file or buffer.uri
        settings = refusal = problem = None
        if buffer.language is None:
            message = f"{name}: not formatted: it is in none of cstfmt's languages"
            refusal = Refusal("unknown language", message, Severity.INFO)
        else:
            folder = (
                next(filter(None, map(path_of, self._folders)), None) or os.getcwd()
            )
            try:
                settings = buffer.settings(
                    self._configure(), buffer.language, folder, self.client
                )
            except ConfigError as error:
                problem, refusal = error, _settings_refusal(error)
            if not (settings or problem):
                message = f"{name}: not formatted: an exclude pattern covers it"
                refusal = Refusal("excluded", message, Severity.INFO)
        buffer.settings_refusal = refusal
        self._note_settings_error(buffer, problem)
        return settings

    def _format(
        self, buffer: Buffer, language: str, settings: Settings, lines: _Lines
    ) -> str:
        """The formatted text, or else the same text. Sets the buffer's marks."""
        name = buffer.file or buffer.uri
        try:
            check_text(buffer.text)
            formatted = format_source(
                buffer.text, language, settings, lines, spares_misleading=True
            )
        except (ParseError, InternalError, NotSourceError) as error:
            reason, notice = _explained(error)
            buffer.text_refusal = Refusal(reason, _located(name, notice, "error"))
            buffer.marks = [(notice, Severity.ERROR)]
            return buffer.text
        buffer.marks, buffer.text_refusal = [], None
        for notice in formatted.warnings:
            self.client.log(Severity.WARNING, _located(name, notice, "warning"))
        if formatted.warnings or lines:
            _review(buffer, formatted.warnings)
        return formatted.text

    def _show(self, buffer: Buffer) -> None:
        in_part = _MISLEADING if buffer.misleading else None
        self.client.show_status(buffer.uri, buffer.refusal or in_part)
        diagnostics = []
        if buffer.marks:
            offset_of = Positions(buffer.text).offset_of
            ranges = Ranges(buffer.text, self.client.encoding)
            for (line, column, message), severity in buffer.marks:
                where = ranges.at(offset_of(line, column))
                diagnostics.append(Diagnostic(where, severity, message))
        self.client.mark(buffer.uri, diagnostics)

    def _note_settings_error(self, buffer: Buffer, error: ConfigError | None) -> None:
        """Marks the error in its own file, in place of the buffer's last one."""
        last, buffer.settings_error = buffer.settings_error, error
        if last and not (error and error.path == last.path):
            self.client.mark(uri_of(last.path), [])
        if error:
            where = rest_of_line(error.line or 1, error.column)
            mark = Diagnostic(where, Severity.ERROR, error.message)
            self.client.mark(uri_of(error.path), [mark])


def _review(buffer: Buffer, more: Sequence[Notice] = ()) -> None:
    """Marks the warnings that the text draws, unless it does not parse."""
    if buffer.language and buffer.is_in_step and not buffer.settings_refusal:
        with suppress(ParseError):
            warnings, buffer.misleading = review(buffer.text, buffer.language)
            buffer.marks = [(w, Severity.WARNING) for w in sorted({*warnings, *more})]


def _explained(
    error: ParseError | InternalError | NotSourceError,
) -> tuple[str, Notice]:
    if isinstance(error, NotSourceError):
        return "not text", Notice(1, 1, str(error))
    reason = "syntax error" if isinstance(error, ParseError) else "internal error"
    return reason, Notice(error.line, error.column, error.message)


def _settings_refusal(error: ConfigError) -> Refusal:
    if error.message.startswith("required-version"):
        return Refusal("wrong required-version", str(error))
    return Refusal(f"error in {os.path.basename(error.path)}", str(error))


def _located(name: str, notice: Notice, kind: str) -> str:
    return f"{name}:{notice.line}:{notice.column}: {kind}: {notice.message}"


def _uris(params: Params, path: str) -> list[str]:
    return [uri for each in params.each(path) if (uri := each.optional("uri", str))]
