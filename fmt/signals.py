"""Lets a request to stop unwind the stack, but never in the middle of a write."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager

STOPPING = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP")
    if hasattr(signal, name)
]


class Stopped(BaseException):
    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.exit_status = 128 + number


@contextmanager
def as_exceptions() -> Iterator[None]:
    """The first signal raises `Stopped`. Later ones leave the tidying up in peace."""
    received: list[int] = []

    def stop(number: int) -> None:
        if not received:
            received.append(number)
            raise Stopped(number)

    with _handled_by(stop):
        yield


@contextmanager
def postponed() -> Iterator[None]:
    received: list[int] = []
    try:
        with _handled_by(received.append):
            yield
    finally:
        if received:
            signal.raise_signal(received[0])


@contextmanager
def _handled_by(handle: Callable[[int], None]) -> Iterator[None]:
    # What the caller had us ignore, as `nohup` does, stays ignored.
    previous = {
        number: signal.signal(number, lambda number, _frame: handle(number))
        for number in STOPPING
        if signal.getsignal(number) not in (signal.SIG_IGN, None)
    }
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
