"""Writes a first `fmt.toml`, and says what it would change."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from cst.languages import EXTENSIONS
from fmt import signals
from fmt.api import default_settings
from fmt.command.arguments import Arguments
from fmt.command.batch import in_order
from fmt.command.job import Job
from fmt.config import Configuration
from fmt.files.discovery import Discovery, Problem, Source
from fmt.init.exclusions import Exclusion, ForeignFiles
from fmt.init.search import Fit, Start, fit
from fmt.init.toml_text import Table, assignment, toml_text
from fmt.paths import real, shown
from fmt.reports.console import Console
from fmt.reports.escaping import printable_path
from fmt.reports.outcome import ERROR, WARNING, Message, Outcome, failure
from fmt.reports.report import Report
from fmt.reports.summary import counted

# Each is tried with some ten settings. The languages share the first number.
_SAMPLE_BYTES = 500_000
_LEAST_SAMPLE_BYTES = 100_000
_EXISTS = "the file exists already, and --init never overwrites"


def run_init(
    arguments: Arguments, configuration: Configuration, report: Report, console: Console
) -> None:
    [name] = arguments.paths
    path = os.path.join(name, "fmt.toml").removeprefix(os.curdir + os.sep)
    if os.path.lexists(path):
        report.add(path, failure(_EXISTS))
        return
    run = _Run(arguments, configuration, report)
    sources = run.sources()
    if report.status:
        return
    exclusions = run.exclusions(sources)
    foreign = {source.path for each in exclusions for source in each.sources}
    by_language = run.voters([s for s in sources if s.path not in foreign])
    fits = run.fits(by_language)
    tables = {k: run.table(fits[k], voters) for k, voters in by_language.items()}
    try:
        _create(path, run.text(exclusions, fits, tables))
    except OSError as error:
        report.add(path, failure(f"cannot write the file ({error.strerror})"))
        return
    lines = [
        f"exclude {counted(len(e.sources), 'file')}: {e.reason}" for e in exclusions
    ]
    for language, table in tables.items():
        lines += _account(language, fits[language], table, run.extend is not None)
    console.out("".join(f"{line}\n" for line in lines))
    if not arguments.quiet:
        heir = f", which extends {run.extend}" if run.extend else ""
        nothing = "" if fits else ", but found no files to try settings on"
        console.say(printable_path(f"wrote {path}{heir}{nothing}"))


class _Run:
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

    def exclusions(self, sources: Sequence[Source]) -> list[Exclusion]:
        def warn(path: str, text: str) -> None:
            self._warn(shown(path), Message(WARNING, text))

        found = ForeignFiles(self._folder, sources, warn).exclusions()
        for exclusion in found:
            for source in exclusion.sources:
                self._report.skipped(source.path, exclusion.reason)
        return found

    def voters(self, sources: Sequence[Source]) -> dict[str, list[Source]]:
        """By language, the files that the new one will govern and that parse."""
        only = self._arguments.language
        found: dict[str, list[Source]] = {
            language: [] for language in EXTENSIONS if only in (None, language)
        }
        governed = []
        for source in sources:
            folder = os.path.dirname(real(source.path))
            if self._configuration.toml_of(folder) is not self._outer:
                self._report.skipped(source.path, "it has a fmt.toml of its own")
            elif source.language in found:
                governed.append(source)
        outcomes = in_order(Job().on_file, governed, self._arguments.jobs)
        for source, outcome in zip(governed, outcomes, strict=True):
            if outcome.failed:
                error = next(m for m in outcome.messages if m.severity == ERROR)
                text = f"cannot be formatted: {error.text}"
                self._warn(
                    source.path, Message(WARNING, text, error.line, error.column)
                )
            else:
                found[source.language].append(source)
        return {language: voters for language, voters in found.items() if voters}

    def fits(self, by_language: Mapping[str, Sequence[Source]]) -> dict[str, Fit]:
        sizes = {k: sum(s.size for s in voters) for k, voters in by_language.items()}
        fits = {}
        for language, voters in by_language.items():
            share = _SAMPLE_BYTES * sizes[language] // max(sum(sizes.values()), 1)
            budget = max(share, _LEAST_SAMPLE_BYTES)
            start, jobs = self._start(language, voters), self._arguments.jobs
            fits[language] = fit(start, voters, self._folder, budget, jobs)
        return fits

    def table(self, found: Fit, voters: Sequence[Source]) -> Table:
        """The settings that some file would not get if they were left out."""
        default = default_settings(voters[0].language)._asdict()
        inherited = [default | self._stated(voter) | self._common for voter in voters]
        return {
            name: value
            for name, value in found.settings._asdict().items()
            if any(each[name] != value for each in inherited)
        }

    def text(
        self,
        exclusions: Sequence[Exclusion],
        fits: Mapping[str, Fit],
        tables: Mapping[str, Table],
    ) -> str:
        exclude = {each.reason: each.patterns for each in exclusions}
        # These count from the current folder, and would mean other files elsewhere.
        if self._arguments.exclude and self._folder == real(os.curdir):
            exclude["named with --exclude"] = self._arguments.exclude
        # A language's own `line-breaks` would overrule a line at the top.
        offers_keep = not self._common and all(
            each.settings.line_breaks != "keep"
            and "line_breaks" not in tables[language]
            for language, each in fits.items()
        )
        return toml_text(self.extend, exclude, self._common, tables, offers_keep)

    @property
    def _common(self) -> dict[str, Any]:
        """A mode that a flag chose is meant for every language."""
        flags = self._arguments.overrides
        return {name: flags[name] for name in flags.keys() & {"line_breaks"}}

    def _start(self, language: str, voters: Sequence[Source]) -> Start:
        """Where `.editorconfig` tells files apart, most of them decide."""
        counts = Counter(tuple(self._stated(voter).items()) for voter in voters)
        [(usual, _)] = counts.most_common(1)
        fixed = self._arguments.overrides
        chosen: dict[str, Any] = {**dict(usual), **fixed}
        settings = default_settings(language)._replace(**chosen)
        return Start(settings, fixed, has_own_width="line_width" in chosen)

    def _stated(self, source: Source) -> dict[str, Any]:
        """What `.editorconfig` and the outer `fmt.toml` say of a file."""
        choices = self._configuration.editor_choices_for(real(source.path))
        if self._outer:
            choices |= self._outer.settings.choices[source.language]
        return {name: choice.value for name, choice in choices.items()}

    def _warn(self, path: str, message: Message) -> None:
        self._report.add(path, Outcome((message,)))


def _create(path: str, text: str) -> None:
    with signals.postponed():
        file = open(path, "xb")
        try:
            with file:
                file.write(text.encode(errors="replace"))
        except OSError:
            os.remove(path)
            raise


def _account(language: str, found: Fit, table: Table, is_heir: bool) -> Iterator[str]:
    settings = ", ".join(assignment(*pair) for pair in table.items())
    unchanged = f"the {'inherited' if is_heir else 'default'} settings"
    yield f"{language}: {settings or unchanged}"
    basis = "" if found.is_exact else f", estimated from {counted(found.tried, 'file')}"
    yield f"  of {found.lines:,} lines{basis}:"
    width = max(map(len, found.diffs))
    for mode, (removed, added) in found.diffs.items():
        share = removed / max(found.lines, 1)
        yield f"  {mode:{width}}  {share:4.0%} change (-{removed:,} +{added:,})"
