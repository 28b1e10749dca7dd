"""The registry. A language's modules are found by its name, when first needed."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import Final

from cst.parsing.syntax import Syntax

EXTENSIONS: Final[dict[str, tuple[str, ...]]] = {
    "boogie": (".bpl",),
    "c0": (".c0", ".h0", ".c1", ".h1"),
    "dafny": (".dfy", ".dfyi"),
    "futhark": (".fut",),
    "leo": (".leo",),
}
_BY_EXTENSION: Final = {e: name for name, each in EXTENSIONS.items() for e in each}


def require_known(language: str) -> None:
    if language not in EXTENSIONS:
        known = ", ".join(EXTENSIONS)
        raise ValueError(f"unknown language {language!r}: expected one of {known}")


@cache
def syntax_of(language: str) -> Syntax:
    require_known(language)
    syntax: Syntax = import_module(f"cst.languages.{language}").SYNTAX
    return syntax


def language_of(file_name: str) -> str | None:
    """The language that a file's extension stands for, in any letter case."""
    _, dot, extension = file_name.rpartition(".")
    return _BY_EXTENSION.get(dot + extension.lower())
