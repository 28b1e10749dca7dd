"""A run on standard input, safe for an editor that replaces its buffer with stdout."""

from __future__ import annotations

from fmt.command.arguments import Arguments
from fmt.command.batch import job_for
from fmt.command.job import failure_from
from fmt.config import Configuration
from fmt.encoding import NotSourceError
from fmt.files.discovery import (
    UNKNOWN_LANGUAGE,
    Source,
    language_by_name,
    settings_by_language,
    stand_in,
    unknown_language,
)
from fmt.files.reading import read_stream, standard_input
from fmt.paths import real
from fmt.reports.console import Console
from fmt.reports.outcome import failure
from fmt.reports.report import Report


def run_stdin(
    arguments: Arguments, configuration: Configuration, report: Report, console: Console
) -> None:
    name = arguments.stdin_filename
    path = name or "<stdin>"
    language = arguments.language or language_by_name(path)
    is_excluded = name and configuration.is_excluded(name)
    if is_excluded or (language is None and arguments.ignore_unknown):
        stream = standard_input()
        while chunk := stream.read(1 << 20):
            if arguments.writes:
                console.out(chunk)
        report.skipped(path, "excluded" if is_excluded else UNKNOWN_LANGUAGE, "file")
        return

    try:
        data = read_stream(standard_input())
    except (OSError, NotSourceError) as error:
        report.add(path, failure_from(error))
        return
    if language is None:
        report.add(path, failure(unknown_language(path).message))
        return

    # Text without a name gets the settings of a file in the current folder.
    place = real(name or stand_in("stdin", language))
    settings = settings_by_language(configuration, place, language)
    lines, spares = arguments.lines, arguments.spares_misleading
    source = Source(path, len(data), language, settings, lines, spares)
    job = job_for(arguments, [source], report)
    outcome = job.on_bytes(source, data)
    report.add(path, outcome)
    if arguments.writes and not outcome.failed:
        console.out(outcome.new if outcome.first_change else data)
