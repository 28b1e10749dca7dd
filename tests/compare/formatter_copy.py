"""A copy of the formatter as it is in a commit or in the working tree."""

import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZipFile

PACKAGES = ["cst", "rules", "fmt"]
WORKER = Path(__file__).with_name("worker.py")


class Request(NamedTuple):
    """The arguments of one call of `format_text`."""

    text: str
    language: str
    settings: dict


class Result(NamedTuple):
    text: str | None = None
    error: str | None = None


class Revision:
    """A folder that holds the formatter's packages, and the results that they gave."""

    def __init__(self, folder, processes):
        self.folder = folder
        self.processes = processes
        (folder / "results").mkdir(exist_ok=True)

    def results(self, requests):
        """One for each request. Only those that are not stored yet are computed."""
        paths = [self.folder / "results" / _digest(request) for request in requests]
        missing = [
            (str(path), *request)
            for path, request in zip(paths, requests, strict=True)
            if not path.exists()
        ]
        shares = [missing[n :: self.processes] for n in range(self.processes)]
        with ThreadPoolExecutor(self.processes) as pool:
            list(pool.map(self._run_worker, filter(None, shares)))
        return [Result(**json.loads(path.read_text())) for path in paths]

    def _run_worker(self, share):
        subprocess.run(
            [sys.executable, "-P", WORKER],
            input=json.dumps(share).encode(),
            env={**os.environ, "PYTHONPATH": str(self.folder)},
            check=True,
        )


def copy_of_commit(repository, name, cache):
    """Its folder in `cache`, which commits with the same packages share."""
    trees = _git(repository, "ls-tree", name, *PACKAGES)
    folder = cache / _digest(trees.decode())
    if not folder.exists():
        cache.mkdir(parents=True, exist_ok=True)
        archive = _git(repository, "archive", "--format=zip", name, *PACKAGES)
        with TemporaryDirectory(dir=cache) as scratch:
            ZipFile(BytesIO(archive)).extractall(Path(scratch, "copy"))
            with suppress(OSError):  # Another comparison got there first.
                Path(scratch, "copy").rename(folder)
    return folder


def copy_of_working_tree(repository, folder):
    """With a copy, you can go on editing while a comparison runs."""
    for package in PACKAGES:
        shutil.copytree(repository / package, folder / package)
    return folder


def _git(repository, *arguments):
    done = subprocess.run(["git", "-C", repository, *arguments], capture_output=True)
    if done.returncode:
        raise ValueError(done.stderr.decode().strip())
    return done.stdout


def _digest(value):
    return sha256(json.dumps(value).encode()).hexdigest()[:32]
