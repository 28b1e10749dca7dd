"""The work on one file. It writes nothing, so it may be killed at any moment."""

from typing import NamedTuple

from cst.errors import ParseError
from cst.text.lines import count_line_ends, shared_length
from fmt import InternalError
from fmt.api import format_source
from fmt.encoding import NotSourceError, decode, encode
from fmt.files.discovery import MARKDOWN, Source
from fmt.files.reading import read_file
from fmt.line_endings import only_endings_differ
from fmt.paths import name_in, real
from fmt.reports.outcome import (
    BLOCK_SKIPPED,
    DETAIL,
    ERROR,
    REASON,
    TURNED_OFF,
    UNPARSED,
    WARNING,
    Message,
    Outcome,
    failure,
)
from fmt.results import BlockSkipped, Formatted, Notice, TurnedOff, Unparsed

_DETAILS: dict[type[Notice], str] = {
    TurnedOff: TURNED_OFF,
    Unparsed: UNPARSED,
    BlockSkipped: BLOCK_SKIPPED,
}


class FileJob(NamedTuple):
    """What a run wants of every file, besides the verdict.

    patch_folder: the real folder from which a diff counts its paths.
    """

    wants_content: bool = False
    wants_diff: bool = False
    readable_diff: bool = False
    patch_folder: str = ""
    fingerprint: bytes | None = None

    def on_file(self, source: Source) -> Outcome:
        try:
            data = read_file(source.path)
        except (OSError, NotSourceError) as error:
            return failure_from(error)
        return self.on_bytes(source, data)

    def on_bytes(self, source: Source, data: bytes) -> Outcome:
        try:
            outcome = self._format(source, data)
        except (ParseError, NotSourceError) as error:
            outcome = failure_from(error)
        except Exception as error:
            return failure_from(error)
        if self.fingerprint is None:
            return outcome

        from fmt.command.cache import key_for

        # These bytes may be newer than those for which the cache was asked.
        return outcome._replace(cache_key=key_for(self.fingerprint, source, data))

    def _format(self, source: Source, data: bytes) -> Outcome:
        old, encoding = decode(data)
        formatted = _formatted(source, old)
        new, messages = formatted.text, _messages(formatted)
        if new == old:
            return Outcome(messages)
        if messages and self.wants_content:
            messages = _with_places_after(messages, old, new)
        if reason := only_endings_differ(old, new):
            messages += (Message(REASON, reason),)
        outcome = Outcome(messages, _first_difference(old, new))
        if self.wants_content:
            return outcome._replace(old=data, new=encode(new, encoding))
        if self.wants_diff:
            from fmt.reports.diff import unified_diff

            sides = data, encode(new, encoding)
            if self.readable_diff and encoding != "utf-8":
                sides = old.encode(errors="replace"), new.encode(errors="replace")
            name = name_in(self.patch_folder, real(source.path))
            return outcome._replace(diff=unified_diff(name, *sides))
        return outcome


def failure_from(error: Exception) -> Outcome:
    """Any exception, in a user's words."""
    if isinstance(error, ParseError):
        place = error.line, error.column, error.source_line
        return Outcome((Message(ERROR, error.message, *place),))
    if isinstance(error, InternalError):
        return failure(error.message, error.line, error.column)
    if isinstance(error, NotSourceError):
        return failure(str(error))
    if isinstance(error, MemoryError):
        return failure("out of memory")
    if isinstance(error, OSError) and error.strerror:
        return failure(f"cannot read it: {error.strerror}")
    return failure(bug_report(error))


def bug_report(error: Exception) -> str:
    from traceback import extract_tb

    frames = extract_tb(error.__traceback__)
    place = f" in {frames[-1].name}" if frames else ""
    return (
        f"internal error: {type(error).__name__}{place}: {str(error)[:200]}."
        " Please report this as a bug in fmt, with the input"
    )


def _formatted(source: Source, text: str) -> Formatted:
    settings, lines, spares = source.settings, source.lines, source.spares_misleading
    if source.language == MARKDOWN:
        from fmt.markdown import format_markdown

        return format_markdown(text, settings, lines, spares_misleading=spares)
    language = source.language
    return format_source(
        text, language, settings[language], lines, spares_misleading=spares
    )


def _messages(formatted: Formatted) -> tuple[Message, ...]:
    notices = [(notice, WARNING) for notice in formatted.warnings]
    notices += [(n, _DETAILS.get(type(n), DETAIL)) for n in formatted.left_alone]
    return tuple(
        Message(severity, notice.message, notice.line, notice.column)
        for notice, severity in sorted(notices)
    )


def _with_places_after(
    messages: tuple[Message, ...], old: str, new: str
) -> tuple[Message, ...]:
    from fmt.counterparts import Landmarks

    before, after = Landmarks(old), Landmarks(new)
    return tuple(
        m._replace(place_after=before.counterpart((m.line, m.column), after))
        for m in messages
    )


def _first_difference(old: str, new: str) -> int:
    """A line of `old`, from 1. Lines are split only where editors split them."""
    offset = min(shared_length(old, new), len(old) - 1)
    start = old[: max(0, offset)]
    # A CR that `new` ends a line with, or goes on from, belongs to the line before.
    if start.endswith("\r") and "\n" in (old[offset], new[offset : offset + 1]):
        start = start[:-1]
    return 1 + count_line_ends(start)
