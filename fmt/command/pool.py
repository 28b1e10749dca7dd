"""Worker processes whose death costs one file, and whose results come in order.

The standard pools either hang or give up on all their work when a worker dies.
"""

from __future__ import annotations

import gc
import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from fmt import signals
from fmt.files.discovery import Source
from fmt.reports.outcome import Outcome, failure

Result = TypeVar("Result")
Work = Callable[[Source], Any]
Batch = list[int]

# Large enough for messages to cost little, small enough for workers to end together.
_BATCH_BYTES = 64_000
_BATCH_FILES = 50
_BATCHES_PER_WORKER = 8

# Forking saves each worker its imports, but only on Linux is it safe.
_PROCESSES: Any = multiprocessing.get_context(
    "fork" if sys.platform == "linux" else "spawn"
)


def in_parallel(
    work: Callable[[Source], Result], sources: Sequence[Source], jobs: int
) -> Generator[Result | Outcome, None, None]:
    pool = _Pool(work, sources, jobs)
    try:
        for index in range(len(sources)):
            while index not in pool.done:
                pool.advance()
            yield pool.done.pop(index)
    finally:
        pool.close()


class _Worker:
    def __init__(self, work: Work, sources: Sequence[Source], others: list[Connection]):
        self.pipe, far_end = _PROCESSES.Pipe()
        self.batches: deque[Batch] = deque()
        arguments = work, sources, far_end, [self.pipe, *others]
        self._process = _PROCESSES.Process(target=_serve, args=arguments, daemon=True)
        with far_end:
            self._process.start()

    def give(self, batch: Batch) -> None:
        self.batches.append(batch)
        with suppress(OSError):  # Its death is noticed on reading.
            self.pipe.send(batch)

    def end(self) -> int:
        self._process.kill()
        self._process.join()
        self.pipe.close()
        return int(self._process.exitcode)


class _Pool:
    def __init__(self, work: Work, sources: Sequence[Source], jobs: int) -> None:
        self.done: dict[int, Any] = {}
        self._work = work
        self._sources = sources
        self._jobs = jobs
        self._waiting = deque(_batches(sources, jobs))
        self._workers: dict[Any, _Worker] = {}

    def advance(self) -> None:
        self._hand_out()
        if not self._workers:
            for index in self._waiting.popleft():
                self.done[index] = self._work(self._sources[index])
            return
        for pipe in wait(list(self._workers)):
            self._collect(self._workers[pipe])
        self._hand_out()

    def close(self) -> None:
        with signals.postponed():
            for worker in self._workers.values():
                worker.end()

    def _hand_out(self) -> None:
        for worker in self._workers.values():
            if self._waiting and not worker.batches:
                worker.give(self._waiting.popleft())
        while self._waiting and len(self._workers) < self._jobs:
            self._start_worker()
        # A second batch keeps a worker busy while this process writes files.
        for worker in self._workers.values():
            if len(self._waiting) > 2 * self._jobs and len(worker.batches) == 1:
                worker.give(self._waiting.popleft())

    def _start_worker(self) -> None:
        with signals.postponed():
            try:
                worker = _Worker(self._work, self._sources, list(self._workers))
            except OSError:  # The system allows no more processes.
                self._jobs = len(self._workers)
                return
            self._workers[worker.pipe] = worker
        worker.give(self._waiting.popleft())

    def _collect(self, worker: _Worker) -> None:
        try:
            outcomes = worker.pipe.recv()
        except (EOFError, OSError):
            self._bury(worker)
        else:
            self.done.update(zip(worker.batches.popleft(), outcomes, strict=True))

    def _bury(self, worker: _Worker) -> None:
        """The files that it was at are tried one by one, to find the one to blame."""
        del self._workers[worker.pipe]
        status = worker.end()
        current = worker.batches.popleft() if worker.batches else []
        self._waiting.extendleft(worker.batches)
        if len(current) == 1:
            cause = f"signal {-status}" if status < 0 else f"status {status}"
            self.done[current[0]] = failure(
                f"the process that was formatting this file died ({cause});"
                " unless it ran out of memory, please report this as a bug in fmt"
            )
        else:
            self._waiting.extendleft([index] for index in reversed(current))


def _batches(sources: Sequence[Source], jobs: int) -> list[Batch]:
    """In order, but for the files so large that the run would end waiting for them."""
    share = sum(source.size for source in sources) // (jobs * _BATCHES_PER_WORKER)
    limit = min(share, _BATCH_BYTES)
    large: list[Batch] = []
    batches: list[Batch] = []
    size = 0
    for index, source in enumerate(sources):
        if source.size > min(share, 4 * _BATCH_BYTES):
            large.append([index])
            continue
        if not batches or size >= limit or len(batches[-1]) == _BATCH_FILES:
            batches.append([])
            size = 0
        batches[-1].append(index)
        size += source.size
    return sorted(large, key=lambda batch: -sources[batch[0]].size) + batches


def _serve(
    work: Work, sources: Sequence[Source], pipe: Connection, inherited: list[Connection]
) -> None:
    # A terminal signals the whole group, and it is for the parent to answer.
    for number in signals.STOPPING:
        signal.signal(number, signal.SIG_IGN)
    # With these closed, the parent's death is the end of `pipe`.
    for parent_end in inherited:
        parent_end.close()
    gc.freeze()
    with suppress(EOFError, OSError):
        while True:
            pipe.send([work(sources[index]) for index in pipe.recv()])
