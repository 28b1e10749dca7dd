"""A merge driver for git, under which a difference in layout is no conflict."""

from __future__ import annotations

from collections.abc import Sequence

from fmt.command.arguments import Arguments
from fmt.command.job import FileJob, failure_from
from fmt.config import ConfigError, Configuration
from fmt.encoding import NotSourceError
from fmt.files.discovery import Source, language_by_name, settings_by_language
from fmt.files.reading import read_file
from fmt.files.writing import WriteError, rewrite
from fmt.git.merging import Markers, Merged, Sides, in_utf8, merge, prevailing
from fmt.git.process import GitError
from fmt.paths import real
from fmt.reports.outcome import WARNING, Message, Outcome, failure
from fmt.reports.report import Report


def run_merge(
    arguments: Arguments, configuration: Configuration, report: Report
) -> bool:
    """Leaves the result in OURS, and returns whether it has conflicts."""
    base, ours, theirs, path, *marking = arguments.paths
    contents = []
    for name in ours, base, theirs:
        try:
            contents.append(read_file(name))
        except (OSError, NotSourceError) as error:
            report.add(name, failure_from(error))
            return False
    driver = _Driver(path, _markers(*marking), report)
    driver.configure(configuration, arguments.language or language_by_name(path))
    try:
        merged = in_utf8(driver.merge, Sides(*contents))
        if merged.content != contents[0]:
            rewrite(ours, contents[0], merged.content)
    except (GitError, WriteError) as error:
        report.add(path, failure(f"not merged: {error}"))
        return False
    return merged.conflicts > 0


def _markers(
    size: str = "7", base: str = "%S", ours: str = "%X", theirs: str = "%Y"
) -> Markers:
    """Before version 2.44, git passes the labels on as `%S`, `%X` and `%Y`."""
    given = zip((ours, base, theirs), ("%X", "%S", "%Y"), Sides._fields, strict=True)
    return Markers(int(size), [n if label == p else label for label, p, n in given])


class _Driver:
    """Whatever stands in the way of formatting, the merge is still made."""

    def __init__(self, path: str, markers: Markers, report: Report) -> None:
        self._path = path
        self._markers = markers
        self._report = report
        self._source: Source | None = None

    def configure(self, configuration: Configuration, language: str | None) -> None:
        try:
            if language and not configuration.is_excluded(self._path):
                settings = settings_by_language(
                    configuration, real(self._path), language
                )
                self._source = Source(
                    self._path, 0, language, settings, spares_misleading=True
                )
        except ConfigError as error:
            self._warn(f"merged without formatting: {error}")

    def merge(self, written: Sides) -> Merged:
        if self._source is None:
            return merge(written, self._markers)
        source = self._source.with_line_ending(_line_ending(self._source, written))
        outcomes = [_formatted(source, side) for side in written]
        self._warn_of_failures(outcomes)
        merged = merge(Sides(*(outcome.new for outcome in outcomes)), self._markers)
        # Formatting may bring two edits together that git alone could tell apart.
        if merged.conflicts and not (plain := merge(written)).conflicts:
            merged = plain
        if merged.conflicts:
            return merged
        outcome = _formatted(source, merged.content)
        warnings = [
            m.after_rewrite() for m in outcome.messages if m.severity == WARNING
        ]
        self._report.add(self._path, Outcome(tuple(warnings)))
        return Merged(outcome.new, 0)

    def _warn_of_failures(self, outcomes: Sequence[Outcome]) -> None:
        for side, outcome in zip(Sides._fields, outcomes, strict=True):
            if outcome.failed:
                problem = outcome.messages[0]
                place = f"line {problem.line}: " if problem.line else ""
                self._warn(f"{side!r} is merged as it is ({place}{problem.text})")

    def _warn(self, text: str) -> None:
        self._report.add(self._path, Outcome((Message(WARNING, text),)))


def _line_ending(source: Source, sides: Sides) -> str:
    """One for all three sides, or each of their lines would differ."""
    usual = [_usual_line_ending(side) for side in sides]
    setting = next(iter(source.settings.values())).line_ending
    # In the repository, git may keep LF for what has CRLF on disk.
    if setting == "lf" or (setting == "crlf" and "crlf" in usual):
        return setting
    # A side without any LF has no say, like the empty base of a file that both added.
    voters = [ending for ending in usual if ending != "auto"] or ["auto"]
    return prevailing(*voters) if len(voters) == len(sides) else voters[0]


def _usual_line_ending(content: bytes) -> str:
    if b"\n" not in content:
        return "auto"
    return "crlf" if 2 * content.count(b"\r\n") > content.count(b"\n") else "lf"


def _formatted(source: Source, content: bytes) -> Outcome:
    """`new` is always there: as it came, if it is formatted or cannot be."""
    outcome = FileJob(wants_content=True).on_bytes(source, content)
    return outcome if outcome.first_change else outcome._replace(new=content)
