"""The files of one language on which settings are tried, and what they suggest."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from cst.text.lines import with_line_feeds
from cst.text.width import width_with_tabs
from fmt.encoding import NotSourceError, decode
from fmt.files.discovery import Source
from fmt.files.reading import read_file
from fmt.paths import name_in, real

# A code line, by its indentation. A comment's `*` would count as a step of one.
_CODE_LINE = re.compile(r"^([ \t]*)((?!\*|/[/*]|--)\S.*)", re.MULTILINE)
# No width would move a trailing comment or break a string.
_UNBREAKABLE = re.compile(r'"(?:[^"\\]|\\.)*+"|(?://|/\*|-- ).*')
_LONE_LF = re.compile(r"(?<!\r)\n")
# A step that is rarer than one in so many is not worth a try.
_RARE = 12
# Among fewer files, two large ones with odd habits can outvote a whole project.
_LEAST_VOTERS = 16
_GOLDEN_RATIO = 1.618033988749895


class Habits(NamedTuple):
    """steps: how often a line is indented by each more than the one above.
    code: the lines of code, without their comments and strings.
    """

    steps: Counter[str]
    code: list[str]
    mixes_line_endings: bool

    def common_steps(self) -> list[str]:
        least = self.steps.total() / _RARE
        return [step for step, count in self.steps.most_common(3) if count >= least]

    def share_past(self, width: int, tab_width: int) -> float:
        past = sum(width_with_tabs(line, tab_width) > width for line in self.code)
        return past / max(len(self.code), 1)


def sample_of(sources: Sequence[Source], folder: str, budget: int) -> list[Source]:
    """At most `budget` bytes, but at least one file."""
    sample: list[Source] = []
    room = budget
    for source in _shuffled(sources, folder, largest=budget // _LEAST_VOTERS):
        room -= source.size
        if room < 0 and sample:
            break
        sample.append(source)
    return sample


def _shuffled(sources: Sequence[Source], folder: str, largest: int) -> list[Source]:
    """In an order that is the same on every machine, with the very large ones last.

    Habits go by folder, so any start of it is spread evenly over the sorted paths.
    """
    by_name = sorted(sources, key=lambda source: name_in(folder, real(source.path)))

    def rank(index: int) -> tuple[int, float]:
        return max(by_name[index].size, largest), index * _GOLDEN_RATIO % 1

    return [by_name[index] for index in sorted(range(len(by_name)), key=rank)]


def text_of(source: Source) -> str:
    """Empty for a file that cannot be read, which any other run will report."""
    try:
        return decode(read_file(source.path)).text
    except (OSError, NotSourceError):
        return ""


def line_count(text: str) -> int:
    return (text.count("\n") or text.count("\r")) + (text[-1:] not in "\r\n")


def habits_of(sources: Sequence[Source]) -> Habits:
    steps: Counter[str] = Counter()
    code: list[str] = []
    is_mixed = False
    for text in map(text_of, sources):
        is_mixed |= "\r\n" in text and bool(_LONE_LF.search(text))
        lines = _CODE_LINE.findall(with_line_feeds(text))
        code += (margin + _UNBREAKABLE.sub("", rest).rstrip() for margin, rest in lines)
        for (outer, _), (inner, _) in pairwise(lines):
            if inner != outer and inner.startswith(outer):
                step = inner.removeprefix(outer)
                steps["\t" if "\t" in step else step] += 1
    return Habits(steps, code, is_mixed)
