"""Finds the files that are not a team's to format, and patterns that cover them."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from glob import escape
from typing import NamedTuple

from fmt.config import ConfigError
from fmt.config.patterns import Patterns, first_verdict
from fmt.config.sources import read_text
from fmt.files.discovery import Source
from fmt.git.process import GitError
from fmt.git.repository import git_at, top_of
from fmt.init.generated import says_generated
from fmt.init.manifests import DAFNY_PROJECT, FUTHARK_PACKAGE, Glob, Manifest
from fmt.init.measures import text_of
from fmt.paths import holds, name_in, parent_of, real

_ATTRIBUTES = ("linguist-vendored", "linguist-generated")
# Fewer files than this do not show that their folder is meant for nothing else.
_LEAST_IN_FOLDER = 3
# As in `pay.dfy(5,2): Error` or `pay.dfy:5:2: Error`.
_QUOTED_LINE = re.compile(r"\.[A-Za-z]\w*(?:\(\d+,|:\d+)")


class Exclusion(NamedTuple):
    """reason: the words that follow "Exclude every file".
    is_sure: if not, the patterns are only suggested. To exclude a team's own code is
        worse than to format a dependency, since CI then passes in silence.
    """

    reason: str
    patterns: list[str]
    sources: list[Source]
    is_sure: bool = True


class ForeignFiles:
    """Among all the sources in a real folder.

    warn: hears of a path that could not be consulted, and why.
    """

    def __init__(
        self,
        folder: str,
        sources: Iterable[Source],
        warn: Callable[[str, str], None],
    ) -> None:
        self._folder = folder
        self._sources = {real(source.path): source for source in sources}
        self._left = dict(self._sources)
        self._warn = warn

    def sure(self) -> list[Exclusion]:
        """A file counts under the first reason that holds for it."""
        found = [self._by_manifests("that `futhark pkg` installed", FUTHARK_PACKAGE)]
        attributes = self._attributes()
        for key in _ATTRIBUTES:
            marked = [p for p in self._left if key in attributes.get(p, ())]
            found.append(self._by_name(f"that git's attributes mark as {key}", marked))
        headed = [p for p, s in self._left.items() if says_generated(text_of(s))]
        found.append(self._by_name("whose header says that it is generated", headed))
        return [exclusion for exclusion in found if exclusion.sources]

    def doubtful(self, failures: Iterable[str]) -> list[Exclusion]:
        """Among the files that `sure` has left. `failures` cannot be formatted."""
        failed = [real(path) for path in failures]
        found = [self._by_name("that cannot be read or parsed", failed)]
        tests = list(filter(_has_lines_quoted, self._left))
        reason = "whose .expect file quotes line numbers, which formatting changes"
        found.append(self._by_name(reason, tests))
        reason = "that a dfyconfig.toml leaves out of its project"
        found.append(self._by_manifests(reason, DAFNY_PROJECT))
        return [each._replace(is_sure=False) for each in found if each.sources]

    def _by_name(self, reason: str, paths: Sequence[str]) -> Exclusion:
        sources = [self._left.pop(path) for path in paths]
        return Exclusion(reason, self._patterns_for(paths), sources)

    def _by_manifests(self, reason: str, manifest: Manifest) -> Exclusion:
        exclusion = Exclusion(reason, [], [])
        for globs in self._read_all(manifest):
            covered = _covered(globs, self._left)
            paths = [p for p in covered if self._left[p].language == manifest.language]
            if not paths:
                continue
            # The manifest's own globs also cover the files that are yet to come.
            if paths == covered and all(holds(self._folder, g.folder) for g in globs):
                exclusion.patterns.extend(_pattern(self._folder, g) for g in globs)
            else:
                exclusion.patterns.extend(self._patterns_for(paths))
            exclusion.sources.extend(self._left.pop(path) for path in paths)
        return exclusion

    def _read_all(self, manifest: Manifest) -> Iterator[list[Glob]]:
        """Each manifest above a file of its language, outer ones first."""
        paths = [p for p, s in self._left.items() if s.language == manifest.language]
        for folder in sorted({above for path in paths for above in _above(path)}):
            if os.path.isfile(path := os.path.join(folder, manifest.name)):
                try:
                    yield manifest.read(path)
                except ConfigError as error:
                    self._warn(error.path, f"this file is ignored: {error.message}")

    def _attributes(self) -> dict[str, set[str]]:
        """For each path in a repository, those of linguist's that are on."""
        by_top: dict[str, dict[str, str]] = {}
        tops = {each: top_of(each) for each in set(map(os.path.dirname, self._left))}
        for path in self._left:
            if top := tops[os.path.dirname(path)]:
                by_top.setdefault(top, {})[name_in(top, path)] = path
        found = {}
        for top, paths in by_top.items():
            try:
                answers = git_at(top).attributes(paths, *_ATTRIBUTES)
            except GitError as error:
                self._warn(top, f"git's attributes are ignored: {error}")
                continue
            for name, values in answers.items():
                on = {k for k, value in values.items() if value in ("set", "true")}
                found[paths[name]] = on
        return found

    def _patterns_for(self, paths: Sequence[str]) -> list[str]:
        """Each file by name, or by the outermost folder that has no other source."""
        chosen = Counter(folder for path in paths for folder in _above(path))
        others = self._sources.keys() - set(paths)
        shared = {folder for path in others for folder in _above(path)}
        whole = {
            folder
            for folder, count in chosen.items()
            if count >= _LEAST_IN_FOLDER
            and folder not in shared
            and not holds(folder, self._folder)
        }
        names = {
            min((os.path.join(f, "") for f in _above(p) if f in whole), default=p)
            for p in paths
        }
        return sorted("/" + _literal(name_in(self._folder, name)) for name in names)


def _has_lines_quoted(path: str) -> bool:
    """Whether the source is a test whose expected output names some of its lines."""
    for name in path, os.path.splitext(path)[0]:
        with suppress(ConfigError):
            if os.path.isfile(expected := f"{name}.expect"):
                return bool(_QUOTED_LINE.search(read_text(expected)))
    return False


def _above(path: str) -> Iterator[str]:
    while folder := parent_of(path):
        yield (path := folder)


def _covered(globs: Sequence[Glob], paths: Iterable[str]) -> list[str]:
    lists = [
        Patterns(glob.folder, [os.fsencode(_pattern(glob.folder, glob))], None)
        for glob in reversed(globs)
    ]

    def is_covered(path: str) -> bool:
        folders = (first_verdict(lists, folder, True) for folder in _above(path))
        return first_verdict(lists, path, False) or any(folders)

    near = (p for p in paths if any(holds(glob.folder, p) for glob in globs))
    return list(filter(is_covered, near))


def _pattern(folder: str, glob: Glob) -> str:
    """`glob` as a line of `exclude` in a folder that holds it."""
    way = _literal(name_in(folder, os.path.join(glob.folder, "")))
    return f"{'!' * glob.is_exception}/{way}{glob.pattern}"


def _literal(name: str) -> str:
    """`exclude` would take a backslash for a separator, so `?` stands in for one."""
    return escape(name).replace("\\", "?")
