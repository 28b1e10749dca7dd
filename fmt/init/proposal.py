"""Chooses the settings for one language, each with its reason."""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Mapping, Sequence
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from cst.text.lines import line_ending_of
from fmt.api import default_settings
from fmt.command.batch import in_order
from fmt.files.discovery import Source
from fmt.init.measures import (
    LineCounts,
    block_indents,
    change_under,
    line_count,
    spaced_widths,
    text_of,
)
from fmt.reports.outcome import Outcome
from fmt.reports.summary import counted
from fmt.settings import is_valid

_WIDTHS = (80, 100, 120)
# This share of the lines may be too wide, or be joined, without changing a choice.
_NEXT_TO_NONE = 0.01


class Stated(NamedTuple):
    """A value that the user gave, and the name of the flag or file that has it."""

    value: Any
    origin: str
    is_flag: bool


class Proposal:
    """The settings for the files of one language, and what they would change.

    reasons: by a setting's name, the words that follow "because".
    sources: the files that can be formatted. The others are in `failures`, by path.
    """

    def __init__(
        self, sources: Sequence[Source], stated: Mapping[str, Stated], jobs: int | None
    ) -> None:
        self.sources = sources
        self.failures: dict[str, Outcome] = {}
        self.lines = _lines_in(sources)
        self.settings = default_settings(sources[0].language)
        self.reasons: dict[str, str] = {}
        self._stated = stated
        self._jobs = jobs
        for name, each in stated.items():
            self._choose(name, each.value, f"{each.origin} says so")
        self._choose_indentation()
        self._choose_line_ending()
        self._choose_width()
        self.changes = self._choose_line_breaks()
        self.sources = [s for s in sources if s.path not in self.failures]
        self.lines = _lines_in(self.sources)

    def _choose(self, name: str, value: Any, reason: str) -> None:
        self.settings = self.settings._replace(**{name: value})
        self.reasons[name] = reason

    def _follow_files(self, name: str, value: Any, reason: str) -> None:
        """What the files do outranks a settings file that they ignore, but no flag."""
        if not (name in self._stated and self._stated[name].is_flag):
            self._choose(name, value, reason)

    def _choose_indentation(self) -> None:
        steps: Counter[str] = Counter()
        for source in self.sources:
            steps += block_indents(text_of(source))
        has_tabs = self.settings.indent_style == "tab"
        present = "\t" if has_tabs else " " * (self.settings.indent_width or 0)
        usable = [step for step in steps if is_valid("indent_width", len(step))]
        step = max([present, *usable], key=steps.__getitem__)
        if not steps[step]:
            self.reasons.setdefault("indent_width", "it is the default")
            return
        unit = "a tab" if step == "\t" else counted(len(step), "space")
        reason = f"{steps[step] / steps.total():.0%} of the blocks use {unit}"
        if step == "\t":
            self._follow_files("indent_style", "tab", reason)
        else:
            self._follow_files("indent_width", len(step), reason)
            if has_tabs:
                self._follow_files("indent_style", "space", reason)

    def _choose_line_ending(self) -> None:
        changed = dict.fromkeys([self.settings.line_ending, "auto", "lf", "crlf"], 0)
        for text in map(text_of, self.sources):
            crlf = text.count("\r\n")
            lf = text.count("\n") - crlf
            changed["auto"] += lf if line_ending_of(text) == "\r\n" else crlf
            changed["lf"] += crlf
            changed["crlf"] += lf
        best = min(changed, key=changed.__getitem__)
        if best != self.settings.line_ending:
            self._follow_files("line_ending", best, "it changes the fewest lines")

    def _choose_width(self) -> None:
        if "line_width" in self._stated:
            return
        *narrower, widest = [w for w in _WIDTHS if w >= (self.settings.line_width or 0)]
        self._choose("line_width", widest, "it is the default")
        if not narrower:
            return
        reason = f"over 1% of the lines of code are wider than {narrower[-1]}"
        self._choose("line_width", widest, reason)
        widths: Counter[int] = Counter()
        work = partial(spaced_widths, self.settings)
        with closing(in_order(work, self.sources, self._jobs)) as results:
            for result in results:
                widths.update(result if isinstance(result, Counter) else {})
                if _wider(widths, narrower[-1]) > _NEXT_TO_NONE * self.lines:
                    return  # The other files cannot change the answer.
        for width in reversed(narrower):
            if _wider(widths, width) <= _NEXT_TO_NONE * widths.total():
                reason = "it is the narrowest usual width that 99% of the code fits"
                self._choose("line_width", width, reason)

    def _choose_line_breaks(self) -> list[LineCounts]:
        """Returns what the final settings change, in the files that they may change."""
        if "line_breaks" in self._stated:
            return [change for _, change in self._changes(self.sources)]
        changes: dict[str, LineCounts] = {}
        joined = 0
        with closing(self._changes(self.sources)) as under_default:
            for source, change in under_default:
                changes[source.path] = change
                joined += change.joined
                if joined > _NEXT_TO_NONE * self.lines:
                    break
            else:
                reason = "it keeps nearly all of the line breaks that you wrote"
                self._choose("line_breaks", "canonical", reason)
                return list(changes.values())
        reason = "the default would undo more than 1% of your line breaks"
        self._choose("line_breaks", "hints", reason)
        # `hints` leaves alone what the default leaves alone.
        formatted = {path for path, change in changes.items() if not change.removed}
        others = [source for source in self.sources if source.path not in formatted]
        return [change for _, change in self._changes(others)]

    def _changes(
        self, sources: Sequence[Source]
    ) -> Generator[tuple[Source, LineCounts], None, None]:
        work = partial(change_under, self.settings)
        with closing(in_order(work, sources, self._jobs)) as results:
            for source, result in zip(sources, results, strict=True):
                if isinstance(result, LineCounts):
                    yield source, result
                else:
                    self.failures[source.path] = result


def _lines_in(sources: Sequence[Source]) -> int:
    return sum(line_count(text_of(source)) for source in sources)


def _wider(widths: Counter[int], limit: int) -> int:
    return sum(count for width, count in widths.items() if width > limit)
