"""Narrows each file to the lines that have changed since a git revision."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

from fmt.files.discovery import Problem, Source
from fmt.partial.git import GitError, changed_lines


def narrowed(
    found: list[Source | Problem], revision: str, jobs: int
) -> list[Source | Problem]:
    def narrow(item: Source | Problem) -> Source | Problem:
        if isinstance(item, Problem):
            return item
        try:
            return item._replace(lines=changed_lines(item.path, revision))
        except GitError as error:
            return Problem(item.path, str(error))
        except OSError as error:
            return Problem(item.path, f"cannot read it: {error.strerror}")

    # The threads only wait for git.
    with ThreadPoolExecutor(jobs) as threads:
        items = list(threads.map(narrow, found))
    # A bad revision is bad for every file, and worth saying once.
    problems = {item.message for item in items if isinstance(item, Problem)}
    if len(problems) == 1 and not any(isinstance(item, Source) for item in items):
        return items[:1]
    return items
