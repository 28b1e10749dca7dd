"""A run on what is staged in git's index."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from fmt import signals
from fmt.command.arguments import Arguments
from fmt.command.batch import in_order, job_for
from fmt.command.job import Job, failure_from
from fmt.command.since import narrowed
from fmt.config import Configuration
from fmt.encoding import NotSourceError
from fmt.files.discovery import Discovery, Problem, Source
from fmt.files.reading import read_file
from fmt.files.trees import ListedTree
from fmt.files.writing import WriteError, rewrite
from fmt.git.index import Entry, Index
from fmt.git.merging import Sides, merge
from fmt.git.process import Git, GitError
from fmt.git.repository import top_of
from fmt.paths import is_link, located, real
from fmt.reports.outcome import WARNING, Message, Outcome, failure
from fmt.reports.report import Report

_LEFT_ALONE = "formatted in the index, but not on disk, where it has unstaged edits"


class _Change(NamedTuple):
    source: Source
    outcome: Outcome


def run_staged(
    arguments: Arguments, configuration: Configuration, report: Report
) -> None:
    by_top: dict[str | None, list[str]] = {}
    for path in arguments.paths:
        by_top.setdefault(top_of(real(path)), []).append(path)
    for top, paths in by_top.items():
        try:
            run = _Run(Index(Git.at_top(top)), arguments, report)
            run.over(paths, configuration)
        except GitError as error:
            report.add(paths[0], failure(str(error)))


class _Run:
    """The part of a run that is in one repository."""

    def __init__(self, index: Index, arguments: Arguments, report: Report) -> None:
        self._index = index
        self._arguments = arguments
        self._report = report
        self._entries = {
            located(os.path.join(index.top, *entry.name.split("/"))): entry
            for entry in index.staged()
        }

    def over(self, paths: Sequence[str], configuration: Configuration) -> None:
        arguments, report = self._arguments, self._report
        discovery = Discovery(
            configuration,
            arguments.language,
            arguments.force_exclude,
            report.skipped,
            ListedTree(self._entries),
        )
        found = [self._readable(item) for item in discovery.find(paths)]
        if not found:  # Most commits have no source, and their hook nothing to say.
            return
        names = [item.path for item in found if isinstance(item, Source)]
        staged = self._index.read([self._entry(name) for name in names])
        contents = dict(zip(names, staged, strict=True))
        if arguments.since is not None:
            found = list(narrowed(found, arguments.since, contents.__getitem__))
        report.expect(len(found))
        changes = list(self._format(found, contents))
        if changes:
            self._apply(changes)

    def _entry(self, path: str) -> Entry:
        return self._entries.get(located(path)) or self._entries[real(path)]

    def _readable(self, item: Source | Problem) -> Source | Problem:
        if isinstance(item, Source) and self._entry(item.path).blob is None:
            return Problem(item.path, "the file has a merge conflict")
        return item

    def _format(
        self, found: Sequence[Source | Problem], contents: Mapping[str, bytes]
    ) -> Iterator[_Change]:
        """Yields what is to be written, and reports the rest."""
        sources = []
        for item in found:
            if isinstance(item, Problem):
                self._report.add(item.path, failure(*item[1:]))
            else:
                sources.append(self._as_staged(item, contents[item.path]))
        job = job_for(self._arguments, sources, self._report)
        work = partial(_on_staged, job, contents)
        with closing(in_order(work, sources, self._arguments.jobs)) as outcomes:
            for source, outcome in zip(sources, outcomes, strict=True):
                if self._arguments.writes and outcome.first_change:
                    yield _Change(source, outcome)
                else:
                    self._report.add(source.path, outcome)

    def _as_staged(self, source: Source, content: bytes) -> Source:
        wants_crlf = any(s.line_ending == "crlf" for s in source.settings.values())
        if wants_crlf and self._index.owns_line_endings(self._entry(source.path)):
            source = source.keeping_line_endings()
        return source._replace(size=len(content))

    def _apply(self, changes: Sequence[_Change]) -> None:
        """The index goes first: if git refuses, nothing has changed."""
        with signals.postponed():
            self._index.replace({self._entry(s.path): o.new for s, o in changes})
            for source, outcome in changes:
                messages = outcome.messages + _carry_to_disk(source, outcome)
                self._report.add(source.path, outcome._replace(messages=messages))
            self._index.refresh()


def _on_staged(job: Job, contents: Mapping[str, bytes], source: Source) -> Outcome:
    if source.lines == []:
        return Outcome()
    return job.on_bytes(source, contents[source.path])


def _carry_to_disk(source: Source, outcome: Outcome) -> tuple[Message, ...]:
    """Makes the same changes in the working file, lest it seem to undo them."""
    try:
        on_disk = read_file(source.path)
        new = None if is_link(source.path) else _with_edits(source, outcome, on_disk)
        if new is None:
            return (Message(WARNING, _LEFT_ALONE),)
        if new != on_disk:
            rewrite(source.path, on_disk, new)
    except FileNotFoundError:
        return ()
    except (OSError, NotSourceError) as error:
        return failure_from(error).messages
    except WriteError as error:
        return failure(f"formatted in the index, but on disk: {error}").messages
    return ()


def _with_edits(source: Source, outcome: Outcome, on_disk: bytes) -> bytes | None:
    """The formatted text with the unstaged edits, unless the two collide."""
    old, new = outcome.old, outcome.new
    if on_disk == old:
        return new
    if b"\r\n" in on_disk and b"\r" not in old + new:
        old, new = (text.replace(b"\n", b"\r\n") for text in (old, new))
        if on_disk == old:
            return new
    try:
        merged = merge(Sides(on_disk, old, new))
    except GitError:
        return None
    if merged.conflicts:
        return None
    # Git merges lines, and does not know if an edit has put some of them in a string.
    job, whole = Job(wants_content=True), source._replace(lines=None)
    before, after = (job.on_bytes(whole, text) for text in (on_disk, merged.content))
    if before.failed or after.failed:
        return None
    is_alike = (before.new or on_disk) == (after.new or merged.content)
    return merged.content if is_alike else None
