"""A merge driver for git, under which a difference in layout is no conflict."""

from __future__ import annotations

from collections.abc import Sequence

from fmt.command.arguments import Arguments
from fmt.command.job import Job, failure_from
from fmt.config import ConfigError, Configuration
from fmt.encoding import NotSourceError, decode, encode
from fmt.files.discovery import Source, language_by_name, settings_by_language
from fmt.files.reading import read_file
from fmt.files.writing import WriteError, rewrite
from fmt.git.merging import Merged, Sides, merge
from fmt.git.process import GitError
from fmt.paths import real
from fmt.reports.outcome import WARNING, Message, Outcome, failure
from fmt.reports.report import Report


def run_merge(
    arguments: Arguments, configuration: Configuration, report: Report
) -> bool:
    """Leaves the result in OURS, and returns whether it has conflicts."""
    base, ours, theirs, path = arguments.paths
    contents = []
    for name in ours, base, theirs:
        try:
            contents.append(read_file(name))
        except (OSError, NotSourceError) as error:
            report.add(name, failure_from(error))
            return False
    driver = _Driver(path, report)
    driver.configure(configuration, arguments.language or language_by_name(path))
    try:
        merged = driver.merge(Sides(*contents))
        if merged.content != contents[0]:
            rewrite(ours, contents[0], merged.content)
    except (GitError, WriteError) as error:
        report.add(path, failure(f"not merged: {error}"))
        return False
    return merged.conflicts > 0


class _Driver:
    """Whatever stands in the way of formatting, the merge is still made."""

    def __init__(self, path: str, report: Report) -> None:
        self._path = path
        self._report = report
        self._source: Source | None = None

    def configure(self, configuration: Configuration, language: str | None) -> None:
        try:
            if language and not configuration.is_excluded(self._path):
                settings = settings_by_language(
                    configuration, real(self._path), language
                )
                self._source = Source(self._path, 0, language, settings)
        except ConfigError as error:
            self._warn(f"merged without formatting: {error}")

    def merge(self, sides: Sides) -> Merged:
        """Git merges no UTF-16, so the sides go to it in UTF-8."""
        try:
            texts, encodings = zip(*map(decode, sides), strict=True)
            written = Sides(*map(encode, texts))
        except (NotSourceError, UnicodeError):
            return merge(sides)
        content, conflicts = self._merge_text(written)
        ours, base, theirs = encodings
        encoding = theirs if ours == base else ours
        if encoding != "utf-8":
            text = decode(content).text.removeprefix("\ufeff")
            content = encode("\ufeff" + text, encoding)
        return Merged(content, conflicts)

    def _merge_text(self, written: Sides) -> Merged:
        if self._source is None:
            return merge(written)
        # In the repository, git may keep LF for what has CRLF on disk.
        source = self._source
        if not any(b"\r\n" in side for side in written):
            source = source.keeping_line_endings()
        outcomes = [_formatted(source, side) for side in written]
        self._warn_of_failures(outcomes)
        merged = merge(Sides(*(outcome.new for outcome in outcomes)))
        # Formatting may bring two edits together that git alone could tell apart.
        if merged.conflicts and not (plain := merge(written)).conflicts:
            merged = plain
        if merged.conflicts:
            return merged
        return Merged(_formatted(source, merged.content).new, 0)

    def _warn_of_failures(self, outcomes: Sequence[Outcome]) -> None:
        for side, outcome in zip(Sides._fields, outcomes, strict=True):
            if outcome.failed:
                problem = outcome.messages[0]
                place = f"line {problem.line}: " if problem.line else ""
                self._warn(f"{side!r} is merged as it is ({place}{problem.text})")

    def _warn(self, text: str) -> None:
        self._report.add(self._path, Outcome((Message(WARNING, text),)))


def _formatted(source: Source, content: bytes) -> Outcome:
    """`new` is always there: as it came, if it is formatted or cannot be."""
    outcome = Job(wants_content=True).on_bytes(source, content)
    return outcome if outcome.first_change else outcome._replace(new=content)
