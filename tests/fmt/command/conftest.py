import io
import os
import sys
from typing import NamedTuple

import pytest

from fmt.__main__ import main
from fmt.command import job


class Result(NamedTuple):
    status: int
    stdout: bytes
    err: str

    @property
    def out(self):
        return self.stdout.decode()

    @property
    def lines(self):
        return self.out.splitlines()


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    """Gives each test an empty project and cache, and none of the user's settings."""
    project = tmp_path / "project"
    project.mkdir()
    monkeypatch.chdir(project)
    for name in list(os.environ):
        if name.startswith(("GIT", "CI_", "NO_COLOR", "TERM")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.setenv("FMT_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def run(capsysbinary, monkeypatch):
    """The command, in this process."""

    def run(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main([str(word) for word in words])
        out, err = capsysbinary.readouterr()
        return Result(status, out, err.decode())

    return run


@pytest.fixture
def before_formatting(monkeypatch):
    """Has a function called with each text, just before that is formatted."""

    def install(hook):
        real = job.format_source

        def format_source(text, *rest):
            hook(text)
            return real(text, *rest)

        monkeypatch.setattr(job, "format_source", format_source)

    return install
