"""Bytes to text and back, so that every byte outside the layout survives."""

import codecs
from typing import NamedTuple

from cst.limits import MAX_SIZE

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class NotSourceError(ValueError):
    """The input cannot be source text. The message is for the user."""


class Decoded(NamedTuple):
    """A byte-order mark stays as U+FEFF, and a legacy byte as a lone surrogate."""

    text: str
    encoding: str


def decode(data: bytes) -> Decoded:
    """The text of a file, or `NotSourceError`."""
    check_size(len(data))
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding, _error_handler(encoding))
    except UnicodeDecodeError as error:
        raise NotSourceError(
            f"the file is marked as {encoding[:6].upper()},"
            f" but is invalid at byte {error.start:,} ({error.reason})"
        ) from None
    check_text(text)
    return Decoded(text, encoding)


def encode(text: str, encoding: str = "utf-8") -> bytes:
    """The inverse of `decode`."""
    return text.encode(encoding, _error_handler(encoding))


def check_size(size: int) -> None:
    if size > MAX_SIZE:
        raise NotSourceError(f"the file is larger than {MAX_SIZE >> 20} MB")


def check_text(text: str) -> None:
    """Refuse binary data. Text that an editor has decoded enters here."""
    if "\0" not in text:
        return
    start = text[:16]
    if len(start) > 3 and not (start[::2].strip("\0") and start[1::2].strip("\0")):
        if start.strip("\0"):
            raise NotSourceError(
                "the file looks like UTF-16 without a byte-order mark;"
                " save it as UTF-8, or with the mark"
            )
    line = text.count("\n", 0, text.index("\0")) + 1
    raise NotSourceError(f"the file is binary, not text: line {line} has a NUL byte")


def _encoding_of(data: bytes) -> str:
    for mark, name in _MARKED_ENCODINGS:
        if data.startswith(mark):
            return name
    return "utf-8"


def _error_handler(encoding: str) -> str:
    return "surrogateescape" if encoding == "utf-8" else "surrogatepass"
