"""Puts flags, `fmt.toml` and `.editorconfig` together, in that order of rank."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from fmt.config.patterns import Patterns
from fmt.config.sources import Choice, Choices, parent_of
from fmt.settings import Settings, key_of

# Most runs meet neither kind of file, so their readers are imported on demand.
if TYPE_CHECKING:
    from fmt.config.editor_config import EditorConfig
    from fmt.config.fmt_toml import FmtToml


class Configuration:
    """Reads each settings file once. Any method may raise `ConfigError`.

    overrides: settings by their names in Python, which outrank every file.
    config_path: the file to use in place of the nearest `fmt.toml`.
    isolated: look for no `fmt.toml` and no `.editorconfig`.
    exclude: more patterns, which count from the current folder.
    """

    def __init__(
        self,
        overrides: Mapping[str, object] | None = None,
        *,
        config_path: str | None = None,
        isolated: bool = False,
        exclude: Sequence[str] = (),
    ) -> None:
        self._flags = {
            name: Choice(value, f"--{key_of(name)}")
            for name, value in (overrides or {}).items()
        }
        self._config_path = config_path
        self._isolated = isolated
        self._exclude = Patterns(
            os.getcwd() if exclude else "", map(os.fsencode, exclude)
        )
        self._tomls: dict[str, FmtToml | None] = {}
        self._editor_configs: dict[str, list[EditorConfig]] = {}
        self._settings: dict[tuple[str, str], Settings] = {}

    def settings_for(self, path: str, language: str) -> Settings:
        path = os.path.abspath(path)
        return self.settings_in(os.path.dirname(path), path, language)

    def settings_in(self, folder: str, path: str, language: str) -> Settings:
        """`settings_for`, when the absolute path and its folder are at hand."""
        settings = self._settings.get((folder, language))
        if settings is None:
            choices = self.choices_for(folder, path, language)
            settings = Settings(**{name: c.value for name, c in choices.items()})
            # Only `.editorconfig` can tell two files of one folder apart.
            if not self._editor_configs_of(folder):
                self._settings[folder, language] = settings
        return settings

    def choices_for(self, folder: str, path: str, language: str) -> Choices:
        """The settings that are not left to their defaults, with their origins."""
        choices: Choices = {}
        if files := self._editor_configs_of(folder):
            from fmt.config.editor_config import choices_for

            choices = choices_for(path, files)
        if toml := self.toml_of(folder):
            choices |= toml.choices[language]
        return choices | self._flags

    def is_excluded(self, path: str, is_folder: bool = False) -> bool:
        """Whether `exclude` covers `path`, or a folder above it."""
        path = os.path.abspath(path)
        folder = parent_of(path)
        if folder is None:
            return False
        return self.is_excluded(folder, True) or self.excludes(folder, path, is_folder)

    def excludes(self, folder: str, path: str, is_folder: bool) -> bool:
        """Whether `exclude` names this very entry of `folder`. Both are absolute."""
        verdict = self._exclude.verdict(path, is_folder)
        if verdict is None and (toml := self.toml_of(folder)):
            verdict = toml.patterns.verdict(path, is_folder)
        return bool(verdict)

    def toml_of(self, folder: str) -> FmtToml | None:
        """The file that governs an absolute folder."""
        key = folder if self._config_path is None else ""
        if key not in self._tomls:
            self._tomls[key] = self._find_toml(folder)
        return self._tomls[key]

    def _find_toml(self, folder: str) -> FmtToml | None:
        path = os.path.join(folder, "fmt.toml")
        if self._config_path is not None:
            path = os.path.abspath(self._config_path)
        elif self._isolated:
            return None
        elif not os.path.isfile(path):
            parent = parent_of(folder)
            return self.toml_of(parent) if parent else None

        from fmt.config.fmt_toml import FmtToml

        return FmtToml(path)

    def _editor_configs_of(self, folder: str) -> list[EditorConfig]:
        if folder not in self._editor_configs:
            found = [] if self._isolated else self._find_editor_configs(folder)
            self._editor_configs[folder] = found
        return self._editor_configs[folder]

    def _find_editor_configs(self, folder: str) -> list[EditorConfig]:
        own = []
        path = os.path.join(folder, ".editorconfig")
        if os.path.isfile(path):
            from fmt.config.editor_config import EditorConfig

            own = [EditorConfig(path)]
        parent = parent_of(folder)
        if parent is None or (own and own[0].is_root):
            return own
        return self._editor_configs_of(parent) + own
