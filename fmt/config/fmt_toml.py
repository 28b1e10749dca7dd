"""Reads and checks a `fmt.toml`."""

from __future__ import annotations

import os
import re
import tomllib
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from cst.languages import EXTENSIONS
from fmt import __version__
from fmt.config.sources import ConfigError, StatedValue, StatedValues, read_text
from fmt.paths import located, real, shown
from fmt.settings import Settings, hint, key_of, problem_with

if TYPE_CHECKING:
    from fmt.config.patterns import Patterns

VERSION_PATTERN = r"\d+(\.\d+)*"
_SETTINGS = {key_of(name): name for name in Settings._fields}
_TOP_LEVEL_ONLY = ("exclude", "extend", "markdown", "required-version")
# What other formatters call our settings.
_FOREIGN_KEYS = {
    "column-limit": "line-width",
    "end-of-line": "line-ending",
    "extend-exclude": "exclude",
    "ignore": "exclude",
    "inherit-from": "extend",
    "indent-size": "indent-width",
    "line-length": "line-width",
    "max-line-length": "line-width",
    "max-width": "line-width",
    "print-width": "line-width",
    "tab-width": "indent-width",
    "use-tabs": "indent-style",
}


class TomlSettings(NamedTuple):
    """`choices` is by language. `general` has `required-version` and `markdown`."""

    choices: dict[str, StatedValues]
    general: StatedValues

    @property
    def markdown(self) -> bool:
        return "markdown" in self.general and self.general["markdown"].value


class FmtToml:
    """Each part is checked when it is asked for, as an outer file gives only excludes.

    heirs: the files that extend this one, in the order in which they were read.
    """

    def __init__(self, path: str, heirs: tuple[str, ...] = ()) -> None:
        self.path = path
        self._heirs = heirs
        self._text = read_text(path)
        self._table = self._parse()

    @cached_property
    def settings(self) -> TomlSettings:
        # First, since a file for a later version may have keys that this one lacks.
        own = {
            "required-version": self._required_version(),
            "markdown": self._markdown(),
        }
        self._exclude()
        table = {k: v for k, v in self._table.items() if k not in _TOP_LEVEL_ONLY}
        languages = {name: table.pop(name, {}) for name in EXTENSIONS}
        common = self._choices(table, "")
        choices = {k: common | self._choices(v, k) for k, v in languages.items()}
        general = {
            k: StatedValue(v, self.path) for k, v in own.items() if v is not None
        }
        if self._base is None:
            return TomlSettings(choices, general)
        base = self._base.settings
        choices = {name: base.choices[name] | choices[name] for name in choices}
        return TomlSettings(choices, base.general | general)

    @cached_property
    def excludes(self) -> list[StatedValue]:
        """This file's list, and then those that it inherits."""
        own = [StatedValue(words, self.path)] if (words := self._exclude()) else []
        return own + (self._base.excludes if self._base else [])

    @cached_property
    def patterns(self) -> list[Patterns]:
        if not self.excludes:
            return []

        from fmt.config.exclude import exclusions

        return [
            patterns
            for words, origin, _ in self.excludes
            for patterns in exclusions(os.path.dirname(origin), words)
        ]

    @cached_property
    def _base(self) -> FmtToml | None:
        name = self._table.get("extend")
        if name is None:
            return None
        if not isinstance(name, str) or not name or "\0" in name:
            problem = f'expected a path, like "../fmt.toml", found {name!r}'
            raise self._error("extend", f"extend: {problem}")
        folder = os.path.dirname(self.path)
        path = located(os.path.join(folder, name.replace("\\", "/")))
        if not os.path.isfile(path):
            problem = "is a folder" if os.path.isdir(path) else "does not exist"
            raise self._error("extend", f"extend: {name!r} ({path}) {problem}")
        chain = (*self._heirs, self.path)
        if real(path) in map(real, chain):
            cycle = " -> ".join(map(shown, (*chain, path)))
            raise self._error("extend", f"extend: the files form a cycle: {cycle}")
        return FmtToml(path, chain)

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

    def _required_version(self) -> str | None:
        key = "required-version"
        wanted = self._table.get(key)
        if wanted is None:
            return None
        if not isinstance(wanted, str) or not re.fullmatch(VERSION_PATTERN, wanted):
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

    def _exclude(self) -> list[str]:
        patterns = self._table.get("exclude", [])
        if isinstance(patterns, list) and all(isinstance(p, str) for p in patterns):
            return patterns
        problem = f'expected a list of patterns, like ["vendor/"], found {patterns!r}'
        raise self._error("exclude", f"exclude: {problem}")

    def _markdown(self) -> bool | None:
        value = self._table.get("markdown")
        if value is None or isinstance(value, bool):
            return value
        problem = f"expected true or false, found {value!r}"
        raise self._error("markdown", f"markdown: {problem}")

    def _choices(self, table: object, section: str) -> StatedValues:
        if not isinstance(table, dict):
            problem = f"expected a table, written [{section}], found {table!r}"
            raise self._error(section, f"{section}: {problem}")
        for key, value in table.items():
            if key not in _SETTINGS:
                raise self._error(key, _unknown(key, value, section), section)
            if problem_found := problem_with(_SETTINGS[key], value):
                raise self._error(key, f"{key}: {problem_found}", section)
        return {
            _SETTINGS[k]: StatedValue(v, self.path, section) for k, v in table.items()
        }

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
