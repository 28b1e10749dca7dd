"""What a hook can find out about the `git commit` that runs it."""

from __future__ import annotations

import os
from pathlib import Path

from fmt.git.process import Git

_MAY_CHANGE_NOTHING = {b"--amend", b"--allow-empty"}


def is_committing(git: Git) -> bool:
    return "GIT_INDEX_FILE" in git.variables and "GIT_AUTHOR_DATE" in os.environ


def may_change_nothing(git: Git) -> bool:
    """Whether git would make this commit although nothing differs from HEAD.

    Git tells no hook its flags. Linux shows them, and elsewhere an amended commit is
    known by the date that it takes over.
    """
    if words := _command_line_of_commit():
        return not _MAY_CHANGE_NOTHING.isdisjoint(words)
    last = git.line("log", "-1", "--no-show-signature", "--format=@%at", ok=(0, 128))
    return os.environ["GIT_AUTHOR_DATE"].split()[:1] == [last]


def _command_line_of_commit() -> list[bytes]:
    process = str(os.getppid())
    try:
        while True:
            words = Path("/proc", process, "cmdline").read_bytes().split(b"\0")
            if os.path.basename(words[0]) == b"git" and b"commit" in words:
                return words
            # The parent's number follows the name, in parentheses, and the state.
            status = Path("/proc", process, "stat").read_bytes()
            process = status.rpartition(b")")[2].split()[1].decode()
    except OSError:
        return []
