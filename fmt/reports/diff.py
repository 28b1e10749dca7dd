"""Unified diffs: exact ones for `git apply`, and harmless ones for people."""

from __future__ import annotations

import io
import os
import re
from difflib import Match, SequenceMatcher
from itertools import accumulate

from fmt.reports.console import BOLD, CYAN, GREEN, RED, paint
from fmt.reports.escaping import printable

_COLORS = {"@": CYAN, "-": RED, "+": GREEN}
# With NUL for the blanks of UTF-16, `>` for the margin of a quote in Markdown, and `@`
# for that of a C0 annotation.
_NOT_INK = b" \t\r\n\f\v\0>@"
_NO_NEWLINE = b"\n\\ No newline at end of file\n"


def unified_diff(path: str, old: bytes, new: bytes) -> bytes:
    name = os.fsencode(path)
    lines = [b"--- %s\n" % _label(b"a/" + name), b"+++ %s\n" % _label(b"b/" + name)]
    # For git only LF ends a line, and a CR is content.
    before, after = io.BytesIO(old).readlines(), io.BytesIO(new).readlines()
    for hunk in _LayoutMatcher(before, after).get_grouped_opcodes():
        spans = _span(hunk[0][1], hunk[-1][2]), _span(hunk[0][3], hunk[-1][4])
        lines.append(b"@@ -%s +%s @@\n" % spans)
        for tag, old_start, old_end, new_start, new_end in hunk:
            if tag == "equal":
                lines += [b" " + line for line in before[old_start:old_end]]
            else:
                lines += [b"-" + line for line in before[old_start:old_end]]
                lines += [b"+" + line for line in after[new_start:new_end]]
    return b"".join(x if x.endswith(b"\n") else x + _NO_NEWLINE for x in lines)


def count_changed_lines(old: bytes, new: bytes) -> int:
    """How many lines a diff would remove."""
    before, after = io.BytesIO(old).readlines(), io.BytesIO(new).readlines()
    blocks = _LayoutMatcher(before, after).get_matching_blocks()
    return len(before) - sum(block.size for block in blocks)


def count_joined_lines(old: bytes, new: bytes) -> int:
    """How many lines of `old` end at a place where no line of `new` does."""
    ends = set(_ink_before(old.splitlines()))
    return len(ends.difference(_ink_before(new.splitlines())))


class _LayoutMatcher(SequenceMatcher[bytes]):
    """Pairs equal lines in linear time, where difflib's own search is quadratic.

    Only layout differs, so a line's counterpart has as much ink before it as it has.
    """

    def __init__(self, before: list[bytes], after: list[bytes]) -> None:
        super().__init__(None, [], [])
        self._sides = before, after

    def get_matching_blocks(self) -> list[Match]:
        before, after = self._sides
        old_ink, new_ink = _ink_before(before), _ink_before(after)
        blocks: list[Match] = []
        old = new = size = 0
        while old < len(before) and new < len(after):
            if old_ink[old] == new_ink[new] and before[old] == after[new]:
                old, new, size = old + 1, new + 1, size + 1
                continue
            if size:
                blocks.append(Match(old - size, new - size, size))
                size = 0
            if old_ink[old : old + 2] <= new_ink[new : new + 2]:
                old += 1
            else:
                new += 1
        if size:
            blocks.append(Match(old - size, new - size, size))
        return [*blocks, Match(len(before), len(after), 0)]


def _ink_before(lines: list[bytes]) -> list[int]:
    return [0, *accumulate(len(line.translate(None, _NOT_INK)) for line in lines)]


def _span(start: int, end: int) -> bytes:
    if end - start == 1:
        return b"%d" % end
    return b"%d,%d" % (min(start + 1, end), end - start)


def readable(diff: bytes, in_color: bool) -> str:
    shown = []
    for number, line in enumerate(diff.decode("utf-8", "surrogateescape").split("\n")):
        color = BOLD if number < 2 else _COLORS.get(line[:1], "")
        line = printable(line.removesuffix("\r"))
        shown.append(paint(line, color, in_color and bool(color)))
    return "\n".join(shown)


def _label(name: bytes) -> bytes:
    """Quoted as git does it."""
    quoted = re.sub(rb'[^ -~]|["\\]|#(?=#)', lambda m: b"\\%03o" % m[0][0], name)
    if quoted != name:
        return b'"' + quoted + b'"'
    return name + b"\t" if b" " in name else name
