"""The hooks that `.pre-commit-hooks.yaml` offers."""

import re
import subprocess
import sys

import pytest

from cst.languages import EXTENSIONS
from tests.fmt.command.support import TIDY, UNTIDY, git, write
from tests.support.files import ROOT


def test_the_hooks_take_every_extension():
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")
    [pattern] = set(re.findall(r"files: (.*)", hooks))
    for extension in sum(EXTENSIONS.values(), ()):
        assert re.search(pattern, f"a{extension}")
        assert re.search(pattern, f"a{extension.upper()}")
        assert not re.search(pattern, f"a{extension}.txt")


@pytest.mark.slow
def test_try_repo(monkeypatch, tmp_path):
    """pre-commit installs this checkout with pip, as it does for a user."""
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
    monkeypatch.setenv("CSTFMT_PURE", "1")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    git("clone", ROOT, tmp_path / "hooks")
    write("fmt.toml", 'exclude = ["vendor/"]')
    source, excluded = write("a.dfy"), write("vendor/b.dfy")
    git("init")
    git("add", ".")
    command = [sys.executable, "-m", "pre_commit", "try-repo", tmp_path / "hooks", "-a"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert re.search(r"^fmt\.+Failed$", result.stdout, re.MULTILINE), result.stdout
    assert re.search(r"^fmt --diff\.+Passed$", result.stdout, re.MULTILINE)
    assert (source.read_bytes(), excluded.read_bytes()) == (TIDY, UNTIDY)
