"""The line that ends a run. It also counts what "already formatted" does not cover."""

from collections import Counter
from collections.abc import Iterable

from fmt.reports.outcome import BLOCK_SKIPPED, TURNED_OFF, UNPARSED, Outcome


class Summary:
    def __init__(self) -> None:
        # By "file" and "folder".
        self._skipped: Counter[str] = Counter()
        self._files_turned_off = 0
        self._unparsed_blocks = self._skipped_blocks = 0

    @property
    def has_skipped(self) -> bool:
        return bool(self._skipped)

    def count_skipped(self, noun: str) -> None:
        self._skipped[noun] += 1

    def count_parts_left_alone(self, outcome: Outcome) -> None:
        severities = [message.severity for message in outcome.messages]
        self._files_turned_off += TURNED_OFF in severities
        self._unparsed_blocks += severities.count(UNPARSED)
        self._skipped_blocks += severities.count(BLOCK_SKIPPED)

    def line(self, verdicts: Iterable[tuple[int, str]]) -> str:
        """`verdicts` has how many files got each, and its name."""
        parts: list[str] = []
        for count, name in verdicts:
            if count:
                files = f"{count:,}" if parts else counted(count, "file")
                parts.append(f"{files} {name}")
        clauses = [", ".join(parts) or "fmt: warning: found no files to format"]
        if skipped := [counted(n, noun) for noun, n in sorted(self._skipped.items())]:
            clauses.append(f"{' and '.join(skipped)} skipped")
        if count := self._files_turned_off:
            verb = "holds" if count == 1 else "hold"
            clauses.append(f"{counted(count, 'file')} {verb} 'fmt: off'")
        if count := self._unparsed_blocks:
            clauses.append(f"{counted(count, 'Markdown block')} did not parse")
        if count := self._skipped_blocks:
            clauses.append(f"{counted(count, 'Markdown block')} left alone")
        return "; ".join(clauses)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
