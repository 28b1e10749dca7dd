"""An editor's buffer: its text, its language and its settings."""

from __future__ import annotations

import os

from cst.languages import EXTENSIONS, language_of
from fmt.config import ConfigError, Configuration
from fmt.lsp.client import Client, Refusal, Severity
from fmt.lsp.uris import path_of
from fmt.results import Notice
from fmt.settings import Settings


class Buffer:
    def __init__(self, uri: str, language_id: str, text: str) -> None:
        self.uri = uri
        self.text = text
        self.file = path_of(uri)
        # Editors often take C0 for C, so a known extension outranks their word.
        self.language = language_of(self.file or "") or _named(language_id)
        # False while the editor may hold a newer text, which edits would damage.
        self.is_in_step = True
        # What is known of `text`. A change of the text ends it all.
        self.marks: list[tuple[Notice, Severity]] = []
        self.misleading: list[tuple[int, int]] = []
        self.settings_refusal: Refusal | None = None
        self.text_refusal: Refusal | None = None
        self.settings_error: ConfigError | None = None

    @property
    def refusal(self) -> Refusal | None:
        return self.settings_refusal or self.text_refusal

    def settings(
        self, configuration: Configuration, language: str, folder: str, client: Client
    ) -> Settings | None:
        """None if it is excluded. Without a file, it counts as one in `folder`."""
        if self.file and configuration.is_excluded(self.file):
            return None
        path = self.file or os.path.join(folder, f"untitled{EXTENSIONS[language][0]}")
        settings = configuration.settings_for(path, language)
        if settings.line_ending == "crlf" and not client.sets_line_endings:
            if self._editor_may_add_crs(path):
                return settings._replace(line_ending="auto")
        return settings

    def _editor_may_add_crs(self, path: str) -> bool:
        """Emacs shows a CRLF file with LF, and would save CRLF from us as CR CR LF."""
        if "\r" in self.text:
            return False
        try:
            with open(path, "rb") as file:
                first_line = file.readline()
        except OSError:
            return True
        return b"\r" in first_line or b"\n" not in first_line


def _named(language_id: str) -> str | None:
    name = language_id.lower()
    return name if name in EXTENSIONS else language_of(f".{name}")
