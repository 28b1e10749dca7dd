"""Narrows each file to the lines that have changed since a git revision."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache

from fmt.files.discovery import Problem, Source
from fmt.files.reading import read_file
from fmt.git.changes import Lines, changed_lines
from fmt.git.process import GitError
from fmt.git.repository import git_at, top_of
from fmt.paths import real


def narrowed(
    found: Sequence[Source | Problem],
    revision: str,
    staged: Mapping[str, bytes] | None = None,
) -> Iterator[Source | Problem]:
    """With the `staged` text of each source, the lines are those of the index."""
    paths = {item.path: real(item.path) for item in found if isinstance(item, Source)}
    read: Callable[[str], bytes] = read_file
    if staged is not None:
        read = {paths[name]: staged[name] for name in paths}.__getitem__
    answers = _answers(paths.values(), revision, read, staged is not None)
    told: set[GitError] = set()
    for item in found:
        if isinstance(item, Problem):
            yield item
        elif not isinstance(answer := answers[paths[item.path]], GitError):
            yield item._replace(lines=answer)
        # A bad revision is bad for a whole repository, and worth saying once.
        elif answer not in told:
            told.add(answer)
            yield Problem(item.path, str(answer))


def _answers(
    paths: Iterable[str], revision: str, read: Callable[[str], bytes], staged: bool
) -> dict[str, Lines | GitError]:
    by_top: dict[str | None, list[str]] = {}
    top_of_folder = cache(top_of)
    for path in paths:
        by_top.setdefault(top_of_folder(os.path.dirname(path)), []).append(path)
    answers: dict[str, Lines | GitError] = {}
    for top, files in by_top.items():
        try:
            answers |= changed_lines(git_at(top), files, revision, read, staged)
        except GitError as error:
            answers |= dict.fromkeys(files, error)
    return answers
