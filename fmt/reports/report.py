"""Tells of each file as it is done, keeps count, and decides the exit status."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cst.text.width import display_width
from fmt.reports.console import CYAN, RED, YELLOW, Console, paint
from fmt.reports.escaping import printable, printable_path
from fmt.reports.outcome import (
    ERROR,
    REASON,
    WARNING,
    Message,
    Outcome,
)
from fmt.reports.summary import Summary

if TYPE_CHECKING:
    from fmt.reports.progress import Progress

CLEAN, CHANGED, FAILED = 0, 1, 2

# How much of a very long source line is shown on each side of the caret.
_CONTEXT = 100
_LABELS = {ERROR: ("error:", RED), WARNING: ("warning:", YELLOW)}


class Report:
    """`verbosity` is -1 for `--quiet` and 1 for `--verbose`."""

    def __init__(
        self,
        console: Console,
        *,
        writes: bool,
        diffs: bool,
        output_format: str,
        verbosity: int,
        fails_on_warnings: bool,
    ) -> None:
        self._console = console
        self._writes = writes
        self._diffs = diffs
        self._format = output_format
        self._verbosity = verbosity
        self._names = {
            CHANGED: "reformatted" if writes else "would be reformatted",
            CLEAN: "already formatted",
            FAILED: "failed",
        }
        self._least_verbosity = {
            ERROR: -1,
            WARNING: -1 if fails_on_warnings else 0,
            REASON: 1 if writes else 0,
        }
        self._counts = dict.fromkeys(self._names, 0)
        self._for_programs: list[tuple[str, Outcome]] = []
        self._progress: Progress | None = None
        self._summary = Summary()
        self._has_summary = False
        self._has_failed = self._has_warned = False
        self._fails_on_warnings = fails_on_warnings
        self.wants_readable_diff = (
            console.out_is_terminal or console.out_in_color or output_format != "text"
        )

    @property
    def status(self) -> int:
        if self._counts[FAILED] or self._has_failed:
            return FAILED
        if self._fails_on_warnings and self._has_warned:
            return CHANGED
        return CHANGED if self._counts[CHANGED] and not self._writes else CLEAN

    @property
    def is_moot(self) -> bool:
        """The reader has left, having been told of a change."""
        return self._console.is_closed

    def expect(self, files: int) -> None:
        """Begins a run over files, which has a progress bar and a summary."""
        self._has_summary = self._verbosity >= 0
        # A hook that names only excluded files must not stop the commit.
        if not (files or self._summary.has_skipped):
            self._has_warned = True
            self._has_summary |= self._fails_on_warnings
        if files > 1 and self._console.err_is_terminal and self._verbosity >= 0:
            from fmt.reports.progress import Progress

            self._progress = Progress(self._console, files)

    def note(self, text: str) -> None:
        if self._verbosity >= 0:
            self._console.say(f"fmt: note: {printable_path(text)}")

    def about_run(self, text: str, fails: bool) -> None:
        """An error or a warning that concerns no one file."""
        self._has_failed |= fails
        self._tell("fmt", Message(ERROR if fails else WARNING, text))

    def skipped(self, path: str, reason: str, counts_as: str = "") -> None:
        """`counts_as` is "file" or "folder" if the summary is to count it."""
        if counts_as:
            self._summary.count_skipped(counts_as)
        if self._verbosity > 0:
            self._console.say(f"{printable_path(path)}: skipped ({reason})")

    def add(self, path: str, outcome: Outcome) -> None:
        verdict = (
            FAILED if outcome.failed else CHANGED if outcome.first_change else CLEAN
        )
        if verdict == CHANGED and self._writes:
            moved = tuple(message.after_rewrite() for message in outcome.messages)
            outcome = outcome._replace(messages=moved)
        for message in outcome.messages:
            self._tell(path, message)
        self._counts[verdict] += 1
        self._summary.count_parts_left_alone(outcome)

        if self._format != "text":
            self._for_programs.append((path, outcome))
        elif verdict == CHANGED and not self._writes:
            self._console.out(self._change(path, outcome))
        if self._verbosity > 0:
            place = f":{outcome.first_change}" if verdict == CHANGED else ""
            state = self._names[verdict] + (" (cached)" if outcome.is_cached else "")
            self._console.say(f"{printable_path(path)}{place}: {state}")
        if self._progress:
            self._progress.advance()

    def finish(self) -> None:
        if self._format != "text":
            from fmt.reports.formats import render

            self._console.out(render(self._format, self._for_programs))
        if self._has_summary and not self._console.is_closed:
            verdicts = [(self._counts[v], name) for v, name in self._names.items()]
            self._console.say(self._summary.line(verdicts))
        self._console.show_status("")

    def _tell(self, path: str, message: Message) -> None:
        self._has_warned |= message.severity == WARNING
        if self._verbosity >= self._least_verbosity.get(message.severity, 1):
            self._console.say(self._describe(path, message))

    def _change(self, path: str, outcome: Outcome) -> str | bytes:
        if not self._diffs:
            return printable_path(path) + "\n"
        if not self.wants_readable_diff:
            return outcome.diff

        from fmt.reports.diff import readable

        return readable(outcome.diff, self._console.out_in_color)

    def _describe(self, path: str, message: Message) -> str:
        place = f":{message.line}:{message.column}" if message.line else ""
        word, color = _LABELS.get(message.severity, ("note:", CYAN))
        label = paint(word, color, self._console.err_in_color)
        heading = f"{printable_path(path)}{place}: {label} {printable(message.text)}"
        return heading + (_excerpt(message) if message.source_line.strip() else "")


def _excerpt(message: Message) -> str:
    """The source line and a caret. The gutter keeps the text from starting a line."""
    before = message.source_line[: message.column - 1]
    after = message.source_line[message.column - 1 :]
    if len(before) > _CONTEXT:
        before = "..." + before[-_CONTEXT:]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT] + "..."
    number = f"{message.line:>5}"
    line = printable(before + after).expandtabs(4)
    margin = " " * display_width(printable(before).expandtabs(4))
    return f"\n{number} | {line}\n{' ' * len(number)} | {margin}^"
