"""The flags that show how fmt sees a file, and format nothing."""

from __future__ import annotations

import json
import os

import cst
from cst.codemods.dump import dump_tree
from cst.languages import EXTENSIONS
from cst.limits import with_room
from fmt.api import default_settings
from fmt.command.arguments import Arguments
from fmt.command.job import failure_from
from fmt.config import Configuration
from fmt.config.sources import StatedValue
from fmt.encoding import decode
from fmt.exceptions import UsageError
from fmt.files.discovery import language_by_name, stand_in, unknown_language
from fmt.files.reading import read_file, read_stream, standard_input
from fmt.paths import real
from fmt.reports.console import Console
from fmt.reports.escaping import printable, printable_path
from fmt.reports.report import Report
from fmt.settings import key_of
from rules.engine import dump_document
from rules.languages import style_of


def show_config(path: str, language: str | None, configuration: Configuration) -> str:
    """The settings of a file, or of new files in a folder, as a `fmt.toml`."""
    absolute = real(path)
    is_folder = os.path.isdir(path)
    folder = absolute if is_folder else os.path.dirname(absolute)
    if is_folder:
        absolute = os.path.join(folder, "new")
    elif not (language := language or language_by_name(path)):
        raise UsageError(f"{path}: {unknown_language(path).message}")

    lines = []
    if configuration.is_excluded(path, is_folder):
        lines.append(f"# {printable_path(path)} is excluded")
    if toml := configuration.toml_of(folder):
        lines += [_line(key, choice) for key, choice in toml.settings.general.items()]
    excludes = (e for toml in configuration.tomls_over(folder) for e in toml.excludes)
    # A key may stand only once, so the lists of other files are comments.
    for number, choice in enumerate({e.origin: e for e in excludes}.values()):
        lines.append(_line("# exclude" if number else "exclude", choice))
    for name in [language] if language in EXTENSIONS else EXTENSIONS:
        file = (
            absolute if name == language and not is_folder else stand_in(absolute, name)
        )
        choices = _defaults(name) | configuration.choices_for(folder, file, name)
        lines += ["", f"[{name}]", *(_line(key_of(k), v) for k, v in choices.items())]
    return "\n".join(lines).lstrip("\n") + "\n"


def _defaults(language: str) -> dict[str, StatedValue]:
    settings = default_settings(language)
    return {name: StatedValue(v, "default") for name, v in settings._asdict().items()}


def _line(key: str, choice: StatedValue) -> str:
    assignment = printable(f"{key} = {json.dumps(choice.value, ensure_ascii=False)}")
    section = f" [{printable(choice.section)}]" if choice.section else ""
    return f"{assignment:<26} # {printable_path(choice.origin)}{section}"


def dump(arguments: Arguments, report: Report, console: Console) -> None:
    [path] = arguments.paths
    name = (arguments.stdin_filename or "<stdin>") if path == "-" else path
    language = arguments.language or language_by_name(name)
    if language is None or language not in EXTENSIONS:
        raise UsageError(f"{name}: only these can be dumped: {', '.join(EXTENSIONS)}")
    try:
        data = read_stream(standard_input()) if path == "-" else read_file(path)
        tree = cst.parse(decode(data).text, language)
        if arguments.dump_tree:
            outline = dump_tree(tree)
        else:
            outline = with_room(lambda: dump_document(tree, style_of(language)))
    except Exception as error:
        report.add(name, failure_from(error))
    else:
        console.out(outline)
