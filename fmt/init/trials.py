"""Counts the lines that settings would change in a sample of files."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from cst.errors import ParseError
from fmt.api import format_source, layouts
from fmt.command.batch import in_order
from fmt.encoding import encode
from fmt.errors import InternalError
from fmt.files.discovery import Source
from fmt.init.sample import line_count, text_of
from fmt.reports.diff import count_changed_lines
from fmt.settings import Settings


class Trials:
    """Takes files from the front of `sources` until it has `budget` bytes that parse.

    lines: how many the sample has.
    unparsed: the files that were taken, and are not in the sample.
    """

    def __init__(
        self, sources: Sequence[Source], budget: int, first: Settings, jobs: int | None
    ) -> None:
        self.sample: list[Source] = []
        self.unparsed: list[Source] = []
        self._jobs = jobs
        self._changes = {first: 0}
        rest = list(sources)
        while batch := self._next_batch(rest, budget):
            del rest[: len(batch)]
            for source, counts in zip(batch, self._run(batch, [first]), strict=True):
                (self.sample if counts else self.unparsed).append(source)
                self._changes[first] += sum(counts)
        self.lines = sum(line_count(text_of(source)) for source in self.sample)

    def changes(self, settings: Settings) -> int:
        self._try([settings])
        return self._changes[settings]

    def best_of(self, candidates: Sequence[Settings]) -> Settings:
        """The first of those that change the fewest lines."""
        if self.changes(candidates[0]):
            self._try(candidates)
            return min(candidates, key=self.changes)
        return candidates[0]

    def _next_batch(self, rest: Sequence[Source], budget: int) -> list[Source]:
        room = budget - sum(source.size for source in self.sample)
        batch: list[Source] = []
        for source in rest:
            if source.size > room and (batch or self.sample):
                break
            batch.append(source)
            room -= source.size
        return batch

    def _try(self, candidates: Sequence[Settings]) -> None:
        if new := [c for c in dict.fromkeys(candidates) if c not in self._changes]:
            counts = [each for each in self._run(self.sample, new) if each]
            for index, settings in enumerate(new):
                self._changes[settings] = sum(each[index] for each in counts)

    def _run(
        self, sources: Sequence[Source], candidates: Sequence[Settings]
    ) -> list[list[int]]:
        # The pool takes a size for the amount of work.
        weighed = [s._replace(size=s.size * len(candidates)) for s in sources]
        results = in_order(partial(_changes_in, candidates), weighed, self._jobs)
        return [result if isinstance(result, list) else [] for result in results]


def _changes_in(candidates: Sequence[Settings], source: Source) -> list[int]:
    """A count for each candidate, or none at all if the file cannot be formatted."""
    text, language = text_of(source), source.language
    try:
        if "fmt:" in text:
            outputs = [format_source(text, language, c).text for c in candidates]
        else:
            outputs = layouts(text, language, candidates)
    except (ParseError, InternalError):
        return []
    return [count_changed_lines(encode(text), encode(output)) for output in outputs]
