"""From the paths that were named to the files to format, in a fixed order."""

from __future__ import annotations

import os
import stat
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from cst.languages import EXTENSIONS, language_of
from fmt.config import ConfigError, Configuration
from fmt.files.gitignore import Ignores, ignores_above, ignores_in, is_ignored
from fmt.settings import Settings

MARKDOWN = "markdown"
LANGUAGES = (*EXTENSIONS, MARKDOWN)
_VERSION_CONTROL = (".git", ".hg", ".jj", ".svn")


class Source(NamedTuple):
    """`settings` is by language, as Markdown has several. `lines` of None is all."""

    path: str
    size: int
    language: str
    settings: dict[str, Settings]
    lines: list[tuple[int, int]] | None = None


class Problem(NamedTuple):
    """Why a path, or all that a settings file governs, cannot be formatted."""

    path: str
    message: str
    line: int = 0
    column: int = 1


def language_by_name(path: str) -> str | None:
    if path.lower().endswith((".md", ".markdown")):
        return MARKDOWN
    return language_of(path)


def unknown_language(path: str) -> Problem:
    known = " ".join(e for extensions in EXTENSIONS.values() for e in extensions)
    advice = f"expected a name that ends in one of {known} .md, or --language"
    return Problem(path, f"not a file of a known language: {advice}")


def config_problem(error: ConfigError) -> Problem:
    path = error.path.removeprefix(os.path.join(os.getcwd(), ""))
    return Problem(path, error.message, error.line, error.column)


def stand_in(path: str, language: str) -> str:
    """A file name for code that has none, so that it gets `[*.dfy]`, not `[*.md]`."""
    return path + EXTENSIONS.get(language, [".md"])[0]


def settings_by_language(
    configuration: Configuration, folder: str, path: str, language: str
) -> dict[str, Settings]:
    if language != MARKDOWN:
        return {language: configuration.settings_in(folder, path, language)}
    return {
        name: configuration.settings_in(folder, stand_in(path, name), name)
        for name in EXTENSIONS
    }


class Discovery:
    """language: that of every named file, and the only one looked for in folders.
    on_skip: hears of each path that is passed over, and why.
    """

    def __init__(
        self,
        configuration: Configuration,
        language: str | None,
        force_exclude: bool,
        on_skip: Callable[[str, str], None],
    ) -> None:
        self._configuration = configuration
        self._language = language
        self._force_exclude = force_exclude
        self._skip = on_skip
        self._seen: set[object] = set()

    def find(self, paths: Iterable[str]) -> Iterator[Source | Problem]:
        for path in paths:
            try:
                yield from self._named(path)
            except (OSError, ConfigError) as error:
                yield from self._problem(path, error)

    def _named(self, path: str) -> Iterator[Source | Problem]:
        status = os.stat(path)
        is_folder = stat.S_ISDIR(status.st_mode)
        absolute = os.path.abspath(path)
        if self._force_exclude and self._configuration.is_excluded(path, is_folder):
            self._skip(path, "excluded")
        elif is_folder:
            yield from self._walk(path, absolute)
        elif language := self._language or language_by_name(path):
            folder = os.path.dirname(absolute)
            yield from self._file(path, folder, absolute, language, status)
        else:
            yield unknown_language(path)

    def _walk(self, root: str, absolute: str) -> Iterator[Source | Problem]:
        """Depth first, with a folder's files before its folders."""
        pending = [(root, absolute, ignores_above(absolute))]
        while pending:
            path, folder, ignores = pending.pop()
            inner: list[tuple[str, str, Ignores]] = []
            try:
                yield from self._folder(path, folder, ignores, inner)
            except (OSError, ConfigError) as error:
                yield from self._problem(path, error)
            pending += reversed(inner)

    def _folder(
        self,
        shown: str,
        folder: str,
        ignores: Ignores,
        inner: list[tuple[str, str, Ignores]],
    ) -> Iterator[Source | Problem]:
        """Yields a folder's own files, and adds its folders to `inner`."""
        with os.scandir(shown) as listing:
            entries = {entry.name: entry for entry in listing}
        ignores = ignores_in(folder, entries, ignores)
        wanted = self._wanted_in(folder)
        prefix = os.path.join(shown, "").removeprefix(os.curdir + os.sep)
        absolute_prefix = os.path.join(folder, "")
        for name, entry in sorted(entries.items()):
            is_folder = entry.is_dir(follow_symlinks=False)
            language = language_by_name(name) or ""
            path, absolute = prefix + name, absolute_prefix + name
            if entry.is_symlink():
                self._skip(path, "a link")
            elif name in _VERSION_CONTROL or not (is_folder or language in wanted):
                continue
            elif is_ignored(ignores, absolute, is_folder):
                self._skip(path, "ignored by git")
            elif self._configuration.excludes(folder, absolute, is_folder):
                self._skip(path, "excluded")
            elif is_folder:
                inner.append((path, absolute, ignores))
            elif entry.is_file():
                try:
                    yield from self._file(
                        path, folder, absolute, language, os.stat(path)
                    )
                except OSError as error:
                    yield from self._problem(path, error)

    def _wanted_in(self, folder: str) -> tuple[str, ...]:
        toml = self._configuration.toml_of(folder)
        if self._language:
            return (self._language,)
        return LANGUAGES if toml and toml.markdown else tuple(EXTENSIONS)

    def _file(
        self,
        path: str,
        folder: str,
        absolute: str,
        language: str,
        status: os.stat_result,
    ) -> Iterator[Source]:
        settings = settings_by_language(self._configuration, folder, absolute, language)
        if self._is_new((status.st_dev, status.st_ino or absolute)):
            yield Source(path, status.st_size, language, settings)

    def _problem(self, path: str, error: OSError | ConfigError) -> Iterator[Problem]:
        if isinstance(error, ConfigError):
            problem = config_problem(error)
        elif isinstance(error, FileNotFoundError):
            is_link = os.path.islink(path)
            message = "the link leads nowhere" if is_link else "no such file or folder"
            problem = Problem(path, message)
        else:
            problem = Problem(path, f"cannot read it: {error.strerror}")
        if self._is_new(problem):
            yield problem

    def _is_new(self, identity: object) -> bool:
        is_new = identity not in self._seen
        self._seen.add(identity)
        return is_new
