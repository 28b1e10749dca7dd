"""What git says has changed, and `--since`."""

import os
import subprocess
import sys

import pytest

from fmt.partial.git import GitError, changed_lines
from tests.support.files import ROOT, program
from tests.support.untidy import PROGRAMS, join

LINES = [f"const c{number} := {number}" for number in range(1, 11)]


@pytest.fixture
def git(tmp_path, monkeypatch):
    """Runs git in a new repository, which is the current folder."""
    executable = program("git")
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        subprocess.run([executable, *identity, *arguments], check=True)

    run("init", "--quiet")
    return run


@pytest.fixture
def commit(git, tmp_path):
    def run(name="a.dfy", text=None):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes((text or join(LINES)).encode())
        git("add", "--all")
        git("commit", "--quiet", "--message", "Add")
        return path

    return run


def change(path, *numbers):
    path.write_text(join("x" if n in numbers else s for n, s in enumerate(LINES, 1)))


def test_staged_unstaged_and_committed_changes_all_count(git, commit):
    path = commit()
    change(path, 1)
    git("commit", "--quiet", "--all", "--message", "Change")
    change(path, 1, 4, 5)
    git("add", "a.dfy")
    change(path, 1, 4, 5, 10)
    assert changed_lines("a.dfy", "HEAD") == [(4, 5), (10, 10)]
    assert changed_lines("a.dfy", "HEAD~") == [(1, 1), (4, 5), (10, 10)]


def test_a_touch_or_a_deletion_selects_nothing(commit):
    path = commit()
    os.utime(path, (0, 0))
    assert changed_lines("a.dfy", "HEAD") == []
    path.write_text(join(LINES[:3] + LINES[5:]))
    assert changed_lines("a.dfy", "HEAD") == []


def test_new_files_count_whole(git, commit, tmp_path):
    commit()
    for name in ("added.dfy", "untracked.dfy"):
        (tmp_path / name).write_text("const new := 1\n")
    git("add", "added.dfy")
    assert changed_lines("added.dfy", "HEAD") is None
    assert changed_lines("untracked.dfy", "HEAD") is None


def test_a_renamed_file_counts_only_where_it_changed(git, commit, tmp_path):
    commit("old/a.dfy")
    (tmp_path / "new").mkdir()
    git("mv", "old/a.dfy", "new/b.dfy")
    assert changed_lines("new/b.dfy", "HEAD") == []
    change(tmp_path / "new" / "b.dfy", 7)
    assert changed_lines("new/b.dfy", "HEAD") == [(7, 7)]


@pytest.mark.parametrize("name", ["*.dfy", "-a.dfy", ":a.dfy", "sub dir/é\n.dfy"])
def test_odd_names(commit, name):
    other, path = commit("other.dfy"), commit(name)
    change(other, 1)
    change(path, 3)
    assert changed_lines(name, "HEAD") == [(3, 3)]


def test_a_link_stands_for_its_target(commit, tmp_path):
    change(commit(), 3)
    (tmp_path / "link.dfy").symlink_to("a.dfy")
    assert changed_lines("link.dfy", "HEAD") == [(3, 3)]


def test_configuration_and_hooks_do_not_interfere(git, commit, monkeypatch):
    commit(".gitattributes", "*.dfy binary\n")
    change(commit("sub/a.dfy"), 3, 5)
    git("config", "color.ui", "always")
    git("config", "diff.interHunkContext", "9")
    git("config", "diff.external", "false")
    monkeypatch.setenv("GIT_DIR", ".git")
    monkeypatch.setenv("GIT_DIFF_OPTS", "--unified=3")
    assert changed_lines("sub/a.dfy", "HEAD") == [(3, 3), (5, 5)]


def test_a_lone_cr_ends_a_line(commit):
    commit(text="a\rb\r\nc\rd\ne\n").write_bytes(b"a\rb\r\nc\rX\ne\n")
    assert changed_lines("a.dfy", "HEAD") == [(3, 4)]


@pytest.mark.parametrize("revision", ["nowhere", "HEAD..HEAD", "--output=x", ""])
def test_unknown_revision(commit, revision):
    commit()
    with pytest.raises(GitError, match=f"git knows no revision '{revision}'"):
        changed_lines("a.dfy", revision)


def test_no_repository_and_no_git(commit, tmp_path, monkeypatch):
    commit()
    monkeypatch.setenv("LC_ALL", "C")
    (tmp_path / ".git").rename(tmp_path / "gone")
    with pytest.raises(GitError, match="not a git repository"):
        changed_lines("a.dfy", "HEAD")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(GitError, match="cannot run git"):
        changed_lines("a.dfy", "HEAD")


def test_since_formats_the_changed_line_in_every_language(commit):
    paths = [commit(p.file_name, p.text().replace("2", "0")) for p in PROGRAMS]
    for path, each in zip(paths, PROGRAMS, strict=True):
        path.write_text(each.text())

    def fmt(*flags):
        command = [sys.executable, "-m", "fmt", "--no-cache", "--since", "HEAD", *flags]
        return subprocess.call(command, env={**os.environ, "PYTHONPATH": str(ROOT)})

    assert fmt("--check") == 1
    assert fmt(".") == 0
    assert [path.read_text() for path in paths] == [p.text(3) for p in PROGRAMS]
    assert fmt("--check") == 0
