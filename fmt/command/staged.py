"""A run on what is staged in git's index."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial

from fmt import signals
from fmt.command.arguments import Arguments
from fmt.command.batch import in_order, job_for
from fmt.command.job import FileJob
from fmt.command.since import narrowed
from fmt.command.working_copy import Change, carry_to_disk
from fmt.config import Configuration
from fmt.files.discovery import Discovery, Problem, Source
from fmt.files.trees import ListedTree
from fmt.git.blobs import Blobs
from fmt.git.commit_hook import is_committing, may_change_nothing
from fmt.git.process import Git, GitError
from fmt.git.repository import git_at, top_of
from fmt.git.staging_area import Index, StagedEntry
from fmt.paths import located, real
from fmt.reports.outcome import Outcome, failure
from fmt.reports.report import Report

_NOTHING_LEFT = "formatting undid every staged change, so there is nothing to commit"


def run_staged(
    arguments: Arguments, configuration: Configuration, report: Report
) -> None:
    by_top: dict[str | None, list[str]] = {}
    for path in arguments.paths:
        by_top.setdefault(top_of(real(path)), []).append(path)
    for top, paths in by_top.items():
        try:
            _StagedRun(git_at(top), arguments, report).over(paths, configuration)
        except GitError as error:
            report.add(paths[0], failure(str(error)))


class _StagedRun:
    """The part of a run that is in one repository."""

    def __init__(self, git: Git, arguments: Arguments, report: Report) -> None:
        self._git = git
        self._index = Index(git)
        self._arguments = arguments
        self._report = report
        self._entries = {self._path_of(entry): entry for entry in self._index.staged()}
        self._blobs = Blobs(git, (entry.name for entry in self._entries.values()))

    def over(self, paths: Sequence[str], configuration: Configuration) -> None:
        arguments, report = self._arguments, self._report
        discovery = Discovery(
            configuration,
            arguments.language,
            arguments.force_exclude,
            report.skipped,
            ListedTree(self._entries),
            ignore_unknown=arguments.ignore_unknown,
        )
        found = [self._unless_in_conflict(item) for item in discovery.find(paths)]
        if not found:  # Most commits have no source, and their hook nothing to say.
            return
        found, texts = self._read(found)
        if arguments.since is not None:
            found = list(narrowed(found, arguments.since, texts))
        report.expect(len(found))
        if changes := list(self._store(list(self._format(found, texts)))):
            self._apply(changes)

    def _path_of(self, entry: StagedEntry) -> str:
        return located(os.path.join(self._git.folder, *entry.name.split("/")))

    def _entry(self, source: Source) -> StagedEntry:
        """A link that was named stands for its target."""
        path = source.path
        return self._entries.get(located(path)) or self._entries[real(path)]

    def _unless_in_conflict(self, item: Source | Problem) -> Source | Problem:
        if isinstance(item, Source) and self._entry(item).has_conflict:
            return Problem(item.path, "the file has a merge conflict")
        return item

    def _read(
        self, found: Sequence[Source | Problem]
    ) -> tuple[list[Source | Problem], dict[str, bytes]]:
        """The texts by path. A source that has none becomes a problem."""
        versions = {
            s.path: self._entry(s).version for s in found if isinstance(s, Source)
        }
        answers = self._blobs.texts(versions.values())
        items, texts = [], {}
        for item in found:
            if isinstance(item, Source):
                text = answers[versions[item.path]]
                if isinstance(text, GitError):
                    item = Problem(item.path, str(text))
                else:
                    texts[item.path] = text
                    item = self._as_staged(item, text)
            items.append(item)
        return items, texts

    def _as_staged(self, source: Source, text: bytes) -> Source:
        """Line endings that git chose are no fault of the staged text."""
        name = self._entry(source).name
        if self._blobs.is_filtered(name) or b"\r\n" not in text:
            if self._blobs.converts_line_endings(name):
                source = source.with_line_ending("auto")
        spares = self._arguments.spares_misleading
        return source._replace(size=len(text), spares_misleading=spares)

    def _format(
        self, found: Sequence[Source | Problem], texts: Mapping[str, bytes]
    ) -> Iterator[tuple[Source, Outcome]]:
        """Yields what is to be written, and reports the rest."""
        sources = []
        for item in found:
            if isinstance(item, Problem):
                self._report.add(item.path, failure(*item[1:]))
            else:
                sources.append(item)
        job = job_for(self._arguments, sources, self._report)
        work = partial(_on_staged, job, texts)
        with closing(in_order(work, sources, self._arguments.jobs)) as outcomes:
            for source, outcome in zip(sources, outcomes, strict=True):
                if self._arguments.writes and outcome.first_change:
                    yield source, outcome
                else:
                    self._report.add(source.path, outcome)

    def _store(self, results: Sequence[tuple[Source, Outcome]]) -> Iterator[Change]:
        texts = {self._entry(source).name: outcome.new for source, outcome in results}
        stored = self._blobs.store(texts) if texts else {}
        for source, outcome in results:
            entry = self._entry(source)
            new = stored[entry.name]
            if isinstance(new, GitError):
                self._report.add(source.path, failure(str(new)))
            else:
                yield Change(source, outcome, entry.version, new)

    def _apply(self, changes: Sequence[Change]) -> None:
        """The index goes first: if git refuses, nothing has changed."""
        with signals.postponed():
            self._index.replace({self._entry(c.source): c.new.blob for c in changes})
            for change in changes:
                source, outcome = change.source, change.outcome
                path = self._path_of(self._entry(source))
                messages = outcome.messages + carry_to_disk(change, path, self._blobs)
                self._report.add(source.path, outcome._replace(messages=messages))
            self._index.refresh()
        if self._index.would_commit_nothing():
            # Git looked for something to commit before it ran the hook, and not again.
            in_hook = is_committing(self._git)
            if not (in_hook and may_change_nothing(self._git)):
                self._report.about_run(_NOTHING_LEFT, fails=in_hook)


def _on_staged(job: FileJob, texts: Mapping[str, bytes], source: Source) -> Outcome:
    if source.lines == []:
        return Outcome()
    return job.on_bytes(source, texts[source.path])
