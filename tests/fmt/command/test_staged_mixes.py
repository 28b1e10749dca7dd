"""`--staged` in repositories that mix git's features at random.

Each is built twice: with untidy text that `fmt` then formats, and with tidy text from
the start. Git must see no difference between the two.
"""

import os
import random
import re
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.fmt.command.conversions import CONVERSIONS, define_filters
from tests.fmt.command.support import commit, git, listing, write
from tests.support.files import sampled

SETTINGS = [
    ("core.autocrlf", "input"),
    ("core.ignoreStat", "true"),
    ("core.untrackedCache", "true"),
    ("diff.renames", "copies"),
    ("index.version", "4"),
]
SPARSE_CHECKOUTS = [
    None,
    None,
    ["--cone", "--sparse-index", "near"],
    ["--cone", "--sparse-index", "near"],
    ["--cone", "--no-sparse-index", "near"],
    ["--no-cone", "/*", "!/far/", "!/away/"],
]
FLAGS = ["--skip-worktree", "--assume-unchanged"]
STATES = ["untouched", "from the branch", "staged", "edited since", "deleted since"]
# The last line is for an edit that is not staged.
TEMPLATE = "// é $Id$\nconst a := 0\n\n{}\n\nconst y := 0\n{}\n"
OLD, UNTIDY, TIDY = "const b := 0", "const b:=1", "const b := 1"


class File(NamedTuple):
    name: str
    conversion: str
    state: str
    flags: list[str]
    is_executable: bool

    def write(self, line, last="const z := 0"):
        on_disk = CONVERSIONS[self.conversion][1]
        path = write(self.name, on_disk(TEMPLATE.format(line, last)))
        path.chmod(0o755 if self.is_executable else 0o644)


def some_files(choose):
    """A sparse checkout leaves out folders that sort before and after `near`."""
    for folder in "", "away/", "near/", "far/", "zone/deep/":
        for number in range(2):
            is_checked_out = folder in ("", "near/")
            yield File(
                f"{folder}{number} é.dfy",
                choose.choice(list(CONVERSIONS)),
                choose.choice(STATES if is_checked_out else STATES[:2]),
                [flag for flag in FLAGS if is_checked_out and choose.random() < 0.4],
                choose.random() < 0.3,
            )


def enter_repository(choose, folder, monkeypatch):
    for name in "GIT_DIR", "GIT_WORK_TREE":
        monkeypatch.delenv(name, raising=False)
    (folder / "tree").mkdir(parents=True)
    monkeypatch.chdir(folder / "tree")
    options = ["-b", "main", f"--object-format={choose.choice(['sha1', 'sha256'])}"]
    place = choose.choice([".git", ".git", "linked", "environment"])
    if place == "environment":
        monkeypatch.setenv("GIT_DIR", str(folder / "store"))
        monkeypatch.setenv("GIT_WORK_TREE", str(folder / "tree"))
    git("init", *options)
    if place == "linked":
        commit()
        git("switch", "--detach")
        git("worktree", "add", folder / "linked", "main")
        monkeypatch.chdir(folder / "linked")


def build(seed, line, folder, monkeypatch):
    """Leaves `line` staged in each file that the next commit itself changes."""
    choose = random.Random(seed)
    enter_repository(choose, folder, monkeypatch)
    files = list(some_files(choose))
    is_merge = choose.random() < 0.3
    define_filters()
    rules = (f'"/{f.name}" {CONVERSIONS[f.conversion][0]}\n' for f in files)
    write(".gitattributes", "".join(rules))
    for file in files:
        file.write(OLD)
    commit()

    git("switch", "--create", "topic")
    write("notes.txt", "So that something is left to commit")
    for file in files:
        if file.state == "from the branch":
            # A merge only passes these on, whereas a squash makes them its own.
            file.write(UNTIDY if is_merge else line)
    commit()
    git("switch", "main")
    if sparse := choose.choice(SPARSE_CHECKOUTS):
        git("sparse-checkout", "set", *sparse)
    elif choose.random() < 0.5:
        git("config", "core.splitIndex", "true")
    git("merge", *(["--no-ff", "--no-commit"] if is_merge else ["--squash"]), "topic")

    own = [file for file in files if file.state in STATES[2:]]
    for file in own:
        file.write(line)
    git("add", "--", ".gitattributes", *(file.name for file in own))
    git("add", "--intent-to-add", write("intended.dfy"))
    for flag in FLAGS:
        git("update-index", flag, "--", *(f.name for f in files if flag in f.flags))
    for file in own:
        if file.state == "edited since":
            file.write(line, last="const private:=42")
        elif file.state == "deleted since":
            os.remove(file.name)
    for key, value in SETTINGS:
        if choose.random() < 0.3:
            git("config", key, value)


def observed():
    def content(path):
        # Only a checkout renews the blob's id in the first line.
        return re.sub(rb"\$Id:.*\$", b"$Id$", Path(path).read_bytes())

    paths = [path for path in listing() if not path.startswith(".git")]
    facts = {
        "entries": git("ls-files", "--stage", "-v", "--sparse").splitlines(),
        "status": git("status", "--porcelain=2").splitlines(),
        "disk": {path: (content(path), os.stat(path).st_mode) for path in paths},
    }
    git("commit", "--message", "Next")
    git("fsck", "--strict")
    return facts | {"commit": git("ls-tree", "-r", "-t", "HEAD").splitlines()}


@pytest.mark.parametrize(
    "seed",
    [
        *range(8),
        *(pytest.param(n, marks=pytest.mark.slow) for n in sampled(range(8, 40))),
    ],
)
def test_it_is_as_if_tidy_text_had_been_staged(seed, run, tmp_path, monkeypatch):
    build(seed, TIDY, tmp_path / "tidy", monkeypatch)
    assert run("--check", "--staged").status == 0
    expected = observed()

    build(seed, UNTIDY, tmp_path / "untidy", monkeypatch)
    result = run("--staged", *(["--since=HEAD"] if seed % 3 == 0 else []))
    assert (result.status, "warning" in result.err) == (0, False), result.err
    assert observed() == expected
