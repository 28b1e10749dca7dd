"""A run over files and folders. Only this process writes, and it reports in order."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING, TypeVar

from fmt.command.arguments import Arguments
from fmt.command.job import FileJob
from fmt.config import Configuration
from fmt.encoding import NotSourceError
from fmt.files.discovery import Discovery, Problem, Source
from fmt.files.reading import read_file
from fmt.paths import on_windows, real
from fmt.reports.outcome import Outcome, failure
from fmt.reports.report import Report

if TYPE_CHECKING:
    from fmt.command.cache import Cache

Result = TypeVar("Result")

# Less source than this is formatted before the cache has opened, or a pool has started.
_CACHE_WORTHY_BYTES = 16_000
_POOL_WORTHY_BYTES = 150_000
_BYTES_PER_FILE = 300
# Windows can wait for no more processes than this.
_MOST_JOBS_ON_WINDOWS = 60


def run_batch(
    arguments: Arguments, configuration: Configuration, report: Report
) -> None:
    discovery = Discovery(
        configuration,
        arguments.language,
        arguments.force_exclude,
        report.skipped,
        ignore_unknown=arguments.ignore_unknown,
    )
    found = _with_lines(list(discovery.find(arguments.paths)), arguments)
    if arguments.spares_misleading:
        found = [
            item._replace(spares_misleading=True) if isinstance(item, Source) else item
            for item in found
        ]
    cache = None if arguments.no_cache else _cache_for(found)
    job = job_for(arguments, found, report)
    job = job._replace(fingerprint=cache.fingerprint if cache else None)
    known = [_known_outcome(item, cache, job) for item in found]
    unknown = [
        item
        for item, outcome in zip(found, known, strict=True)
        if outcome is None and isinstance(item, Source)
    ]
    report.expect(len(found))
    try:
        with closing(in_order(job.on_file, unknown, arguments.jobs)) as fresh:
            for item, outcome in zip(found, known, strict=True):
                if outcome is None:
                    outcome = next(fresh)
                    if cache:
                        cache.put(outcome)
                if arguments.writes and outcome.first_change:
                    outcome = _written(item.path, outcome)
                report.add(item.path, outcome)
                if report.is_moot:
                    break
    finally:
        if cache:
            cache.save()


def job_for(
    arguments: Arguments, found: Sequence[Source | Problem], report: Report
) -> FileJob:
    if not arguments.diff:
        return FileJob(wants_content=arguments.writes)

    from fmt.command.patch_folder import patch_folder

    folder = patch_folder(item.path for item in found if isinstance(item, Source))
    if folder != real(os.curdir):
        report.note(f"the patch's paths are relative to {folder}")
    return FileJob(
        wants_diff=True, readable_diff=report.wants_readable_diff, patch_folder=folder
    )


def _with_lines(
    found: list[Source | Problem], arguments: Arguments
) -> list[Source | Problem]:
    if arguments.lines:
        lines = arguments.lines
        return [s._replace(lines=lines) if isinstance(s, Source) else s for s in found]
    if arguments.since is None:
        return found

    from fmt.command.since import narrowed

    return list(narrowed(found, arguments.since))


def _cache_for(found: Sequence[Source | Problem]) -> Cache | None:
    sizes = [item.size for item in found if isinstance(item, Source)]
    if len(sizes) < 2 and sum(sizes) < _CACHE_WORTHY_BYTES:
        return None

    from fmt.command.cache import open_cache

    return open_cache()


def _known_outcome(
    item: Source | Problem, cache: Cache | None, job: FileJob
) -> Outcome | None:
    if isinstance(item, Problem):
        return failure(item.message, item.line, item.column)
    if item.lines == []:
        return Outcome()
    try:
        outcome = cache.get(item, read_file(item.path)) if cache else None
    except (OSError, NotSourceError):
        return None
    # The cache holds verdicts, not texts.
    if outcome and outcome.first_change and (job.wants_content or job.wants_diff):
        return None
    return outcome


def in_order(
    work: Callable[[Source], Result], sources: Sequence[Source], jobs: int | None
) -> Generator[Result | Outcome, None, None]:
    """In a pool, if that pays. There, a worker's death is a failed `Outcome`."""
    jobs = min(jobs or _cores(), len(sources))
    if on_windows():
        jobs = min(jobs, _MOST_JOBS_ON_WINDOWS)
    if sys.platform == "emscripten":
        jobs = 1
    if jobs > 1 and sum(s.size + _BYTES_PER_FILE for s in sources) > _POOL_WORTHY_BYTES:
        from fmt.command.pool import in_parallel

        return in_parallel(work, sources, jobs)
    return (work(source) for source in sources)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _written(path: str, outcome: Outcome) -> Outcome:
    from fmt.files.writing import WriteError, rewrite

    try:
        rewrite(path, outcome.old, outcome.new)
    except WriteError as error:
        return Outcome(outcome.messages + failure(str(error)).messages)
    return outcome
