"""Reads a source, unless it is too large or no plain file."""

from __future__ import annotations

import os
import stat
from typing import BinaryIO

from cst.limits import MAX_SIZE
from fmt.encoding import NotSourceError, check_size

BINARY: int = getattr(os, "O_BINARY", 0)
# Opening a named pipe must not wait for a writer.
_FLAGS = os.O_RDONLY | BINARY | getattr(os, "O_NONBLOCK", 0)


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
