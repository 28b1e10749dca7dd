"""Looks for one language's best settings, a setting at a time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from fmt.files.discovery import Source
from fmt.init.sample import Habits, habits_of, line_count, shuffled, text_of
from fmt.init.trials import Trials
from fmt.settings import CHOICES, Settings, is_valid

_WIDTHS = (60, 80, 100, 120, 160, 200)
_TAB_WIDTHS = (4, 8)
# A width between the tens is a habit, not chance, if it spares this share of changes.
_CLEAR_GAIN = 0.05
# With a larger share of lines changing, no tool has laid the files out to an odd width.
_NEARLY_FORMATTED = 0.15
# Among fewer files, two large ones with odd habits can outvote a whole project.
_LEAST_VOTERS = 16


class Fit(NamedTuple):
    """`changes` is by the value of `line-breaks`, and an estimate unless `is_exact`."""

    settings: Settings
    lines: int
    changes: dict[str, int]
    tried: int
    unparsed: list[Source]
    is_exact: bool


class Search:
    """default: the language's own settings, which win every tie.
    fixed: those that the user has chosen, by name.
    """

    def __init__(
        self, default: Settings, fixed: Mapping[str, Any], jobs: int | None
    ) -> None:
        self._default = default._replace(**fixed)
        self._fixed = fixed
        self._jobs = jobs

    def fit(self, sources: Sequence[Source], folder: str, budget: int) -> Fit:
        """Tries at most `budget` bytes of the files, unless each is larger."""
        order = shuffled(sources, folder, largest=budget // _LEAST_VOTERS)
        trials = Trials(order, budget, self._default, self._jobs)
        best = self._best(trials, habits_of(trials.sample))
        unparsed = {source.path for source in trials.unparsed}
        lines = sum(line_count(text_of(s)) for s in sources if s.path not in unparsed)
        modes = {m: best._replace(line_breaks=m) for m in CHOICES["line_breaks"]}
        changes = {
            mode: round(trials.changes(settings) * lines / max(trials.lines, 1))
            for mode, settings in modes.items()
        }
        is_exact = len(trials.sample) + len(unparsed) == len(sources)
        return Fit(best, lines, changes, len(trials.sample), trials.unparsed, is_exact)

    def _best(self, trials: Trials, habits: Habits) -> Settings:
        best = self._default
        if habits.mixes_line_endings:
            endings = [{"line_ending": each} for each in CHOICES["line_ending"]]
            best = trials.best_of(self._variants(best, endings))
        indents = self._indents(habits)
        best = trials.best_of(self._variants(best, indents))
        best = self._best_width(trials, best)
        # With tabs, the width of one decides what fits, and so the two go together.
        if best.indent_style == "tab":
            again = trials.best_of(self._variants(best, indents))
            best = self._best_width(trials, again)
        return best

    def _indents(self, habits: Habits) -> list[dict[str, Any]]:
        indents: list[tuple[str, int | None]] = []
        for step in habits.common_steps():
            if step == "\t":
                indents += [
                    ("tab", n) for n in (self._default.indent_width, *_TAB_WIDTHS)
                ]
            else:
                indents.append(("space", len(step)))
        return [{"indent_style": style, "indent_width": n} for style, n in indents]

    def _best_width(self, trials: Trials, best: Settings) -> Settings:
        def among(*widths: int) -> Settings:
            return trials.best_of(
                self._variants(best, [{"line_width": w} for w in widths])
            )

        def within(step: int) -> Settings:
            width = best.line_width or 0
            return among(width - step, width + step)

        usual = self._default.line_width or 0
        best = among(*sorted(_WIDTHS, key=lambda width: abs(width - usual)))
        best = within(20)
        best = within(10)
        if trials.changes(best) < _NEARLY_FORMATTED * trials.lines:
            for step in 5, 2, 1, 1:
                odd = within(step)
                if trials.changes(odd) < (1 - _CLEAR_GAIN) * trials.changes(best):
                    best = odd
        return best

    def _variants(
        self, settings: Settings, changes: Sequence[dict[str, Any]]
    ) -> list[Settings]:
        """`settings` itself comes first, so that it wins a tie."""
        valid = [c for c in changes if all(is_valid(*item) for item in c.items())]
        return [settings, *(settings._replace(**{**c, **self._fixed}) for c in valid)]
