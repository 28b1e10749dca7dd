"""Unified diffs: exact ones for `git apply`, and harmless ones for people."""

from __future__ import annotations

import io
import os
import re
from difflib import diff_bytes
from difflib import unified_diff as text_diff

from fmt.reports.console import BOLD, CYAN, GREEN, RED, paint
from fmt.reports.escaping import printable

_COLORS = {"@": CYAN, "-": RED, "+": GREEN}
_NO_NEWLINE = b"\n\\ No newline at end of file\n"


def unified_diff(path: str, old: bytes, new: bytes) -> bytes:
    name = _patched_name(path)
    # For git only LF ends a line, and a CR is content.
    sides = io.BytesIO(old).readlines(), io.BytesIO(new).readlines()
    lines = diff_bytes(text_diff, *sides, _label(b"a/" + name), _label(b"b/" + name))
    return b"".join(x if x.endswith(b"\n") else x + _NO_NEWLINE for x in lines)


def readable(diff: bytes, in_color: bool) -> str:
    shown = []
    for number, line in enumerate(diff.decode("utf-8", "surrogateescape").split("\n")):
        color = BOLD if number < 2 else _COLORS.get(line[:1], "")
        line = printable(line.removesuffix("\r"))
        shown.append(paint(line, color, in_color and bool(color)))
    return "\n".join(shown)


def _patched_name(path: str) -> bytes:
    """Git takes no absolute path, no `..` and no link."""
    inside = os.path.realpath(path).removeprefix(os.path.join(os.getcwd(), ""))
    return os.fsencode(inside.replace(os.sep, "/").lstrip("/"))


def _label(name: bytes) -> bytes:
    """Quoted as git does it."""
    quoted = re.sub(rb'[^ -~]|["\\]|#(?=#)', lambda m: b"\\%03o" % m[0][0], name)
    if quoted != name:
        return b'"' + quoted + b'"'
    return name + b"\t" if b" " in name else name
