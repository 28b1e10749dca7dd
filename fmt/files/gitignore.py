"""The ignore files that hold in a folder, as git reads them."""

from __future__ import annotations

import codecs
import os
from collections.abc import Container

from fmt.config.patterns import Patterns
from fmt.config.sources import parent_of

# The deepest file comes first.
Ignores = tuple[Patterns, ...]


def is_ignored(ignores: Ignores, path: str, is_folder: bool) -> bool:
    for patterns in ignores:
        verdict = patterns.verdict(path, is_folder)
        if verdict is not None:
            return verdict
    return False


def ignores_in(folder: str, names: Container[str], outer: Ignores) -> Ignores:
    """What holds in an absolute folder that has the entries `names`."""
    if ".git" in names:
        outer = _read(folder, os.path.join(folder, ".git", "info", "exclude"))
    if ".gitignore" in names:
        outer = _read(folder, os.path.join(folder, ".gitignore")) + outer
    return outer


def ignores_above(folder: str) -> Ignores:
    """What an absolute folder inherits from the repository round it, if any."""
    above = []
    while not os.path.lexists(os.path.join(folder, ".git")):
        parent = parent_of(folder)
        if parent is None:
            return ()
        above.append(folder := parent)
    ignores: Ignores = ()
    for folder in reversed(above):
        names = (".git", ".gitignore") if folder == above[-1] else (".gitignore",)
        ignores = ignores_in(folder, names, ignores)
    return ignores


def _read(base: str, path: str) -> Ignores:
    """Like git, this passes over a link, and a file that cannot be read."""
    if os.path.islink(path) or not os.path.isfile(path):
        return ()
    try:
        with open(path, "rb") as file:
            content = file.read().removeprefix(codecs.BOM_UTF8)
    except OSError:
        return ()
    lines = [line.removesuffix(b"\r") for line in content.split(b"\n")]
    return (Patterns(base, [line for line in lines if line and line[:1] != b"#"]),)
