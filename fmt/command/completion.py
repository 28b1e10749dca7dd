"""Shell completion, made from the flags themselves."""

from __future__ import annotations

import shtab

from fmt.command.flags import build_parser

_PATH_VALUES = ("paths", "config", "show_config", "stdin_filename")


def completion_script(shell: shtab.ShellType) -> str:
    parser = build_parser()
    for action in parser.flags:
        if action.dest in _PATH_VALUES:
            vars(action)["complete"] = shtab.FILE
    return shtab.complete(parser, shell) + "\n"
