"""The flags and their help."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from fmt.exceptions import UsageError
from fmt.files.discovery import LANGUAGES
from fmt.settings import CHOICES, key_of, problem_with, value_of

_USAGE = """\
%(prog)s [OPTION...] PATH...
       %(prog)s --check|--diff [OPTION...] [PATH...]
       %(prog)s - --stdin-filename NAME|--language LANGUAGE [OPTION...]
       %(prog)s --init [OPTION...] [FOLDER]
       %(prog)s --merge [OPTION...] BASE OURS THEIRS PATH [SIZE [LABEL...]]"""
_DESCRIPTION = """\
Format Dafny, Boogie, C0, Leo and Futhark. Only the layout changes: every run
checks that the tokens and comments are the same."""
_EPILOG = """\
examples:
  cstfmt .                          rewrite every source file in this folder
  cstfmt --check                    list the files that would change
  cstfmt --diff src | git apply     make the changes through a patch
  cstfmt --since main... .          format only the lines this branch changed
  cstfmt --check --staged           check what is about to be committed
  cstfmt --init                     write a fmt.toml that fits your files
  cstfmt --lines 10-20 a.dfy        format only what touches these lines
  cstfmt README.md                  format the code blocks of a page
  cstfmt - --language leo < a.leo   format stdin to stdout

exit status:
  0  done, or nothing to change
  1  --check or --diff found a change, --merge found a conflict, or there was a
     warning with --fail-on-warnings
  2  any error"""
SETTING_HELP = {
    "line_width": "the maximum line width (default: by language)",
    "indent_width": "the width of one indent (default: by language)",
    "indent_style": "indent with spaces or tabs (default: space)",
    "line_ending": "auto keeps each file's line ending (default: auto)",
    "line_breaks": (
        "canonical ignores your line breaks, hints keeps those that group code,"
        " and keep keeps them all (default: canonical)"
    ),
}


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.flags: list[argparse.Action] = []

    def section(self, title: str) -> Callable[..., None]:
        """Start a section of the help, and return the function that adds its flags."""
        group = self.add_argument_group(title)

        def add(*names: str, **options: Any) -> None:
            self.flags.append(group.add_argument(*names, **options))

        return add

    def error(self, message: str) -> NoReturn:
        raise UsageError(message.removeprefix("argument "))


def build_parser() -> Parser:
    is_alias = os.path.basename(sys.argv[0]).startswith("cstfmt")
    parser = Parser(
        prog="cstfmt" if is_alias else "fmt",
        usage=_USAGE,
        description=_DESCRIPTION,
        epilog=_EPILOG,
        # Without a width, every run would import shutil to ask for one.
        formatter_class=partial(
            argparse.RawDescriptionHelpFormatter, width=80, max_help_position=28
        ),
        add_help=False,
        allow_abbrev=False,
    )
    switch = "store_true"

    add = parser.section("what to format")
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for stdin")
    add(
        "--stdin-filename",
        metavar="NAME",
        help="treat stdin as this file, for its language and settings",
    )
    add("--language", choices=LANGUAGES, metavar="LANGUAGE", help=", ".join(LANGUAGES))
    add(
        "--exclude",
        action="append",
        metavar="PATTERN",
        help="skip what this .gitignore pattern matches; repeatable",
    )
    add("--force-exclude", action=switch, help="skip excluded paths even if named")
    add("--ignore-unknown", action=switch, help="skip named files of other languages")
    add(
        "--lines",
        action="append",
        type=_line_range,
        metavar="A-B",
        help="format only the code on these lines; repeatable",
    )
    add(
        "--since",
        metavar="REV",
        help="format only the lines changed since this git revision;"
        " write REV... for its merge base with HEAD",
    )
    add("--staged", action=switch, help="format what is staged in git")

    add = parser.section("instead of rewriting")
    add("--check", action=switch, help="list the files that would change")
    add("--diff", action=switch, help="print the changes as a unified diff")
    add("--init", action=switch, help="write a fmt.toml that fits your files")
    add(
        "--merge",
        action=switch,
        help="act as git's merge driver, given %%O %%A %%B %%P %%L %%S %%X %%Y",
    )
    add("--lsp", action=switch, help="run the language server on stdio")
    add("--stdio", action=switch, help="ignored; some editors add it to --lsp")
    add(
        "--clientProcessId",
        dest="client_process_id",
        metavar="PID",
        help="ignored; some editors add it to --lsp",
    )
    add(
        "--show-config",
        metavar="PATH",
        help="print a path's settings and their origins",
    )
    add("--dump-tree", action=switch, help="print one file's syntax tree")
    add("--dump-document", action=switch, help="print one file's layout document")
    add(
        "--completion",
        choices=("bash", "zsh", "fish"),
        help="print a completion script",
    )
    add("--schema", action=switch, help="print the JSON schema of fmt.toml")
    add("-V", "--version", action=switch, help="print the version")
    add("-h", "--help", action=switch, help="print this help")

    add = parser.section("settings")
    for name, text in SETTING_HELP.items():
        flag, read = f"--{key_of(name)}", partial(_setting, name)
        metavar = None if name in CHOICES else "N"
        add(flag, type=read, choices=CHOICES.get(name), metavar=metavar, help=text)
    add("--config", metavar="FILE", help="use this instead of the nearest fmt.toml")
    add("--isolated", action=switch, help="ignore fmt.toml and .editorconfig")

    add = parser.section("output and speed")
    add(
        "--output-format",
        choices=("text", "json", "github", "gitlab"),
        help="how --check and --diff report (default: text)",
    )
    add(
        "--color",
        choices=("auto", "always", "never"),
        help="auto uses colour on a terminal, unless NO_COLOR is set",
    )
    add(
        "--fail-on-warnings",
        action=switch,
        help="exit with 1 after any warning, and leave misleading indentation as it is",
    )
    add(
        "-q",
        "--quiet",
        action=switch,
        help="print no summary, warnings or progress bar",
    )
    add("-v", "--verbose", action=switch, help="say what happened to each file")
    add(
        "-j",
        "--jobs",
        type=_count,
        metavar="N",
        help="worker processes (default: all cores)",
    )
    add("--no-cache", action=switch, help="do not read or write the cache")
    return parser


def _setting(name: str, word: str) -> object:
    value = value_of(word)
    if problem := problem_with(name, value):
        raise argparse.ArgumentTypeError(problem)
    return value


def _count(word: str) -> int:
    if not re.fullmatch(r"[1-9]\d{0,8}", word):
        raise argparse.ArgumentTypeError(f"expected a number from 1, found {word!r}")
    return int(word)


def _line_range(word: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,12})(?:-(\d{1,12}))?", word)
    first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
    if not 1 <= first <= last:
        problem = f"expected a first and last line, from 1, like 10-20; found {word!r}"
        raise argparse.ArgumentTypeError(problem)
    return first, last
