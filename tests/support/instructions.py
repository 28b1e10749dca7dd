"""Counts the machine instructions of calls, with valgrind.

Unlike time, the count does not depend on the machine's load. Unlike a count of calls,
it includes what a regular expression reads.
"""

import gc
import os
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from cst import ParseError


def outcome_of(function, *arguments):
    """For a call whose input may be refused."""
    try:
        return function(*arguments)
    except ParseError as error:
        return error


def instructions_of(calls):
    """One count for each call, which is a `partial` that `pickle` can carry."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "counts")
        subprocess.run(
            ["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={log}"]
            # Nothing else calls `getppid`, so it can mark the end of each count.
            + ["--dump-before=getppid", "--combine-dumps=yes", "--dump-line=no"]
            + [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps(calls),
            env={**os.environ, "PYTHONHASHSEED": "0", "PYTHONPATH": _search_path()},
            check=True,
        )
        _, *counts, _ = map(int, re.findall(r"(?m)^summary: (\d+)", log.read_text()))
    assert len(counts) == len(calls)
    return counts


def _search_path():
    """The same as here, so that a compiled build is counted if it is under test."""
    return os.pathsep.join(sys.path)


if __name__ == "__main__":
    calls = pickle.load(sys.stdin.buffer)
    gc.disable()
    os.getppid()
    for call in calls:
        call()
        os.getppid()
