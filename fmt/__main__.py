"""The `fmt` command."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from functools import partial

from fmt import __version__, signals
from fmt.command.arguments import Arguments, parse_arguments
from fmt.command.flags import build_parser
from fmt.command.job import bug_report
from fmt.config import ConfigError, Configuration
from fmt.exceptions import UsageError
from fmt.files.discovery import config_problem
from fmt.reports.console import Console
from fmt.reports.outcome import failure
from fmt.reports.report import CHANGED, FAILED, Report


def main(words: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    console = Console()
    try:
        status = _run(
            parse_arguments(sys.argv[1:] if words is None else words), console
        )
    except UsageError as error:
        console.complain(str(error))
        console.say("Try `cstfmt --help`.")
        return FAILED
    except signals.Stopped as stop:
        console.say("fmt: interrupted; no file was left half written")
        return stop.exit_status
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        console.complain(_in_words(error))
        return FAILED
    except Exception as error:
        console.complain(bug_report(error))
        return FAILED
    # Lost output is an error, unless its reader left after hearing of a failed check.
    return FAILED if console.failed or (console.is_closed and not status) else status


def _run(arguments: Arguments, console: Console) -> int:
    console.choose_color(arguments.color)
    if about := _about(arguments):
        console.out(about)
        return 0
    configure = partial(
        Configuration,
        arguments.overrides,
        config_path=arguments.config,
        isolated=arguments.isolated,
        exclude=arguments.exclude,
    )
    if arguments.lsp:
        from fmt.lsp import serve

        return serve(configure)

    report = Report(
        console,
        writes=arguments.writes,
        diffs=arguments.diff,
        output_format=arguments.output_format,
        verbosity=arguments.verbose - arguments.quiet,
        fails_on_warnings=arguments.fail_on_warnings,
    )
    with signals.as_exceptions():
        if arguments.merge:
            from fmt.command.merge import run_merge

            has_conflicts = run_merge(arguments, configure(), report)
            return CHANGED if has_conflicts else report.status
        try:
            _carry_out(arguments, configure(), report, console)
        except ConfigError as error:
            path = config_problem(error).path
            report.add(path, failure(error.message, error.line, error.column))
        report.finish()
    return report.status


def _carry_out(
    arguments: Arguments, configuration: Configuration, report: Report, console: Console
) -> None:
    if arguments.show_config is not None:
        from fmt.command.explain import show_config

        console.out(
            show_config(arguments.show_config, arguments.language, configuration)
        )
    elif arguments.dump_tree or arguments.dump_document:
        from fmt.command.explain import dump

        dump(arguments, report, console)
    elif arguments.init:
        from fmt.init.command import run_init

        run_init(arguments, configuration, report, console)
    elif arguments.paths == ["-"]:
        from fmt.command.stdin import run_stdin

        run_stdin(arguments, configuration, report, console)
    elif arguments.staged:
        from fmt.command.staged import run_staged

        run_staged(arguments, configuration, report)
    else:
        from fmt.command.batch import run_batch

        run_batch(arguments, configuration, report)


def _about(arguments: Arguments) -> str | None:
    if arguments.help:
        return build_parser().format_help()
    if arguments.version:
        from fmt.build_info import is_compiled

        return f"fmt {__version__} ({'compiled' if is_compiled() else 'pure Python'})\n"
    if arguments.completion:
        from fmt.command.completion import completion_script

        return completion_script(arguments.completion)
    if arguments.schema:
        from fmt.command.schema import schema_text

        return schema_text()
    return None


def _in_words(error: OSError) -> str:
    try:
        os.getcwd()
    except OSError:
        return "the current folder no longer exists"
    return str(error)


if __name__ == "__main__":
    sys.exit(main())
