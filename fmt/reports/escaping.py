"""Makes file names and source text harmless to terminals and to the logs of CI."""

from __future__ import annotations

import os
import re

# Controls but for tab, line separators, overrides of direction, and legacy bytes.
_UNPRINTABLE = r"[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
# GitHub and Azure look for these anywhere in a line of the log.
_LOG_COMMAND = r"(?<=#)#(?=(?:vso)?\[)"


def printable(text: str) -> str:
    if text.isprintable() and text.isascii() and "##" not in text:
        return text
    return re.sub(f"{_UNPRINTABLE}|{_LOG_COMMAND}", _escape, text)


def printable_path(path: str) -> str:
    """A path that may also start a line, where `::` would be a workflow command."""
    if path.lstrip().startswith("::"):
        path = os.path.join(os.curdir, path)
    return printable(as_utf8(path))


def as_utf8(path: str) -> str:
    """The name as a UTF-8 locale would have read it, where this one could not."""
    if path.isascii():
        return path
    return path.encode("utf-8", "surrogateescape").decode("utf-8", "surrogateescape")


def _escape(match: re.Match[str]) -> str:
    code = ord(match[0])
    if code < 0x80 or 0xDC80 <= code <= 0xDCFF:
        return f"\\x{code & 0xFF:02x}"
    return f"\\u{code:04x}"
