"""Puts flags, `fmt.toml` and `.editorconfig` together, in that order of rank."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from fmt.config.sources import StatedValue, StatedValues
from fmt.paths import located, parent_of, real, routes
from fmt.settings import Settings, key_of

# Most runs meet neither kind of file, so their readers are imported on demand.
if TYPE_CHECKING:
    from fmt.config.editor_config import EditorConfig
    from fmt.config.fmt_toml import FmtToml
    from fmt.config.patterns import Patterns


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
            name: StatedValue(value, f"--{key_of(name)}")
            for name, value in (overrides or {}).items()
        }
        self._config_path = config_path
        self._isolated = isolated
        self._exclude: list[Patterns] = []
        if exclude:
            from fmt.config.exclude import exclusions

            self._exclude = exclusions(real(os.curdir), exclude)
        self._tomls: dict[str, list[FmtToml]] = {}
        self._editor_configs: dict[str, list[EditorConfig]] = {}
        self._settings: dict[tuple[str, str], Settings] = {}

    def settings_for(self, path: str, language: str) -> Settings:
        path = real(path)
        return self.settings_in(os.path.dirname(path), path, language)

    def settings_in(self, folder: str, path: str, language: str) -> Settings:
        """`settings_for`, when the real path and its folder are at hand."""
        settings = self._settings.get((folder, language))
        if settings is None:
            choices = self.choices_for(folder, path, language)
            settings = Settings(**{name: c.value for name, c in choices.items()})
            # Only `.editorconfig` can tell two files of one folder apart.
            if not self._editor_configs_of(folder):
                self._settings[folder, language] = settings
        return settings

    def choices_for(self, folder: str, path: str, language: str) -> StatedValues:
        """The settings that are not left to their defaults, with their origins."""
        choices = self.editor_choices_for(path)
        if toml := self.toml_of(folder):
            choices |= toml.settings.choices[language]
        return choices | self._flags

    def editor_choices_for(self, path: str) -> StatedValues:
        """What `.editorconfig` alone says of a real path."""
        files = self._editor_configs_of(os.path.dirname(path))
        if not files:
            return {}

        from fmt.config.editor_config import choices_for

        return choices_for(path, files)

    def is_excluded(self, path: str, is_folder: bool = False) -> bool:
        """Whether `exclude` covers `path`, a folder above it, or a link to either."""
        return any(self._covers(route, is_folder) for route in routes(path))

    def _covers(self, path: str, is_folder: bool) -> bool:
        folder = parent_of(path)
        if folder is None:
            return False
        return self._covers(folder, True) or self.excludes(folder, path, is_folder)

    def excludes(self, folder: str, path: str, is_folder: bool) -> bool:
        """Whether `exclude` names this very entry of `folder`, on one of its routes."""
        tomls = self.tomls_over(folder)
        if not (tomls or self._exclude):
            return False

        from fmt.config.patterns import first_verdict

        verdict = first_verdict(self._exclude, path, is_folder)
        if verdict is not None:
            return verdict
        return any(first_verdict(toml.patterns, path, is_folder) for toml in tomls)

    def toml_of(self, folder: str) -> FmtToml | None:
        """The file that governs a real folder."""
        return next(iter(self.tomls_over(folder)), None)

    def tomls_over(self, folder: str) -> list[FmtToml]:
        """Those whose `exclude` holds in a real folder, from the nearest outwards."""
        key = folder if self._config_path is None else ""
        if key not in self._tomls:
            self._tomls[key] = self._find_tomls(folder)
        return self._tomls[key]

    def _find_tomls(self, folder: str) -> list[FmtToml]:
        if self._config_path is not None:
            return [_read_toml(located(self._config_path))]
        if self._isolated:
            return []
        path, parent = os.path.join(folder, "fmt.toml"), parent_of(folder)
        own = [_read_toml(path)] if os.path.isfile(path) else []
        return own + (self.tomls_over(parent) if parent else [])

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


def _read_toml(path: str) -> FmtToml:
    from fmt.config.fmt_toml import FmtToml

    return FmtToml(path)
