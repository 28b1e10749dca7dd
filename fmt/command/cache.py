"""Remembers verdicts by content, settings and code. Any trouble is only a miss.

The entries are spread over 256 files by their keys, so that a small run reads little.
Those of other versions are never asked for, and drop out as the files fill.
"""

from __future__ import annotations

import marshal
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from importlib.util import find_spec
from typing import Any

from fmt import __version__, signals
from fmt.files.discovery import Source
from fmt.files.reading import BINARY
from fmt.reports.outcome import Message, Outcome

_ENTRIES_PER_FILE = 1024
_LONGEST_SOURCE_LINE = 10_000
_CHECKSUM_SIZE = sha256().digest_size
_PACKAGES = ("cst", "rules", "fmt")
_CODE = (".py", ".pyc", ".peg", ".so", ".pyd")
# The libraries that have a say in the output. Each states its version in `__init__`.
_LIBRARIES = ("markdown_it", "wcwidth")

_Entries = dict[bytes, tuple[int, list[Any]]]


class Cache:
    def __init__(self, folder: str, fingerprint: bytes) -> None:
        self.fingerprint = fingerprint
        self._folder = folder
        self._loaded: dict[int, _Entries] = {}
        self._added: dict[int, _Entries] = {}

    def get(self, source: Source, data: bytes) -> Outcome | None:
        key = key_for(self.fingerprint, source, data)
        if key[0] not in self._loaded:
            self._loaded[key[0]] = self._load(key[0])
        entry = self._loaded[key[0]].get(key)
        if entry is None:
            return None
        first_change, messages = entry
        return Outcome(
            tuple(map(Message._make, messages)), first_change, is_cached=True
        )

    def put(self, outcome: Outcome) -> None:
        key, messages = outcome.cache_key, outcome.messages
        if key and all(len(m.source_line) <= _LONGEST_SOURCE_LINE for m in messages):
            entry = outcome.first_change, [tuple(message) for message in messages]
            self._added.setdefault(key[0], {})[key] = entry

    def save(self) -> None:
        with suppress(OSError):
            for number, added in self._added.items():
                # Read again, to keep what other runs have added meanwhile.
                entries = list((self._load(number) | added).items())
                self._store(number, dict(entries[-_ENTRIES_PER_FILE:]))

    def _path(self, number: int) -> str:
        return os.path.join(self._folder, f"{number:02x}.1")

    def _load(self, number: int) -> _Entries:
        with (
            suppress(OSError, ValueError, EOFError),
            open(self._path(number), "rb") as file,
        ):
            # Another user's verdicts are not trusted.
            if (
                hasattr(os, "geteuid")
                and os.fstat(file.fileno()).st_uid != os.geteuid()
            ):
                return {}
            checksum, content = file.read(_CHECKSUM_SIZE), file.read()
            if checksum == sha256(content).digest():
                entries: _Entries = marshal.loads(content)
                return entries
        return {}

    def _store(self, number: int, entries: _Entries) -> None:
        content = marshal.dumps(entries)
        os.makedirs(self._folder, 0o700, exist_ok=True)
        temporary = f"{self._path(number)}.{os.urandom(6).hex()}"
        flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | BINARY
        with signals.postponed():
            try:
                # Private, since the messages quote source lines.
                with open(os.open(temporary, flags, 0o600), "wb") as file:
                    file.write(sha256(content).digest() + content)
                os.replace(temporary, self._path(number))
            except OSError:
                os.remove(temporary)
                raise


def open_cache() -> Cache | None:
    try:
        return Cache(os.environ.get("FMT_CACHE_DIR") or _user_folder(), fingerprint())
    except (OSError, RuntimeError):
        return None


def key_for(fingerprint: bytes, source: Source, data: bytes) -> bytes:
    settings = [tuple(settings) for settings in source.settings.values()]
    request = source.language, settings, source.lines, source.spares_misleading
    digest = sha256(fingerprint + f"{request}\n".encode())
    digest.update(data)
    return digest.digest()[:20]


def fingerprint() -> bytes:
    """Changes with anything that could change a verdict, but not with a reinstall."""
    digest = sha256(f"{__version__} {sys.version_info[:2]}".encode())
    for path in _code_files():
        with open(path, "rb") as file:
            digest.update(os.fsencode(os.path.basename(path)))
            digest.update(sha256(file.read()).digest())
    return digest.digest()


def _code_files() -> Iterator[str]:
    for package in _PACKAGES:
        for folder, folders, names in os.walk(sys.modules[package].__path__[0]):
            folders[:] = sorted(set(folders) - {"__pycache__"})
            yield from (
                os.path.join(folder, n) for n in sorted(names) if n.endswith(_CODE)
            )
    for name in _LIBRARIES:
        if (library := find_spec(name)) and library.origin:
            yield library.origin


def _user_folder() -> str:
    from platformdirs import user_cache_dir

    return user_cache_dir("cstfmt", appauthor=False)
