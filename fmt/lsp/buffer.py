"""An editor's buffer: its language, its settings and its positions."""

from __future__ import annotations

import os
from bisect import bisect_right
from functools import cached_property
from urllib.parse import unquote_to_bytes, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path
from pygls.workspace import TextDocument

from cst.languages import EXTENSIONS, language_of
from cst.positions import BYTE_ORDER_MARK, LINE_END
from fmt.config import Configuration
from fmt.settings import Settings


class Buffer:
    """One version of a document. One with no file counts as a file in `folder`."""

    def __init__(self, document: TextDocument, folder: str) -> None:
        self.text = document.source
        self._count_units = document.position_codec.client_num_units
        path = _path_of(document.uri)
        # Editors often take C0 for C, so a known extension outranks their word.
        self.language = language_of(path or "") or _named(document.language_id)
        self._is_file = path is not None
        extension = EXTENSIONS[self.language][0] if self.language else ""
        self.path = path or os.path.join(folder, f"untitled{extension}")

    def settings(self, configuration: Configuration) -> Settings | None:
        """None for a buffer that must be left alone."""
        if self.language is None:
            return None
        if self._is_file and configuration.is_excluded(self.path):
            return None
        settings = configuration.settings_for(self.path, self.language)
        if settings.line_ending == "crlf" and self._editor_may_add_crs():
            return settings._replace(line_ending="auto")
        return settings

    def _editor_may_add_crs(self) -> bool:
        """Emacs shows a CRLF file with LF, and would save CRLF from us as CR CR LF."""
        if "\r" in self.text:
            return False
        try:
            with open(self.path, "rb") as file:
                first_line = file.readline()
        except OSError:
            return True
        return b"\r" in first_line or b"\n" not in first_line

    @cached_property
    def _line_starts(self) -> list[int]:
        # pygls splits lines as Python does, also at form feeds and the like.
        return [0, *[match.end() for match in LINE_END.finditer(self.text)]]

    def range_of(self, start: int, end: int) -> types.Range:
        return types.Range(self._position(start), self._position(end))

    def _position(self, offset: int) -> types.Position:
        line = bisect_right(self._line_starts, offset) - 1
        before = self.text[self._line_starts[line] : offset]
        units = len(before) if before.isascii() else self._count_units(before)
        return types.Position(line, units)

    def range_at(self, line: int, column: int) -> types.Range:
        """The character that a message names, counting from 1 and after any mark."""
        offset = self._line_starts[line - 1] + column - 1
        if line == 1 and self.text.startswith(BYTE_ORDER_MARK):
            offset += 1
        at_line_end = self.text[offset : offset + 1] in ("", "\r", "\n")
        return self.range_of(offset, offset if at_line_end else offset + 1)


def selected_lines(selection: types.Range) -> tuple[int, int]:
    """A selection that ends at the start of a line does not hold that line."""
    start, end = selection.start, selection.end
    last = end.line + 1 if end.character or end.line == start.line else end.line
    return start.line + 1, last


def _path_of(uri: str) -> str | None:
    parts = urlsplit(uri)
    if parts.scheme != "file":
        return None
    if os.name == "nt":
        return to_fs_path(uri)
    # pygls would garble a name that is not UTF-8.
    return os.fsdecode(unquote_to_bytes(parts.path))


def _named(language_id: str | None) -> str | None:
    name = (language_id or "").lower()
    return name if name in EXTENSIONS else language_of(f".{name}")
