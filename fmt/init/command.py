"""Writes a first `fmt.toml`, and says what it would change."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence

from cst.languages import EXTENSIONS
from fmt import signals
from fmt.api import default_settings
from fmt.command.arguments import Arguments
from fmt.config import Configuration
from fmt.files.discovery import Discovery, Problem, Source
from fmt.init.search import Fit, Search
from fmt.paths import real
from fmt.reports.console import Console
from fmt.reports.escaping import printable_path
from fmt.reports.outcome import failure
from fmt.reports.report import Report
from fmt.settings import Settings, key_of

# Each is tried with some twenty settings. The languages share the first number.
_SAMPLE_BYTES = 500_000
_LEAST_SAMPLE_BYTES = 100_000
_EXISTS = "the file exists already, and --init never overwrites"


def run_init(
    arguments: Arguments, configuration: Configuration, report: Report, console: Console
) -> None:
    [name] = arguments.paths
    folder = real(name)
    path = os.path.join(name, "fmt.toml").removeprefix(os.curdir + os.sep)
    if os.path.lexists(path):
        report.add(path, failure(_EXISTS))
        return
    by_language = _sources(arguments, configuration, report)
    if report.status:
        return

    sizes = {k: sum(s.size for s in sources) for k, sources in by_language.items()}
    fits, tables = {}, {}
    for language, sources in by_language.items():
        share = _SAMPLE_BYTES * sizes[language] // max(sum(sizes.values()), 1)
        default = default_settings(language)
        search = Search(default, arguments.overrides, arguments.jobs)
        fit = fits[language] = search.fit(
            sources, folder, max(share, _LEAST_SAMPLE_BYTES)
        )
        tables[language] = _differences(fit.settings, default, configuration, sources)
        for source in fit.unparsed:
            report.skipped(source.path, "it does not parse")

    # The patterns count from the current folder, and would mean other files elsewhere.
    exclude = arguments.exclude if folder == real(os.curdir) else []
    try:
        _create(path, _toml(tables, exclude, arguments.overrides.get("line_breaks")))
    except OSError as error:
        report.add(path, failure(f"cannot write the file ({error.strerror})"))
        return
    for language, fit in fits.items():
        console.out("".join(f"{line}\n" for line in _account(language, fit, tables)))
    if not arguments.quiet:
        nothing = "" if fits else ", but found no files to try settings on"
        console.say(f"wrote {printable_path(path)}{nothing}")


def _sources(
    arguments: Arguments, configuration: Configuration, report: Report
) -> dict[str, list[Source]]:
    """The files that the new one will govern, by language."""
    outer = configuration.toml_of(real(arguments.paths[0]))
    found: dict[str, list[Source]] = {language: [] for language in EXTENSIONS}
    discovery = Discovery(configuration, arguments.language, False, report.skipped)
    for item in discovery.find(arguments.paths):
        if isinstance(item, Problem):
            report.add(item.path, failure(*item[1:]))
        elif configuration.toml_of(os.path.dirname(real(item.path))) is not outer:
            report.skipped(item.path, "it has a fmt.toml of its own")
        elif item.language in found:
            found[item.language].append(item)
    return {language: sources for language, sources in found.items() if sources}


def _differences(
    best: Settings,
    default: Settings,
    configuration: Configuration,
    sources: Iterable[Source],
) -> dict[str, object]:
    """What differs from the default, or must be said to overrule `.editorconfig`."""
    wanted = best._asdict()
    needed = {
        name for name, value in default._asdict().items() if wanted[name] != value
    }
    for source in sources:
        for name, choice in configuration.editor_choices_for(real(source.path)).items():
            if choice.value != wanted[name]:
                needed.add(name)
    return {k: v for k, v in wanted.items() if k in needed and k != "line_breaks"}


def _toml(
    tables: Mapping[str, Mapping[str, object]],
    exclude: Sequence[str],
    line_breaks: object,
) -> str:
    lines = [_assignment("exclude", exclude), ""] if exclude else []
    lines += [
        "# With this, the line breaks that you wrote stay, and fewer lines change.",
        ("" if line_breaks == "keep" else "# ") + _assignment("line_breaks", "keep"),
    ]
    for language, table in tables.items():
        if table:
            lines += [
                "",
                f"[{language}]",
                *(_assignment(*pair) for pair in table.items()),
            ]
    return "\n".join(lines) + "\n"


def _assignment(name: str, value: object) -> str:
    return f"{key_of(name)} = {json.dumps(value, ensure_ascii=False)}"


def _create(path: str, text: str) -> None:
    with signals.postponed():
        file = open(path, "xb")
        try:
            with file:
                file.write(text.encode(errors="replace"))
        except OSError:
            os.remove(path)
            raise


def _account(
    language: str, fit: Fit, tables: Mapping[str, Mapping[str, object]]
) -> Iterator[str]:
    settings = ", ".join(_assignment(*pair) for pair in tables[language].items())
    yield f"{language}: {settings or 'the default settings'}"
    if fit.tried:
        about = "" if fit.is_exact else "about "
        canonical, keep = (
            f"{about}{count:,} ({count / max(fit.lines, 1):.0%})"
            for count in (fit.changes["canonical"], fit.changes["keep"])
        )
        yield f"  of {fit.lines:,} lines, {canonical} would change"
        yield f'  with line-breaks = "keep", {keep} would change'
    if not fit.is_exact:
        yield f"  estimated from {_files(fit.tried)}"
    if fit.unparsed:
        yield f"  left out for syntax errors: {_files(len(fit.unparsed))}"


def _files(count: int) -> str:
    return f"{count:,} file{'' if count == 1 else 's'}"
