"""A command line, once it is known to make sense."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from fmt.command.flags import build_parser
from fmt.exceptions import UsageError
from fmt.files.discovery import language_by_name
from fmt.paths import on_windows
from fmt.settings import Settings, hint, key_of

_COREUTILS = (
    "This is the source formatter, also installed as cstfmt;"
    " to wrap text with coreutils' fmt, call that by its full path"
)


class Arguments:
    """Each flag's value, which starts as its default."""

    check = diff = init = merge = lsp = dump_tree = dump_document = False
    help = version = isolated = force_exclude = ignore_unknown = staged = False
    quiet = verbose = no_cache = schema = stdio = fail_on_warnings = False
    output_format = "text"
    color = "auto"
    show_config: str | None = None
    completion: str | None = None
    config: str | None = None
    client_process_id: str | None = None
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
    def spares_misleading(self) -> bool:
        """Whether a declaration whose indentation misleads is left as it is.

        Nobody reads the warnings of a hook, a merge or an editor that pipes its buffer.
        """
        is_unattended = self.staged or self.merge or self.stdin_filename is not None
        return self.fail_on_warnings or (self.writes and is_unattended)

    @property
    def overrides(self) -> dict[str, object]:
        given = {name: getattr(self, name, None) for name in Settings._fields}
        return {name: value for name, value in given.items() if value is not None}


def parse_arguments(words: Sequence[str]) -> Arguments:
    arguments = _read(words)
    if on_windows() and not arguments.merge:
        arguments.paths = [path for word in arguments.paths for path in _matches(word)]
    if not (arguments.help or arguments.version):
        _check_together(arguments)
    return arguments


def _read(words: Sequence[str]) -> Arguments:
    if _ends_in_path_to_merge(words):
        words = [*words[:-4], "--", *words[-4:]]
    # Argparse takes paths only in one run, so the others are among what it leaves.
    end = words.index("--") if "--" in words else len(words)
    parser = build_parser()
    arguments, rest = parser.parse_known_args(words[:end], Arguments())
    for word in rest:
        if word.startswith("--"):
            known = [name for flag in parser.flags for name in flag.option_strings]
            advice = hint(word.partition("=")[0], known)
            raise UsageError(f"unknown option {word}{advice}")
        if word.startswith("-") and word != "-":
            raise UsageError(f"unknown option {word}. {_COREUTILS}")
    arguments.paths = [*arguments.paths, *rest, *words[end + 1 :]]
    return arguments


def _ends_in_path_to_merge(words: Sequence[str]) -> bool:
    """In `--merge %O %A %B %P`, git may fill in a path like `-a.dfy`."""
    if len(words) < 5 or words[-5] != "--merge" or "--" in words:
        return False
    has_flags = any(word.startswith("-") for word in words[-4:-1])
    return not has_flags and language_by_name(words[-1]) is not None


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

    pathless = given("lsp", "show_config", "completion", "schema")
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
    if arguments.stdio and not arguments.lsp:
        raise UsageError("--stdio needs --lsp")
    if arguments.client_process_id is not None and not arguments.lsp:
        raise UsageError("--clientProcessId needs --lsp")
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
        _check_merge(arguments.paths)
    elif dumps and len(arguments.paths) != 1:
        raise UsageError(f"{dumps[0]} needs exactly one file")
    elif "-" in arguments.paths:
        _check_stdin(arguments)
    elif arguments.writes and not (arguments.paths or arguments.staged):
        advice = "name a path, as in `cstfmt .`, or `-` for stdin"
        raise UsageError(f"nothing to format: {advice}. {_COREUTILS}")
    elif arguments.stdin_filename is not None:
        raise UsageError("--stdin-filename needs `-` as the path")
    else:
        arguments.paths = arguments.paths or [os.curdir]
        if arguments.lines and (
            arguments.paths[1:] or os.path.isdir(arguments.paths[0])
        ):
            raise UsageError("--lines needs exactly one file; for several, see --since")


def _check_merge(words: Sequence[str]) -> None:
    if len(words) not in (4, 5, 8):
        raise UsageError(
            "--merge needs BASE OURS THEIRS PATH, and may take a marker size and then"
            " three labels: git's %O %A %B %P %L %S %X %Y"
        )
    if words[4:] and not re.fullmatch(r"[1-9]\d{0,5}", words[4]):
        raise UsageError(f"--merge: expected a marker size from 1, found {words[4]!r}")


def _check_stdin(arguments: Arguments) -> None:
    if len(arguments.paths) > 1:
        raise UsageError("`-` cannot be used together with other paths")
    if not (arguments.stdin_filename or arguments.language):
        raise UsageError("`-` needs --stdin-filename NAME or --language LANGUAGE")
    if arguments.since is not None:
        raise UsageError("--since needs files; for stdin, see --lines")
    if arguments.staged:
        raise UsageError("--staged needs files, not stdin")
