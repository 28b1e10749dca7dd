"""An editor's buffer: its language and its settings."""

from __future__ import annotations

import os
import sys
from urllib.parse import unquote_to_bytes, urlsplit

from pygls.uris import to_fs_path
from pygls.workspace import TextDocument

from cst.languages import EXTENSIONS, language_of
from fmt.config import Configuration
from fmt.settings import Settings


class Buffer:
    """One version of a document. One with no file counts as a file in the root."""

    def __init__(self, document: TextDocument, root_uri: str | None) -> None:
        self.text = document.source
        path = _path_of(document.uri)
        # Editors often take C0 for C, so a known extension outranks their word.
        self.language = language_of(path or "") or _named(document.language_id)
        self._is_file = path is not None
        extension = EXTENSIONS[self.language][0] if self.language else ""
        folder = _path_of(root_uri or "") or os.getcwd()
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


def _path_of(uri: str) -> str | None:
    parts = urlsplit(uri)
    if parts.scheme != "file":
        return None
    if os.name == "nt":
        return to_fs_path(uri)
    # The extension's built-in Python may be on Windows, where this names a share.
    server = f"/{parts.netloc}" if sys.platform == "emscripten" and parts.netloc else ""
    # pygls would garble a name that is not UTF-8.
    return os.fsdecode(unquote_to_bytes(server + parts.path))


def _named(language_id: str | None) -> str | None:
    name = (language_id or "").lower()
    return name if name in EXTENSIONS else language_of(f".{name}")
