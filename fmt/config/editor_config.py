"""Reads `.editorconfig` files, each once, where the library would for every source."""

from __future__ import annotations

import io
import os
import re
from collections import OrderedDict
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from editorconfig.exceptions import ParsingError
from editorconfig.ini import EditorConfigParser

from fmt.config.sources import Choice, Choices, read_text
from fmt.settings import is_valid, value_of

_SETTINGS = {
    "end_of_line": "line_ending",
    "indent_size": "indent_width",
    "indent_style": "indent_style",
    "max_line_length": "line_width",
}
_PROPERTIES = {*_SETTINGS, "tab_width"}
_DEPENDS_ON_EXTENSION_ONLY = re.compile(r"\*(\.[\w,{}+-]+)?")


class _SectionReader(EditorConfigParser):
    """Collects all sections, instead of those that match one file."""

    def __init__(self, text: str) -> None:
        super().__init__("")
        self.sections: list[tuple[str, dict[str, str]]] = []
        lines: Any = io.StringIO("\n".join(map(str.strip, text.splitlines())))
        # It is raised after the last line. Editors pass over bad lines, and so do we.
        with suppress(ParsingError):
            self._read(lines, ".editorconfig")

    def matches_filename(self, config_filename: str, glob: str) -> bool:
        self.options = OrderedDict()
        self.sections.append((glob, self.options))
        return True


class EditorConfig:
    def __init__(self, path: str) -> None:
        reader = _SectionReader(read_text(path))
        self.is_root = reader.root_file
        self._prefix = os.path.join(os.path.dirname(path), "")
        self._sections: list[tuple[str, Choices]] = []
        for glob, options in reader.sections:
            if known := _PROPERTIES.intersection(options):
                found = {k: Choice(options[k].lower(), path, glob) for k in known}
                self._sections.append((glob, found))
        self._by_extension: dict[str, list[tuple[str | None, Choices]]] = {}

    def properties_of(self, path: str) -> Choices:
        relative = "/" + path[len(self._prefix) :].replace(os.sep, "/")
        properties: Choices = {}
        for glob, section in self._candidates(relative[relative.rfind(".") :]):
            if glob is None or _matches(glob, relative):
                properties |= section
        return properties

    def _candidates(self, extension: str) -> list[tuple[str | None, Choices]]:
        """The sections that may match, with no glob for those that surely do."""
        if extension not in self._by_extension:
            found = self._by_extension[extension] = []
            for glob, section in self._sections:
                if not _DEPENDS_ON_EXTENSION_ONLY.fullmatch(glob):
                    found.append((glob, section))
                elif _matches(glob, f"/name{extension}"):
                    found.append((None, section))
        return self._by_extension[extension]


def choices_for(path: str, files: Sequence[EditorConfig]) -> Choices:
    """`files` go from the outermost inwards. A value that fmt lacks is as if unset."""
    properties: Choices = {}
    for file in files:
        properties |= file.properties_of(path)
    size, style = properties.get("indent_size"), properties.get("indent_style")
    deciding = size or style
    if deciding and deciding.value == "tab" and "tab_width" in properties:
        properties["indent_size"] = properties["tab_width"]

    choices: Choices = {}
    for key, (text, origin, section) in properties.items():
        value = value_of(text)
        if key in _SETTINGS and is_valid(_SETTINGS[key], value):
            choices[_SETTINGS[key]] = Choice(value, origin, section)
    return choices


def _matches(glob: str, relative: str) -> bool:
    try:
        return EditorConfigParser(relative).matches_filename("/.editorconfig", glob)
    except re.error:
        return False
