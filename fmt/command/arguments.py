"""A command line, once it is known to make sense."""

from __future__ import annotations

import os
from collections.abc import Sequence

from fmt.errors import UsageError
from fmt.paths import IS_WINDOWS
from fmt.settings import Settings, hint, key_of

_COREUTILS = (
    "This is the source formatter, also installed as cstfmt;"
    " to wrap text with coreutils' fmt, call that by its full path"
)
# What editors and hooks pass. These alone are read without loading argparse.
PLAIN_SWITCHES = ("--check", "--diff", "--isolated", "--no-cache", "--quiet")


class Arguments:
    """Each flag's value, which starts as its default."""

    check = diff = init = merge = lsp = dump_tree = dump_document = False
    help = version = isolated = force_exclude = staged = False
    quiet = verbose = no_cache = False
    output_format = "text"
    color = "auto"
    show_config: str | None = None
    completion: str | None = None
    config: str | None = None
    language: str | None = None
    stdin_filename: str | None = None
    lines: list[tuple[int, int]] | None = None
    since: str | None = None
    jobs: int | None = None

    def __init__(self) -> None:
        self.paths: list[str] = []
        self.exclude: list[str] = []

    @property
    def writes(self) -> bool:
        return not (self.check or self.diff)

    @property
    def overrides(self) -> dict[str, object]:
        given = {name: getattr(self, name, None) for name in Settings._fields}
        return {name: value for name, value in given.items() if value is not None}


def parse_arguments(words: Sequence[str]) -> Arguments:
    arguments = read_plain(words) or read_any(words)
    if IS_WINDOWS:
        arguments.paths = [path for word in arguments.paths for path in _matches(word)]
    if not (arguments.help or arguments.version):
        _check_together(arguments)
    return arguments


def read_plain(words: Sequence[str]) -> Arguments | None:
    """As `read_any`, if there are only paths, `PLAIN_SWITCHES` and stdin's name."""
    arguments = Arguments()
    rest = iter(words)
    for word in rest:
        if word in PLAIN_SWITCHES:
            setattr(arguments, word[2:].replace("-", "_"), True)
        elif word == "--stdin-filename":
            arguments.stdin_filename = next(rest, "-")
            if arguments.stdin_filename.startswith("-"):
                return None
        elif word == "-" or not word.startswith("-"):
            arguments.paths.append(word)
        else:
            return None
    return arguments


def read_any(words: Sequence[str]) -> Arguments:
    from fmt.command.flags import build_parser

    # Argparse takes paths only in one run, so the others are among what it leaves.
    end = words.index("--") if "--" in words else len(words)
    parser = build_parser()
    arguments, rest = parser.parse_known_args(words[:end], Arguments())
    for word in rest:
        if word.startswith("--"):
            advice = hint(word.partition("=")[0], parser._option_string_actions)
            raise UsageError(f"unknown option {word}{advice}")
        if word.startswith("-") and word != "-":
            raise UsageError(f"unknown option {word}. {_COREUTILS}")
    arguments.paths = [*arguments.paths, *rest, *words[end + 1 :]]
    return arguments


def _matches(word: str) -> list[str]:
    """On Windows, shells leave `*` and `?` to the program. `[` is no wildcard."""
    if "*" not in word and "?" not in word:
        return [word]

    from glob import glob

    return sorted(glob(word.replace("[", "[[]"), recursive=True)) or [word]


def _check_together(arguments: Arguments) -> None:
    def given(*names: str) -> list[str]:
        found = [n for n in names if getattr(arguments, n) not in (None, False)]
        return [f"--{key_of(name)}" for name in found]

    pathless = given("lsp", "show_config", "completion")
    dumps = given("dump_tree", "dump_document")
    whole = given("init", "merge") + pathless + dumps
    for rivals in (
        given("check", "diff")[:1] + whole,
        given("lines", "since"),
        given("staged", "lines"),
        given("staged") + whole,
        given("init", "merge") + given("lines", "since", "stdin_filename")[:1],
        given("init", "config"),
        given("quiet", "verbose"),
    ):
        if len(rivals) > 1:
            raise UsageError(f"{rivals[0]} and {rivals[1]} cannot be used together")
    if arguments.output_format != "text" and arguments.writes:
        raise UsageError("--output-format needs --check or --diff")

    if pathless:
        if arguments.paths:
            raise UsageError(
                f"{pathless[0]} takes no paths, found {arguments.paths[0]}"
            )
    elif arguments.init:
        arguments.paths = arguments.paths or [os.curdir]
        if arguments.paths[1:] or not os.path.isdir(arguments.paths[0]):
            raise UsageError(f"--init needs one folder, found {arguments.paths[-1]}")
    elif arguments.merge:
        if len(arguments.paths) != 4:
            raise UsageError("--merge needs BASE OURS THEIRS PATH: git's %O %A %B %P")
    elif dumps and len(arguments.paths) != 1:
        raise UsageError(f"{dumps[0]} needs exactly one file")
    elif "-" in arguments.paths:
        _check_stdin(arguments)
    elif arguments.writes and not (arguments.paths or arguments.staged):
        advice = "name a path, as in `fmt .`, or `-` for stdin"
        raise UsageError(f"nothing to format: {advice}. {_COREUTILS}")
    elif arguments.stdin_filename is not None:
        raise UsageError("--stdin-filename needs `-` as the path")
    else:
        arguments.paths = arguments.paths or [os.curdir]
        if arguments.lines and (
            arguments.paths[1:] or os.path.isdir(arguments.paths[0])
        ):
            raise UsageError("--lines needs exactly one file; for several, see --since")


def _check_stdin(arguments: Arguments) -> None:
    if len(arguments.paths) > 1:
        raise UsageError("`-` cannot be used together with other paths")
    if not (arguments.stdin_filename or arguments.language):
        raise UsageError("`-` needs --stdin-filename NAME or --language LANGUAGE")
    if arguments.since is not None:
        raise UsageError("--since needs files; for stdin, see --lines")
    if arguments.staged:
        raise UsageError("--staged needs files, not stdin")
