import io
import os
import shlex
import subprocess
import sys
from typing import NamedTuple

import pytest

from fmt.__main__ import main
from fmt.command import job
from tests.fmt.command.support import git, write
from tests.support.files import ROOT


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
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    for role in "AUTHOR", "COMMITTER":
        monkeypatch.setenv(f"GIT_{role}_NAME", "test")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "test@example.invalid")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.setenv("FMT_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def run(capsysbinary, monkeypatch):
    """The command, in this process, or else the one that `FMT_COMMAND` spells."""

    def run_other(*words, stdin=b""):
        command = [*shlex.split(os.environ["FMT_COMMAND"]), *words]
        done = subprocess.run(command, input=stdin, capture_output=True)
        return Result(done.returncode, done.stdout, done.stderr.decode())

    def run(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main([str(word) for word in words])
        out, err = capsysbinary.readouterr()
        return Result(status, out, err.decode())

    return run_other if "FMT_COMMAND" in os.environ else run


@pytest.fixture
def before_formatting(monkeypatch):
    """Has a function called with each text, just before that is formatted."""

    def install(hook):
        real = job.format_source

        def format_source(text, *rest, **options):
            hook(text)
            return real(text, *rest, **options)

        monkeypatch.setattr(job, "format_source", format_source)

    return install


@pytest.fixture
def repository():
    """Makes the project a repository, on the branch `main`, with no commit yet."""
    git("init", "--initial-branch", "main")


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Puts this checkout on the path as `cstfmt`, for git and for shells."""
    words = shlex.join(["env", f"PYTHONPATH={ROOT}", sys.executable, "-m", "fmt"])
    script = write(tmp_path / "bin" / "cstfmt", f'#!/bin/sh\nexec {words} "$@"\n')
    script.chmod(0o755)
    monkeypatch.setenv("PATH", str(script.parent), prepend=os.pathsep)
