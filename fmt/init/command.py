"""Writes a first `fmt.toml`, and says what it would change."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from cst.languages import EXTENSIONS
from fmt import signals
from fmt.api import default_settings
from fmt.command.arguments import Arguments
from fmt.config import Configuration
from fmt.config.sources import StatedValues
from fmt.files.discovery import Discovery, Problem, Source
from fmt.init.exclusions import Exclusion, ForeignFiles
from fmt.init.proposal import Proposal, Stated
from fmt.init.toml_text import Table, assignment, toml_text
from fmt.paths import real, shown
from fmt.reports.console import Console
from fmt.reports.escaping import printable_path
from fmt.reports.outcome import ERROR, WARNING, Message, Outcome, failure
from fmt.reports.report import Report
from fmt.reports.summary import counted
from fmt.settings import Settings, key_of

_EXISTS = "the file exists already, and --init never overwrites"


def run_init(
    arguments: Arguments, configuration: Configuration, report: Report, console: Console
) -> None:
    [name] = arguments.paths
    path = os.path.join(name, "fmt.toml").removeprefix(os.curdir + os.sep)
    if os.path.lexists(path):
        report.add(path, failure(_EXISTS))
        return
    run = _InitRun(arguments, configuration, report)
    sources = run.sources()
    if report.status:
        return
    foreign_files = ForeignFiles(real(name), sources, run.warn_about)
    exclusions = foreign_files.sure()
    proposals = run.proposals(sources, exclusions)
    failures = [path for each in proposals.values() for path in each.failures]
    exclusions += foreign_files.doubtful(failures)
    proposals = {k: each for k, each in proposals.items() if each.sources}
    tables = {language: run.table(each) for language, each in proposals.items()}
    text = toml_text(run.extend, run.flagged() + exclusions, run.common, tables)
    try:
        _create(path, text)
    except OSError as error:
        report.add(path, failure(f"cannot write the file ({error.strerror})"))
        return
    lines = [line for pair in proposals.items() for line in _account(*pair)]
    lines += map(_account_of_exclusion, exclusions)
    console.out("".join(f"{line}\n" for line in lines))
    if not arguments.quiet:
        heir = f", which extends {run.extend}" if run.extend else ""
        nothing = "" if proposals else ", but found no files to take settings from"
        console.say(printable_path(f"Wrote {path}{heir}{nothing}."))


class _InitRun:
    """extend: the way to the `fmt.toml` that has governed the folder so far."""

    def __init__(
        self, arguments: Arguments, configuration: Configuration, report: Report
    ) -> None:
        self._arguments = arguments
        self._configuration = configuration
        self._report = report
        self._folder = real(arguments.paths[0])
        self._outer = configuration.toml_of(self._folder)
        self.extend = None
        if self._outer:
            way = os.path.relpath(self._outer.path, self._folder)
            self.extend = way.replace(os.sep, "/")

    def sources(self) -> list[Source]:
        """Of every language, since `exclude` holds for all."""
        found = []
        discovery = Discovery(self._configuration, None, False, self._report.skipped)
        for item in discovery.find(self._arguments.paths):
            if isinstance(item, Problem):
                self._report.add(item.path, failure(*item[1:]))
            else:
                found.append(item)
        return found

    def proposals(
        self, sources: Sequence[Source], exclusions: Sequence[Exclusion]
    ) -> dict[str, Proposal]:
        """By language, from the files that the new `fmt.toml` will govern."""
        foreign = {s.path for each in exclusions for s in each.sources}
        by_language: dict[str, list[Source]] = {name: [] for name in EXTENSIONS}
        for source in sources:
            folder = os.path.dirname(real(source.path))
            if source.path in foreign:
                self._report.skipped(source.path, "excluded")
            elif self._configuration.toml_of(folder) is not self._outer:
                self._report.skipped(source.path, "it has a fmt.toml of its own")
            elif self._arguments.language in (None, source.language):
                by_language.get(source.language, []).append(source)
        proposals = {
            language: Proposal(files, self._stated(files), self._arguments.jobs)
            for language, files in by_language.items()
            if files
        }
        for proposal in proposals.values():
            for path, outcome in sorted(proposal.failures.items()):
                error = next(m for m in outcome.messages if m.severity == ERROR)
                text = f"this file cannot be formatted: {error.text}"
                message = Message(WARNING, text, error.line, error.column)
                self._report.add(path, Outcome((message,)))
        return proposals

    def table(self, proposal: Proposal) -> Table:
        """The settings that some file would not get if they were left out."""
        default = default_settings(proposal.sources[0].language)._asdict()
        inherited = [
            default | _values(self._choices(source)) | self.common
            for source in proposal.sources
        ]
        return {
            name: value
            for name, value in proposal.settings._asdict().items()
            if any(each[name] != value for each in inherited)
        }

    def flagged(self) -> list[Exclusion]:
        """`--exclude` counts from the current folder, and holds for no other."""
        if self._arguments.exclude and self._folder == real(os.curdir):
            return [Exclusion("that --exclude named", self._arguments.exclude, [])]
        return []

    @property
    def common(self) -> dict[str, Any]:
        """A mode that a flag chose is meant for every language."""
        flags = self._arguments.overrides
        return {name: flags[name] for name in flags.keys() & {"line_breaks"}}

    def warn_about(self, path: str, text: str) -> None:
        self._report.add(shown(path), Outcome((Message(WARNING, text),)))

    def _stated(self, sources: Sequence[Source]) -> dict[str, Stated]:
        """Where `.editorconfig` tells files apart, most of them decide."""
        counts = Counter(tuple(self._choices(source).items()) for source in sources)
        [(usual, _)] = counts.most_common(1)
        stated = {name: Stated(c.value, shown(c.origin), False) for name, c in usual}
        for name, value in self._arguments.overrides.items():
            stated[name] = Stated(value, f"--{key_of(name)}", True)
        return stated

    def _choices(self, source: Source) -> StatedValues:
        """What `.editorconfig` and the outer `fmt.toml` say of a file."""
        choices = self._configuration.editor_choices_for(real(source.path))
        if self._outer:
            choices |= self._outer.settings.choices[source.language]
        return choices


def _values(choices: StatedValues) -> dict[str, Any]:
    return {name: choice.value for name, choice in choices.items()}


def _create(path: str, text: str) -> None:
    with signals.postponed():
        file = open(path, "xb")
        try:
            with file:
                file.write(text.encode(errors="replace"))
        except OSError:
            os.remove(path)
            raise


def _account(language: str, proposal: Proposal) -> Iterator[str]:
    yield f"For {language.capitalize()}:"
    for name in Settings._fields:
        if reason := proposal.reasons.get(name):
            setting = assignment(name, getattr(proposal.settings, name))
            yield printable_path(f"  {setting}, because {reason}.")
    lines = sum(change.removed for change in proposal.changes)
    files = sum(change.removed > 0 for change in proposal.changes)
    yield (
        f"  Formatting will change {lines:,} of {counted(proposal.lines, 'line')}"
        f" ({lines / max(proposal.lines, 1):.0%}),"
        f" in {files:,} of {counted(len(proposal.sources), 'file')}."
    )


def _account_of_exclusion(exclusion: Exclusion) -> str:
    files = counted(len(exclusion.sources), "file")
    if exclusion.is_sure:
        return f"The settings exclude every file {exclusion.reason} ({files})."
    return f"A comment offers to exclude every file {exclusion.reason} ({files})."
