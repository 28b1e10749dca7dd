"""Runs a function on a thread with a large stack, as if it were a plain call."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class RoomyThread(threading.Thread, Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__(daemon=True)
        self._work = work
        self._results: list[T] = []
        self._errors: list[BaseException] = []
        self._is_cancelled = False
        # A `join` that Ctrl-C has cut short takes the thread for ended, before 3.13.
        self._has_ended = threading.Event()

    def run(self) -> None:
        try:
            if not self._is_cancelled:
                self._results.append(self._work())
        except BaseException as error:
            self._errors.append(error.with_traceback(None))
        finally:
            self._has_ended.set()

    def result(self, stack_bytes: int) -> T:
        """Start, and wait. Even after Ctrl-C, the work has ended when this does."""
        usual = threading.stack_size(stack_bytes)
        try:
            try:
                self.start()
            except RuntimeError:
                raise MemoryError("no room for a larger stack") from None
            finally:
                threading.stack_size(usual)
            self._has_ended.wait()
        except BaseException:
            self._cancel()
            raise
        self.join()
        if self._errors:
            raise self._errors[0]
        return self._results[0]

    def _cancel(self) -> None:
        """Ctrl-C reaches only the main thread, so pass it on."""
        import ctypes

        self._is_cancelled = True
        if self.ident is not None and self.is_alive():
            # Of all exceptions, only this one ends a thread without a traceback.
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(self.ident), ctypes.py_object(SystemExit)
            )
            self.join()
