"""From the paths that were named to the files to format, in a fixed order."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Self

from cst.languages import EXTENSIONS, language_of
from fmt.config import ConfigError, Configuration
from fmt.files.trees import FILE, FOLDER, LINK, Status, Tree
from fmt.paths import Router, on_windows, shown
from fmt.settings import Settings

if TYPE_CHECKING:
    from fmt.files.gitignore import IgnoreFiles, Ignores

MARKDOWN = "markdown"
LANGUAGES = (*EXTENSIONS, MARKDOWN)
UNKNOWN_LANGUAGE = "not a file of a known language"
_VERSION_CONTROL = (".git", ".hg", ".jj", ".svn")
_METADATA, _IGNORED = "macOS's metadata", "ignored by git"
_PACKAGES = "packages that npm installed"


class Source(NamedTuple):
    """`settings` is by language, as Markdown has several. `lines` of None is all.

    spares_misleading: as for `format_source`.
    """

    path: str
    size: int
    language: str
    settings: dict[str, Settings]
    lines: list[tuple[int, int]] | None = None
    spares_misleading: bool = False

    def with_line_ending(self, ending: str) -> Self:
        settings = {k: v._replace(line_ending=ending) for k, v in self.settings.items()}
        return self._replace(settings=settings)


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
    return Problem(path, f"{UNKNOWN_LANGUAGE}: {advice}")


def config_problem(error: ConfigError) -> Problem:
    return Problem(shown(error.path), error.message, error.line, error.column)


def stand_in(path: str, language: str) -> str:
    """A file name for code that has none, so that it gets `[*.dfy]`, not `[*.md]`."""
    return path + EXTENSIONS.get(language, [".md"])[0]


def settings_by_language(
    configuration: Configuration, path: str, language: str
) -> dict[str, Settings]:
    """The settings of a real path."""
    folder = os.path.dirname(path)
    if language != MARKDOWN:
        return {language: configuration.settings_in(folder, path, language)}
    return {
        name: configuration.settings_in(folder, stand_in(path, name), name)
        for name in EXTENSIONS
    }


def _counted_as(reason: str, is_folder: bool) -> str:
    """A folder that git ignores, such as `.venv`, is no news to the user."""
    if is_folder:
        return "" if reason in (_IGNORED, _PACKAGES) else "folder"
    return "" if reason == _METADATA else "file"


class _Folder:
    """`routes` starts with the real path, and `ignores` is what holds in it."""

    def __init__(self, path: str, routes: list[str], ignores: "Ignores") -> None:
        self.path = path
        self.routes = routes
        self.ignores = ignores


class Discovery:
    """language: that of every named file, and the only one looked for in folders.
    on_skip: hears of each path that is passed over, why, and whether it is a "file" or
        "folder" that the user may have taken for formatted.
    """

    def __init__(
        self,
        configuration: Configuration,
        language: str | None,
        force_exclude: bool,
        on_skip: Callable[[str, str, str], None],
        tree: Tree | None = None,
        *,
        ignore_unknown: bool = False,
    ) -> None:
        self._tree = tree or Tree()
        self._configuration = configuration
        self._language = language
        self._force_exclude = force_exclude
        self._ignore_unknown = ignore_unknown
        self._skip = on_skip
        self._router = Router()
        self._seen: set[object] = set()

    def find(self, paths: Iterable[str]) -> Iterator[Source | Problem]:
        for path in paths:
            try:
                yield from self._named(path)
            except (OSError, ConfigError) as error:
                yield from self._problem(path, error)

    def _named(self, path: str) -> Iterator[Source | Problem]:
        ways = self._router.routes(path)
        status = self._tree.status(path, ways[0])
        is_folder = status.is_folder
        if self._force_exclude and self._configuration.is_excluded(path, is_folder):
            is_source = self._language or language_by_name(path)
            noun = "folder" if is_folder else "file" if is_source else ""
            self._skip(path, "excluded", noun)
        elif is_folder:
            yield from self._walk(path, ways)
        elif language := self._language or language_by_name(path):
            yield from self._file(path, ways[0], language, status)
        elif self._ignore_unknown:
            self._skip(path, UNKNOWN_LANGUAGE, "file")
        else:
            yield unknown_language(path)

    @cached_property
    def _ignore_files(self) -> "IgnoreFiles":
        from fmt.files.gitignore import IgnoreFiles

        return IgnoreFiles()

    def _walk(self, root: str, ways: list[str]) -> Iterator[Source | Problem]:
        """Depth first, with a folder's files before its folders."""
        pending = [_Folder(root, ways, self._ignore_files.at_start(ways[0]))]
        while pending:
            folder = pending.pop()
            inner: list[_Folder] = []
            try:
                yield from self._folder(folder, inner)
            except (OSError, ConfigError) as error:
                yield from self._problem(folder.path, error)
            pending += reversed(inner)

    def _folder(
        self, folder: _Folder, inner: list[_Folder]
    ) -> Iterator[Source | Problem]:
        """Yields a folder's own files, and adds its folders to `inner`."""
        real = folder.routes[0]
        entries = self._tree.entries(folder.path, real)
        ignores = folder.ignores
        wanted = self._wanted_in(real)
        prefix = os.path.join(folder.path, "").removeprefix(os.curdir + os.sep)
        for name, kind in sorted(entries.items()):
            path, language = prefix + name, language_by_name(name) or ""
            if kind == LINK:
                self._skip(path, "a link", "file" if language in wanted else "")
                continue
            is_source = kind == FILE and language in wanted
            if name in _VERSION_CONTROL or not (is_source or kind == FOLDER):
                continue
            ways = [os.path.join(route, name) for route in folder.routes]
            if reason := self._reason_to_skip(ways, kind == FOLDER, ignores):
                self._skip(path, reason, _counted_as(reason, kind == FOLDER))
            elif kind == FOLDER:
                inner.append(_Folder(path, ways, ignores.entering(ways[0])))
            else:
                try:
                    status = self._tree.status(path, ways[0])
                    yield from self._file(path, ways[0], language, status)
                except OSError as error:
                    yield from self._problem(path, error)

    def _reason_to_skip(
        self, ways: list[str], is_folder: bool, ignores: "Ignores"
    ) -> str | None:
        real = ways[0]
        if not is_folder and os.path.basename(real).startswith("._"):
            return _METADATA
        if is_folder and os.path.basename(real) == "node_modules":
            return _PACKAGES
        if ignores.cover(real, is_folder):
            return _IGNORED
        for way in ways:
            if self._configuration.excludes(os.path.dirname(way), way, is_folder):
                return "excluded"
        if is_folder and ignores.in_repository:
            if os.path.lexists(os.path.join(real, ".git")):
                return "another repository"
        return None

    def _wanted_in(self, folder: str) -> tuple[str, ...]:
        toml = self._configuration.toml_of(folder)
        markdown = toml and toml.settings.markdown
        if self._language:
            return (self._language,)
        return LANGUAGES if markdown else tuple(EXTENSIONS)

    def _file(
        self, path: str, real: str, language: str, status: Status
    ) -> Iterator[Source]:
        settings = settings_by_language(self._configuration, real, language)
        if self._is_new(status.identity):
            yield Source(path, status.size, language, settings)

    def _problem(self, path: str, error: OSError | ConfigError) -> Iterator[Problem]:
        if isinstance(error, ConfigError):
            problem = config_problem(error)
        elif on_windows() and ("*" in path or "?" in path):
            problem = Problem(path, "no file or folder matches")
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
