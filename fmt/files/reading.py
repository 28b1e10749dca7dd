"""Reads a source, unless it is too large or no plain file."""

from __future__ import annotations

import io
import os
import stat
import sys
import time
from typing import Any, BinaryIO

from cst.limits import MAX_SIZE
from fmt.encoding import NotSourceError, check_size
from fmt.exceptions import UsageError

BINARY: int = getattr(os, "O_BINARY", 0)
# Opening a named pipe must not wait for a writer.
_FLAGS = os.O_RDONLY | BINARY | getattr(os, "O_NONBLOCK", 0)
_SECONDS_BETWEEN_TRIES = 0.005


def read_file(path: str) -> bytes:
    """Raises `OSError` or `NotSourceError`."""
    descriptor = os.open(path, _FLAGS)
    try:
        status = os.fstat(descriptor)
        if not stat.S_ISREG(status.st_mode):
            raise NotSourceError("not a regular file; to read from a pipe, use `-`")
        check_size(status.st_size)
        data = os.read(descriptor, status.st_size + 1)
        if len(data) != status.st_size:
            with open(descriptor, "rb", closefd=False) as rest:
                data += read_stream(rest)
        return data
    finally:
        os.close(descriptor)


def read_stream(stream: BinaryIO) -> bytes:
    data = stream.read(MAX_SIZE + 1)
    check_size(len(data))
    return data


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise UsageError("standard input is closed")
    raw = getattr(sys.stdin.buffer, "raw", None)
    return io.BufferedReader(_WaitingInput(raw)) if raw else sys.stdin.buffer


class _WaitingInput(io.RawIOBase):
    """Waits for data on a non-blocking pipe, whose silence would pass for its end.

    The pipe is not made blocking, since other processes may share it.
    """

    def __init__(self, raw: io.RawIOBase) -> None:
        self._raw = raw

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while (size := self._raw.readinto(buffer)) is None:
            time.sleep(_SECONDS_BETWEEN_TRIES)
        return size
