"""What a language's own project file says is not the project's code."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Callable
from glob import escape
from typing import NamedTuple

from fmt.config.sources import ConfigError, read_text
from fmt.paths import real

# A package's path starts with its host, as in `github.com/diku-dk/sorts`.
_PACKAGE = re.compile(r"(\bpackage\s+)?([\w-]+\.[\w.-]+/\S+)")


class Glob(NamedTuple):
    """A pattern as in `.gitignore`, which counts from a real folder."""

    folder: str
    pattern: str
    is_exception: bool = False


class Manifest(NamedTuple):
    """`read` takes the file's real path, and may raise `ConfigError`."""

    name: str
    language: str
    read: Callable[[str], list[Glob]]


def _futhark_dependencies(path: str) -> list[Glob]:
    """`futhark pkg sync` fills `lib/HOST/`, and spares only the package's own folder.

    It also installs the dependencies of dependencies, which the manifest does not list.
    """
    folder = os.path.dirname(path)
    own: list[str] = []
    required: list[str] = []
    for is_own, name in _PACKAGE.findall(re.sub("--.*", "", read_text(path))):
        (own if is_own else required).append(f"lib/{name.rstrip('/')}/")
    if not required or not all(os.path.isdir(os.path.join(folder, o)) for o in own):
        # The team's own code may be anywhere in `lib/`, as after a fork or a rename.
        return [Glob(folder, escape(name)) for name in required]
    if not own:
        return [Glob(folder, "lib/*.*/")]
    # Nothing can be taken back from a folder that is excluded whole.
    ours = Glob(folder, f"{escape(own[0])}**", is_exception=True)
    return [Glob(folder, "lib/*.*/**/*.fut"), ours]


def _dafny_excludes(path: str, heirs: tuple[str, ...] = ()) -> list[Glob]:
    """With those of its `base`, unless it lists them in `includes`."""
    try:
        table = tomllib.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise ConfigError(path, f"not valid TOML: {error}") from None

    def globs(key: str) -> list[Glob]:
        words = table.get(key, [])
        if not (isinstance(words, list) and all(isinstance(w, str) for w in words)):
            raise ConfigError(path, f"{key}: expected a list of globs, found {words!r}")
        found = (_dafny_glob(os.path.dirname(path), word) for word in words)
        return [glob for glob in found if glob.pattern]

    inherited = []
    if isinstance(base := table.get("base"), str) and path not in heirs:
        if "\0" in base:
            raise ConfigError(path, f"base: expected a path, found {base!r}")
        base = real(os.path.join(os.path.dirname(path), base))
        inherited = _dafny_excludes(base, (*heirs, path))
    included = globs("includes")
    return [glob for glob in inherited if glob not in included] + globs("excludes")


def _dafny_glob(folder: str, word: str) -> Glob:
    """Only `*` and `**` are wild there, and `**.dfy` is short for `**/*.dfy`."""
    parts = [part for part in re.split(r"[/\\]", word) if part not in ("", os.curdir)]
    while parts[:1] == [os.pardir]:
        folder, parts = os.path.dirname(folder), parts[1:]
    pattern = re.sub(r"[?[]", r"[\g<0>]", "/".join(parts))
    return Glob(folder, pattern.replace("**.", "**/*."))


FUTHARK_PACKAGE = Manifest("futhark.pkg", "futhark", _futhark_dependencies)
DAFNY_PROJECT = Manifest("dfyconfig.toml", "dafny", _dafny_excludes)
