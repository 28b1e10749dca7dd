"""The compilers as judges of many files: `python -m tests.judges --help`."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from tests.corpus import files_among, print_row
from tests.judges.compilers import JUDGES
from tests.judges.trial import corpus_of, try_files

BATCH = 100


def try_batch(name, paths):
    return try_files(JUDGES[name], paths)


def report(pool, name, arguments):
    judge = JUDGES[name]
    named = arguments.paths
    paths = files_among(named, judge.language) if named else corpus_of(judge)
    paths = paths[:: arguments.every]
    batches = [paths[start : start + BATCH] for start in range(0, len(paths), BATCH)]
    results = list(pool.map(partial(try_batch, name), batches))
    judged = sum(count for count, _ in results)
    faults = [fault for _, found in results for fault in found]
    for fault in faults:
        print(fault, file=sys.stderr)
    print_row([f"{name:<12}", len(paths), judged, len(faults)])
    return judged > 0 and not faults


def main():
    parser = argparse.ArgumentParser(
        description="Check that a compiler reads the same before and after formatting,"
        " at the default width and at 40, in each mode of line-breaks."
    )
    parser.add_argument("paths", nargs="*", type=Path, help="instead of the corpus")
    parser.add_argument("--judge", choices=JUDGES, action="append")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="a sample")
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    if arguments.paths and not arguments.judge:
        parser.error("paths need --judge")
    print_row([" " * 12, "files", "it reads", "faults"])
    try:
        with ProcessPoolExecutor(arguments.jobs) as pool:
            passed = [report(pool, n, arguments) for n in arguments.judge or JUDGES]
    except (pytest.skip.Exception, pytest.fail.Exception) as missing:
        return str(missing)
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
