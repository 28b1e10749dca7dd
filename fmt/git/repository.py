"""Finds a repository and its files. Only `GIT_DIR` and `GIT_WORK_TREE` need git."""

import codecs
import os
from functools import lru_cache
from typing import NamedTuple

from fmt.git.process import REPOSITORY_VARIABLES, Git, GitError
from fmt.paths import parent_of, real


class _Named(NamedTuple):
    """A repository that the environment names. Its tree need have no `.git`."""

    top: str
    git_folder: str


def is_top(folder: str) -> bool:
    """Whether a real folder is the top of a working tree."""
    named = _named()
    return _has_dot_git(folder) or (named is not None and named.top == folder)


def top_of(folder: str) -> str | None:
    """The top of the innermost working tree that holds a real folder."""
    current: str | None = folder
    while current and not is_top(current):
        current = parent_of(current)
    return current


def git_at(top: str | None) -> Git:
    """Git at the top of a working tree."""
    if top is None:
        raise GitError("this is not a git repository, nor inside one")
    variables = git_here().variables
    if named := _named():
        folders = {"GIT_DIR": named.git_folder, "GIT_WORK_TREE": named.top}
        return Git(top, {**variables, **folders} if top == named.top else {})
    # `git commit -a` tells its hooks of the index that it is about to commit.
    if top == top_of(real(os.curdir)):
        places_left_out = variables.keys() - {"GIT_DIR", "GIT_WORK_TREE"}
        return Git(top, {name: variables[name] for name in places_left_out})
    return Git(top)


def git_here() -> Git:
    """Git as the user would run it, in the current folder."""
    variables = {k: os.environ[k] for k in REPOSITORY_VARIABLES if k in os.environ}
    return Git(os.curdir, variables)


def common_folder(top: str) -> str:
    """Git's folder, or for a linked worktree that of the main one."""
    named = _named()
    own = named.git_folder if named and named.top == top else _git_folder(top)
    return os.path.join(own, _first_line(os.path.join(own, "commondir")))


def content_of(path: str) -> bytes:
    """Like git, this takes a file that cannot be read for an empty one."""
    if not os.path.isfile(path):
        return b""
    try:
        with open(path, "rb") as file:
            return file.read().removeprefix(codecs.BOM_UTF8)
    except OSError:
        return b""


def _named() -> _Named | None:
    folders = os.environ.get("GIT_DIR"), os.environ.get("GIT_WORK_TREE")
    return _named_from(os.getcwd(), *folders) if any(folders) else None


@lru_cache(maxsize=1)
def _named_from(here: str, _git_dir: str | None, tree: str | None) -> _Named | None:
    git = git_here()
    try:
        top = real(git.line("rev-parse", "--show-toplevel"))
        git_folder = real(git.line("rev-parse", "--absolute-git-dir"))
    except GitError:
        return None
    # A linked worktree's hook gets only GIT_DIR. After a `cd src` in it, git would take
    # `src` for the top.
    current: str | None = real(here)
    while current and not tree:
        if _has_dot_git(current) and real(_git_folder(current)) == git_folder:
            return _Named(current, git_folder)
        current = parent_of(current)
    return _Named(top, git_folder)


def _has_dot_git(folder: str) -> bool:
    return os.path.lexists(os.path.join(folder, ".git"))


def _git_folder(top: str) -> str:
    """`.git`, or in a submodule or a linked worktree the folder that it names."""
    pointer = _first_line(os.path.join(top, ".git")).removeprefix("gitdir: ")
    return os.path.join(top, pointer or ".git")


def _first_line(path: str) -> str:
    return os.fsdecode(content_of(path).partition(b"\n")[0].partition(b"\0")[0]).strip()
