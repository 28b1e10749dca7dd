"""Measures the diff that settings would make in a sample of files."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from cst.errors import ParseError
from fmt.api import format_source, layouts
from fmt.command.batch import in_order
from fmt.encoding import encode
from fmt.errors import InternalError
from fmt.files.discovery import Source
from fmt.init.sample import text_of
from fmt.reports.diff import count_changed_lines
from fmt.settings import Settings


class Diff(NamedTuple):
    """In lines."""

    removed: int
    added: int

    @property
    def size(self) -> int:
        return self.removed + self.added


class Trials:
    """Lays out the sample once for any one set of settings."""

    def __init__(self, sample: Sequence[Source], jobs: int | None) -> None:
        self._sample = sample
        self._jobs = jobs
        self._diffs: dict[Settings, Diff] = {}

    def diffs(self, candidates: Sequence[Settings]) -> list[Diff]:
        if new := [c for c in dict.fromkeys(candidates) if c not in self._diffs]:
            # The pool takes a size for the amount of work.
            weighed = [s._replace(size=s.size * len(new)) for s in self._sample]
            results = in_order(partial(_diffs_in, new), weighed, self._jobs)
            by_file = [result for result in results if isinstance(result, list)]
            for index, settings in enumerate(new):
                self._diffs[settings] = _total(each[index] for each in by_file)
        return [self._diffs[settings] for settings in candidates]

    def best_of(self, candidates: Sequence[Settings], gain: float = 0) -> Settings:
        """The first, unless another spares more than the share `gain` of its diff."""
        first = candidates[0]
        if len(set(candidates)) == 1:
            return first
        sizes = [diff.size for diff in self.diffs(candidates)]
        least = min(sizes)
        return (
            candidates[sizes.index(least)] if least < (1 - gain) * sizes[0] else first
        )


def _total(diffs: Iterable[Diff]) -> Diff:
    return Diff(*map(sum, zip(Diff(0, 0), *diffs, strict=True)))


def _diffs_in(candidates: Sequence[Settings], source: Source) -> list[Diff]:
    text, language = text_of(source), source.language
    try:
        if "fmt:" in text:
            outputs = [
                format_source(text, language, c, warns=False).text for c in candidates
            ]
        else:
            outputs = layouts(text, language, candidates)
    except (ParseError, InternalError):  # As for a file that was edited meanwhile.
        return [Diff(0, 0)] * len(candidates)
    return [Diff(*count_changed_lines(encode(text), encode(new))) for new in outputs]
