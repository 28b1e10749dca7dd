"""Reads `.editorconfig` files."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from cst.text.lines import split_lines
from fmt.config.section_glob import SectionGlob
from fmt.config.sources import StatedValue, StatedValues, read_text
from fmt.paths import name_in
from fmt.settings import is_valid, value_of

_SETTINGS = {
    "end_of_line": "line_ending",
    "indent_size": "indent_width",
    "indent_style": "indent_style",
    "max_line_length": "line_width",
}
_DEPENDS_ON_EXTENSION_ONLY = re.compile(r"\*(\.[\w,{}+-]+)?")
_HEADER = re.compile(r"\[(.*?)\](?:\s+[#;].*)?|\[(.*)\][#;].*")
_PAIR = re.compile(r"([^#;=:][^=:]*)[=:](.*)")


class EditorConfig:
    """Editors pass over bad lines, and so do we."""

    def __init__(self, path: str) -> None:
        self._folder = os.path.dirname(path)
        self._sections: list[tuple[str, SectionGlob, StatedValues]] = []
        self._by_extension: dict[str, list[tuple[SectionGlob | None, StatedValues]]] = (
            {}
        )
        preamble: StatedValues = {}
        glob, section = "", preamble
        for line in map(str.strip, split_lines(read_text(path))):
            # Even a bad header ends the section above it.
            if line.startswith("["):
                header = _HEADER.fullmatch(line)
                glob, section = (header[1] or header[2] or "") if header else "", {}
                self._sections.append((glob, SectionGlob(glob), section))
            elif pair := _PAIR.fullmatch(line):
                section[pair[1].strip().lower()] = StatedValue(
                    pair[2].strip(), path, glob
                )
        self.is_root = "root" in preamble and _word(preamble["root"]) == "true"

    def properties_of(self, path: str) -> StatedValues:
        relative = "/" + name_in(self._folder, path)
        properties: StatedValues = {}
        for glob, section in self._candidates(relative[relative.rfind(".") :]):
            if glob is None or glob.matches(relative):
                properties |= section
        return properties

    def _candidates(
        self, extension: str
    ) -> list[tuple[SectionGlob | None, StatedValues]]:
        """The sections that may match, with no glob for those that surely do."""
        if extension not in self._by_extension:
            found = self._by_extension[extension] = []
            for text, glob, section in self._sections:
                if not _DEPENDS_ON_EXTENSION_ONLY.fullmatch(text):
                    found.append((glob, section))
                elif glob.matches(f"/name{extension}"):
                    found.append((None, section))
        return self._by_extension[extension]


def choices_for(path: str, files: Sequence[EditorConfig]) -> StatedValues:
    """`files` go from the outermost inwards. A value that fmt lacks is as if unset."""
    properties: StatedValues = {}
    for file in files:
        properties |= file.properties_of(path)
    size, style = properties.get("indent_size"), properties.get("indent_style")
    deciding = size or style
    if deciding and _word(deciding) == "tab" and "tab_width" in properties:
        properties["indent_size"] = properties["tab_width"]

    choices: StatedValues = {}
    for key, name in _SETTINGS.items():
        if key in properties and is_valid(
            name, value := value_of(_word(properties[key]))
        ):
            choices[name] = properties[key]._replace(value=value)
    return choices


def _word(choice: StatedValue) -> str:
    """The specification has no quotes, nor comments after a value, but files do."""
    word = re.split(r"\s[#;]", choice.value)[0].strip().lower()
    return re.sub(r"""^(["'])(.*)\1$""", r"\2", word)
