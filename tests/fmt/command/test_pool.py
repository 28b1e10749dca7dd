"""Several processes."""

import errno
import os
import signal

import pytest

from fmt.command import pool
from tests.fmt.command.support import (
    BROKEN,
    TIDY,
    UNTIDY,
    finish,
    start,
    write,
    write_many,
)
from tests.support.platforms import KILLED

forks = pytest.mark.skipif(
    pool._PROCESSES.get_start_method() != "fork", reason="workers do not inherit mocks"
)


@pytest.fixture
def formatting_processes(before_formatting):
    notes = write("../processes", "")

    def note(_):
        with notes.open("a") as file:
            print(os.getpid(), file=file)

    before_formatting(note)
    return lambda: set(map(int, notes.read_text().split()))


def test_the_output_is_that_of_one_process(run):
    write_many()
    write("f05.dfy", BROKEN)
    write("z.dfy", b"// " + b"x" * 300_000 + b"\n" + UNTIDY)
    alone = run("--diff", "--no-cache", "--jobs=1")
    assert alone.err.endswith("12 files would be reformatted, 1 failed\n")
    assert run("--diff", "--no-cache", "--jobs=3") == alone


@forks
def test_a_large_run_has_workers(run, formatting_processes):
    write_many()
    run("--jobs=2", ".")
    assert len(formatting_processes() - {os.getpid()}) == 2


def test_a_small_run_has_none(run, formatting_processes):
    write("a.dfy"), write("b.dfy")
    run("--jobs=2", ".")
    assert formatting_processes() == {os.getpid()}


@forks
def test_a_dead_worker_is_an_error_for_its_file_alone(run, before_formatting):
    tester = os.getpid()

    def die(text):
        if "fatal" in text and os.getpid() != tester:
            os.kill(os.getpid(), signal.SIGKILL)

    before_formatting(die)
    paths = write_many(40)
    write(paths.pop(7), b"// fatal\n" + UNTIDY)
    result = run("--jobs=2", ".")
    assert result.status == 2
    assert result.err.startswith("f07.dfy: error: the process that was formatting")
    assert result.err.endswith("39 files reformatted, 1 failed\n")
    assert all(path.read_bytes().endswith(TIDY) for path in paths)


@forks
def test_without_processes_the_work_is_still_done(run, monkeypatch):
    def fork():
        raise OSError(errno.EAGAIN, "no more processes")

    monkeypatch.setattr(os, "fork", fork)
    write_many()
    assert run("--jobs=2", ".") == (0, b"", "12 files reformatted\n")


def test_workers_end_with_their_parent():
    # Not before the last file: Python's own start-up code prints a traceback in a
    # spawned worker whose parent dies before it is running.
    count = len(write_many())
    prelude = f"""if True:
        from fmt.files import writing
        left = iter(range({count} - 1, -1, -1))
        writing.rewrite = lambda *_: next(left) or os.kill(os.getpid(), 9)
    """
    # This returns only once every worker has let go of the pipes.
    assert finish(start("--jobs=2", ".", prelude=prelude)) == (KILLED, b"", b"")


@pytest.mark.slow
def test_spawned_workers_as_on_windows_and_macos():
    write_many()
    prelude = """if True:
        import multiprocessing
        from fmt.command import pool
        pool._PROCESSES = multiprocessing.get_context("spawn")
    """
    result = finish(start("--jobs=2", ".", prelude=prelude))
    assert result == (0, b"", b"12 files reformatted\n")
