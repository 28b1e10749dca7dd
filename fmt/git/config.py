"""What git's configuration says about ignoring files."""

import os
from typing import NamedTuple

from fmt.git.process import GitError
from fmt.git.repository import git_at


class IgnoreConfig(NamedTuple):
    excludes_file: str
    ignore_case: bool


def ignore_config(top: str) -> IgnoreConfig:
    """A search needs no git: without it, this has git's defaults."""
    git = git_at(top)
    try:
        path = git.config("core.excludesFile", "--path")
        ignore_case = git.config("core.ignoreCase", "--bool") == "true"
    except GitError:
        path, ignore_case = None, False
    path = _default_excludes_file() if path is None else path
    return IgnoreConfig(os.path.join(top, path), ignore_case)


def _default_excludes_file() -> str:
    # On Windows git heeds HOME, and Python does not.
    home = os.environ.get("HOME") or os.path.expanduser("~")
    folder = os.environ.get("XDG_CONFIG_HOME") or os.path.join(home, ".config")
    return os.path.join(folder, "git", "ignore")
