"""Looks for the settings that a team would choose for one language."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from fmt.files.discovery import Source
from fmt.init.sample import habits_of, line_count, sample_of, text_of
from fmt.init.trials import Diff, Trials
from fmt.settings import CHOICES, Settings, is_valid

_WIDTHS = (80, 100, 120)
_TAB_WIDTHS = (4, 8)
# Another width must spare this share of the diff.
_LARGE_GAIN = 0.2
# Another mode needs less: most of a diff is spacing, but joined lines are what hurts.
_GOOD_GAIN = 0.1
# Authors do not keep to a width that this share of their lines of code passes.
_MANY_LINES = 0.05
# It mostly has the smallest diff, but gives up one layout: only a team may choose that.
_KEEP = "keep"


class Fit(NamedTuple):
    """`diffs` is by the value of `line-breaks`, and an estimate unless `is_exact`."""

    settings: Settings
    lines: int
    diffs: dict[str, Diff]
    tried: int
    is_exact: bool


class Start(NamedTuple):
    """The settings that hold so far, which win every tie.

    fixed: those that the user's flags have chosen, by name.
    has_own_width: the team has stated its width in some file.
    """

    settings: Settings
    fixed: Mapping[str, Any]
    has_own_width: bool


def fit(
    start: Start, sources: Sequence[Source], folder: str, budget: int, jobs: int | None
) -> Fit:
    """Tries at most `budget` bytes of the files, unless each is larger."""
    sample = sample_of(sources, folder, budget)
    trials = Trials(sample, jobs)
    best = _Search(start, sample, trials).best()
    lines, tried = (sum(line_count(text_of(s)) for s in x) for x in (sources, sample))
    modes = CHOICES["line_breaks"]
    measured = trials.diffs([best._replace(line_breaks=mode) for mode in modes])
    diffs = {
        mode: Diff(*(round(count * lines / max(tried, 1)) for count in diff))
        for mode, diff in zip(modes, measured, strict=True)
    }
    return Fit(best, lines, diffs, len(sample), len(sample) == len(sources))


class _Search:
    def __init__(self, start: Start, sample: Sequence[Source], trials: Trials) -> None:
        self._start = start
        self._trials = trials
        self._habits = habits_of(sample)

    def best(self) -> Settings:
        best = self._start.settings
        if self._habits.mixes_line_endings or best.line_ending != "auto":
            endings = self._with("line_ending", best, CHOICES["line_ending"])
            best = self._trials.best_of([best, *endings])
        best = self._trials.best_of([best, *self._indents(best)])
        modes = [best.line_breaks]
        if best.line_breaks != _KEEP:
            modes += [mode for mode in CHOICES["line_breaks"] if mode != _KEEP]
        # Each mode has its own width, or a narrow one would stand in for hints.
        rivals = [self._best_width(s) for s in self._with("line_breaks", best, modes)]
        return self._trials.best_of(rivals, _GOOD_GAIN)

    def _indents(self, settings: Settings) -> list[Settings]:
        found = []
        for step in self._habits.common_steps():
            style = "tab" if step == "\t" else "space"
            [styled] = self._with("indent_style", settings, [style])
            width = settings.indent_width if step == "\t" else len(step)
            found += self._with("indent_width", styled, [width])
        return found

    def _best_width(self, settings: Settings) -> Settings:
        """The width of a tab decides what fits, and so the two are chosen together."""
        tabs = _TAB_WIDTHS if settings.indent_style == "tab" else ()
        candidates = [
            candidate
            for each in (settings, *self._with("indent_width", settings, tabs))
            for candidate in self._with("line_width", each, self._widths(each))
        ]
        return self._trials.best_of(candidates, _LARGE_GAIN)

    def _widths(self, settings: Settings) -> list[int]:
        """Those worth a try. The first stands unless another gains much."""
        present, tab = settings.line_width or 0, settings.indent_width or 1
        kept = [w for w in _WIDTHS if self._habits.share_past(w, tab) < _MANY_LINES]
        if self._start.has_own_width or present in kept:
            return [present, *kept]
        return kept or [max(_WIDTHS)]

    def _with(
        self, name: str, settings: Settings, values: Iterable[Any]
    ) -> list[Settings]:
        if name in self._start.fixed:
            return [settings]
        return [settings._replace(**{name: v}) for v in values if is_valid(name, v)]
