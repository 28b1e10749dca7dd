"""Narrows each file to the lines that have changed since a git revision."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from fmt.encoding import NotSourceError
from fmt.files.discovery import Problem, Source
from fmt.files.reading import read_file
from fmt.git.process import Git, GitError
from fmt.git.repository import top_of
from fmt.partial.git import Lines, changed_lines, counting_lone_crs
from fmt.paths import real


def narrowed(
    found: Sequence[Source | Problem],
    revision: str,
    read_staged: Callable[[str], bytes] | None = None,
) -> Iterator[Source | Problem]:
    """With `read_staged`, the lines are those of the index, not of the disk."""
    paths = {item.path: real(item.path) for item in found if isinstance(item, Source)}
    answers = _answers(paths.values(), revision, staged=read_staged is not None)
    told: set[GitError] = set()
    for item in found:
        if isinstance(item, Problem):
            yield item
        elif not isinstance(answer := answers[paths[item.path]], GitError):
            yield item._replace(lines=_counted(answer, item, read_staged or read_file))
        # A bad revision is bad for a whole repository, and worth saying once.
        elif answer not in told:
            told.add(answer)
            yield Problem(item.path, str(answer))


def _answers(
    paths: Iterable[str], revision: str, staged: bool
) -> dict[str, Lines | GitError]:
    by_top: dict[str | None, list[str]] = {}
    top_of_folder = cache(top_of)
    for path in paths:
        by_top.setdefault(top_of_folder(os.path.dirname(path)), []).append(path)
    answers: dict[str, Lines | GitError] = {}
    for top, files in by_top.items():
        try:
            answers |= changed_lines(Git.at_top(top), files, revision, staged)
        except GitError as error:
            answers |= dict.fromkeys(files, error)
    return answers


def _counted(lines: Lines, source: Source, read: Callable[[str], bytes]) -> Lines:
    try:
        return counting_lone_crs(lines, read(source.path)) if lines else lines
    except (OSError, NotSourceError):  # Formatting meets this again, and reports it.
        return lines
