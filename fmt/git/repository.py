"""Finds a repository and its files, without git."""

from __future__ import annotations

import codecs
import os
from typing import NamedTuple

from fmt.paths import parent_of, real


class Repository(NamedTuple):
    """In a linked worktree, `own` has HEAD and the index, and `common` the rest."""

    top: str
    own: str
    common: str


def top_of(folder: str) -> str | None:
    """The top of the innermost working tree that holds a real folder."""
    while not os.path.lexists(os.path.join(folder, ".git")):
        parent = parent_of(folder)
        if parent is None:
            return None
        folder = parent
    return folder


def repository_at(top: str) -> Repository:
    own = os.path.join(top, ".git")
    if pointer := first_line(own).removeprefix("gitdir: "):
        own = os.path.join(top, pointer)
    common = os.path.join(own, first_line(os.path.join(own, "commondir")))
    return Repository(top, real(own), real(common))


def first_line(path: str) -> str:
    return os.fsdecode(content_of(path).partition(b"\n")[0].partition(b"\0")[0]).strip()


def content_of(path: str) -> bytes:
    """Like git, this takes a file that cannot be read for an empty one."""
    if not os.path.isfile(path):
        return b""
    try:
        with open(path, "rb") as file:
            return file.read().removeprefix(codecs.BOM_UTF8)
    except OSError:
        return b""
