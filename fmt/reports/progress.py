"""A progress bar, which appears only once a run has turned out to be long."""

from __future__ import annotations

from time import monotonic

from fmt.reports.console import Console

DELAY_SECONDS = 0.5
_INTERVAL_SECONDS = 0.1
_WIDTH = 20


class Progress:
    def __init__(self, console: Console, total: int) -> None:
        self._console = console
        self._total = total
        self._done = 0
        self._due = monotonic() + DELAY_SECONDS

    def advance(self) -> None:
        self._done += 1
        if self._done < self._total and monotonic() >= self._due:
            self._due = monotonic() + _INTERVAL_SECONDS
            bar = "=" * (_WIDTH * self._done // self._total)
            count = f"{self._done:,}/{self._total:,} files"
            self._console.show_status(f"[{bar:<{_WIDTH}}] {count}")
