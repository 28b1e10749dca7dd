"""Reads and checks a `fmt.toml`."""

from __future__ import annotations

import os
import re
import tomllib
from typing import Any

from cst.languages import EXTENSIONS
from fmt import __version__
from fmt.config.patterns import Patterns
from fmt.config.sources import Choice, Choices, ConfigError, read_text
from fmt.settings import Settings, hint, key_of, problem_with

_SETTINGS = {key_of(name): name for name in Settings._fields}
_TOP_LEVEL_ONLY = ("exclude", "markdown", "required-version")
# What other formatters call our settings.
_FOREIGN_KEYS = {
    "column-limit": "line-width",
    "end-of-line": "line-ending",
    "extend-exclude": "exclude",
    "ignore": "exclude",
    "indent-size": "indent-width",
    "line-length": "line-width",
    "max-line-length": "line-width",
    "max-width": "line-width",
    "print-width": "line-width",
    "tab-width": "indent-width",
    "use-tabs": "indent-style",
}


class FmtToml:
    def __init__(self, path: str) -> None:
        self.path = path
        self._text = read_text(path)
        table = self._parse()
        # First, since a file for a later version may have keys that this one lacks.
        self.required_version = self._required_version(table)
        self.exclude = self._exclude(table)
        self.markdown = self._markdown(table)
        self.patterns = Patterns(
            os.path.dirname(path), [pattern.encode() for pattern in self.exclude]
        )
        languages = {name: table.pop(name, {}) for name in EXTENSIONS}
        common = self._choices(table, "")
        self.choices = {
            language: common | self._choices(own, language)
            for language, own in languages.items()
        }

    def _parse(self) -> dict[str, Any]:
        try:
            self._text.encode()
            return tomllib.loads(self._text)
        except UnicodeEncodeError as error:
            line = self._text.count("\n", 0, error.start) + 1
            raise ConfigError(self.path, "the file is not UTF-8", line) from None
        except (ValueError, RecursionError) as error:
            reason, _, place = str(error).partition(" (at ")
            numbers = [int(number) for number in re.findall(r"\d+", place)]
            line, column = numbers or (self._text.rstrip().count("\n") + 1, 1)
            message = f"not valid TOML: {reason[:1].lower()}{reason[1:]}"
            raise ConfigError(self.path, message, line, column) from None

    def _required_version(self, table: dict[str, Any]) -> str | None:
        key = "required-version"
        wanted = table.pop(key, None)
        if wanted is None:
            return None
        if not isinstance(wanted, str) or not re.fullmatch(r"\d+(\.\d+)*", wanted):
            example = __version__.rpartition(".")[0]
            problem = f'expected a version in quotes, like "{example}"'
            raise self._error(key, f"{key}: {problem}, found {wanted!r}")
        if not f"{__version__}.".startswith(f"{wanted}."):
            raise self._error(
                key,
                f"{key} is {wanted}, but this is fmt {__version__};"
                f" install 'cstfmt=={wanted}.*'",
            )
        return wanted

    def _exclude(self, table: dict[str, Any]) -> list[str]:
        patterns = table.pop("exclude", [])
        if isinstance(patterns, list) and all(isinstance(p, str) for p in patterns):
            return patterns
        problem = f'expected a list of patterns, like ["vendor/"], found {patterns!r}'
        raise self._error("exclude", f"exclude: {problem}")

    def _markdown(self, table: dict[str, Any]) -> bool:
        value = table.pop("markdown", False)
        if isinstance(value, bool):
            return value
        problem = f"expected true or false, found {value!r}"
        raise self._error("markdown", f"markdown: {problem}")

    def _choices(self, table: object, section: str) -> Choices:
        if not isinstance(table, dict):
            problem = f"expected a table, written [{section}], found {table!r}"
            raise self._error(section, f"{section}: {problem}")
        for key, value in table.items():
            if key not in _SETTINGS:
                raise self._error(key, _unknown(key, value, section), section)
            if problem_found := problem_with(_SETTINGS[key], value):
                raise self._error(key, f"{key}: {problem_found}", section)
        return {_SETTINGS[k]: Choice(v, self.path, section) for k, v in table.items()}

    def _error(self, key: str, message: str, section: str = "") -> ConfigError:
        """tomllib keeps no positions, so the key is looked for in the text."""
        start = self._find(section, 0) if section else 0
        offset = self._find(key, start or 0)
        if offset is None:
            return ConfigError(self.path, message)
        line = self._text.count("\n", 0, offset) + 1
        column = offset - self._text.rfind("\n", 0, offset)
        return ConfigError(self.path, message, line, column)

    def _find(self, key: str, start: int) -> int | None:
        pattern = rf"#.*|(?<![\w-])({re.escape(key)})[\"']?[ \t]*[=.\]]"
        matches = re.compile(pattern).finditer(self._text, start)
        return next((match.start() for match in matches if match[1]), None)


def _unknown(key: str, value: object, section: str) -> str:
    if key in _TOP_LEVEL_ONLY:
        return f"{key} cannot be set for one language; move it above the first table"
    if isinstance(value, dict) and not section:
        kind, known = "language", list(EXTENSIONS)
    else:
        kind, known = "setting", [*_SETTINGS, *([] if section else _TOP_LEVEL_ONLY)]
    spelling = key_of(re.sub(r"(?<=[a-z])(?=[A-Z])", "-", key)).lower()
    advice = hint(_FOREIGN_KEYS.get(spelling, spelling), known)
    return f"unknown {kind} {key!r}" + (advice or f"; expected {', '.join(known)}")
