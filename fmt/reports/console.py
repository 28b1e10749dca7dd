"""Standard output and error: always UTF-8, and calm when the reader has gone."""

from __future__ import annotations

import errno
import os
import sys
from contextlib import suppress
from typing import TextIO

from fmt.reports.escaping import as_utf8, printable

BOLD, RED, GREEN, YELLOW, CYAN = "1", "31", "32", "33", "36"
_READER_LEFT = (errno.EPIPE, errno.EINVAL if os.name == "nt" else errno.ESHUTDOWN)


class Console:
    def __init__(self) -> None:
        self.out_is_terminal = _is_terminal(sys.stdout)
        self.err_is_terminal = _is_terminal(sys.stderr)
        self.out_in_color = self.err_in_color = False
        self.is_closed = False
        self.failed = False
        self._status_width = 0

    def choose_color(self, when: str) -> None:
        is_dumb = os.environ.get("TERM") == "dumb"
        auto = when == "auto" and not os.environ.get("NO_COLOR") and not is_dumb
        self.out_in_color = when == "always" or (auto and self.out_is_terminal)
        self.err_in_color = when == "always" or (auto and self.err_is_terminal)

    def out(self, content: str | bytes) -> None:
        if self.is_closed:
            return
        if self.out_is_terminal:
            self.show_status("")
        if error := _write(sys.stdout, content):
            self.is_closed = True
            if error.errno not in _READER_LEFT:
                self.failed = True
                self.complain(f"cannot write to standard output: {error.strerror}")

    def say(self, line: str) -> None:
        self.show_status("")
        _write(sys.stderr, line + "\n")

    def complain(self, problem: str) -> None:
        """An error that belongs to no file."""
        label = paint("error:", RED, self.err_in_color)
        self.say(f"fmt: {label} {printable(as_utf8(problem))}")

    def show_status(self, text: str) -> None:
        """A line on stderr that the next output replaces."""
        if text or self._status_width:
            _write(sys.stderr, f"\r{text:<{self._status_width}}\r")
            self._status_width = len(text)


def paint(text: str, color: str, enabled: bool) -> str:
    return f"\x1b[{color}m{text}\x1b[0m" if enabled else text


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _write(stream: TextIO | None, content: str | bytes) -> OSError | None:
    if stream is None:
        return OSError(errno.EBADF, "it is closed")
    if isinstance(content, str):
        content = content.encode("utf-8", "backslashreplace")
    try:
        rest = memoryview(content)
        while rest:  # An unbuffered stream may take only a part.
            rest = rest[stream.buffer.write(rest) or 0 :]
        stream.buffer.flush()
    except OSError as error:
        # Python flushes once more on exit, and would then print the error itself.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        return error
    return None
