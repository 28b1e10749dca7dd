"""`--staged`: the index is formatted, and an edit that is not staged stays so."""

import os
from pathlib import Path

import pytest

from tests.fmt.command.support import (
    BROKEN,
    TIDY,
    UNTIDY,
    add_submodule,
    commit,
    git,
    write,
    write_many,
)
from tests.support.platforms import needs_any_file_name, needs_symlinks

pytestmark = pytest.mark.usefixtures("repository")

MIDDLE = b"\nconst m := 0\nconst n := 0\n"


def stage(name="a.dfy", content=UNTIDY):
    path = write(name, content)
    git("add", "--force", "--", path)
    return path


def staged(name="a.dfy"):
    return git("show", f":./{name}")


def crlf(text):
    return text.replace(b"\n", b"\r\n")


def test_a_check_reads_the_index_and_not_the_disk(run):
    write(stage("untidy.dfy"), TIDY)
    write(stage("tidy.dfy", TIDY), BROKEN)
    result = run("--check", "--staged")
    assert (result.status, result.lines) == (1, ["untidy.dfy"])
    git("apply", "--cached", stdin=run("--diff", "--staged").stdout)
    assert staged("untidy.dfy") == TIDY


def test_a_wholly_staged_file_changes_in_both_places(run):
    path = write("a.dfy")
    path.chmod(0o755)
    git("add", path)
    assert run("--staged") == (0, b"", "1 file reformatted\n")
    assert (staged(), path.read_bytes()) == (TIDY, TIDY)
    assert git("diff-files") == b""


def test_only_what_is_about_to_be_committed_is_taken(run):
    old, removed = write("old.dfy"), write("removed.dfy")
    commit()
    git("rm", removed)
    write(old, UNTIDY * 2), write("untracked.dfy"), stage("notes.txt")
    git("add", "--intent-to-add", write("intended.dfy"))
    before = git("ls-files", "--stage")
    assert run("--staged") == (0, b"", "")
    assert (git("ls-files", "--stage"), old.read_bytes()) == (before, UNTIDY * 2)


def test_an_unstaged_edit_is_neither_staged_nor_lost(run):
    path = stage(content=UNTIDY + MIDDLE)
    write(path, UNTIDY + MIDDLE + b"const  later:=1\n")
    assert run("--staged").status == 0
    assert staged() == TIDY + MIDDLE
    assert path.read_bytes() == TIDY + MIDDLE + b"const  later:=1\n"


@pytest.mark.parametrize(
    "on_disk",
    [
        UNTIDY.replace(b"1", b"2") + MIDDLE,
        UNTIDY + MIDDLE + b"const half :=\n",
    ],
    ids=["on the same line", "that does not parse"],
)
def test_the_disk_is_left_alone_for_an_edit(run, on_disk):
    path = write(stage(content=UNTIDY + MIDDLE), on_disk)
    result = run("--staged")
    assert (result.status, staged(), path.read_bytes()) == (0, TIDY + MIDDLE, on_disk)
    assert "a.dfy: warning: formatted in the index, but not on disk" in result.err


def test_lines_that_an_edit_has_put_in_a_string_stay(run):
    code = b"const a := 1\n\n" + UNTIDY + MIDDLE
    quoted = b'const s := @"\n' + code + b'"\n'
    path = write(stage(content=code), quoted)
    run("--staged")
    assert (TIDY in staged(), path.read_bytes()) == (True, quoted)


def test_a_file_that_is_gone_from_the_disk_stays_gone(run):
    stage("sub/a.dfy").unlink()
    os.rmdir("sub")
    assert run("--staged").status == 0
    assert (staged("sub/a.dfy"), os.path.exists("sub")) == (TIDY, False)


def test_a_bad_file_stops_no_other(run):
    stage("a.dfy", BROKEN), stage("b.dfy")
    result = run("--staged")
    assert (result.status, staged("a.dfy"), staged("b.dfy")) == (2, BROKEN, TIDY)
    assert "a.dfy:2:8: error:" in result.err


def test_a_conflict_is_not_resolved(run):
    commit()
    git("switch", "--create", "topic")
    stage(content="const a:=1\n"), commit()
    git("switch", "main")
    stage(content="const a:=2\n"), commit()
    git("merge", "topic", check=False)
    before = git("ls-files", "--stage")
    result = run("--staged")
    assert (result.status, git("ls-files", "--stage")) == (2, before)
    assert "a.dfy: error: the file has a merge conflict" in result.err


def test_a_locked_index_changes_nothing(run):
    path = stage()
    write(".git/index.lock", "")
    result = run("--staged")
    assert (result.status, staged(), path.read_bytes()) == (2, UNTIDY, UNTIDY)
    assert "index.lock" in result.err


def test_paths_and_excludes_narrow_the_run(run, monkeypatch):
    write("fmt.toml", 'exclude = ["gen/"]')
    for name in "top", "src/a", "src/b", "src/gen/c":
        stage(f"{name}.dfy")
    write("src/unstaged.dfy")
    assert run("--check", "--staged").lines == ["top.dfy", "src/a.dfy", "src/b.dfy"]
    monkeypatch.chdir("src")
    assert run("--check", "--staged").lines == ["a.dfy", "b.dfy"]
    assert run("--check", "--staged", "b.dfy", "unstaged.dfy").lines == ["b.dfy"]
    assert "no such file" in run("--staged", "gone.dfy").err


@needs_symlinks
def test_links_and_submodules_are_passed_over(run):
    add_submodule("lib.dfy", {"a.dfy": UNTIDY})
    os.symlink("lib.dfy/a.dfy", "link.dfy")
    git("add", "link.dfy")
    assert run("--staged") == (0, b"", "")
    assert Path("link.dfy").read_bytes() == UNTIDY


@needs_any_file_name
def test_odd_names_and_many_files(run):
    paths = [*write_many(), *map(write, ["-a.dfy", "é \t\n*.dfy", "\udcff.dfy"])]
    git("add", "--all")
    assert run("--staged", "--jobs=2").status == 0
    assert all(staged(path).endswith(TIDY) for path in paths)
    assert git("diff") == b""


def test_with_since_only_the_staged_lines_change(run):
    write("a.dfy", "const a:=1\nconst b:=2\n"), commit()
    stage(content="const a:=1\nconst b:=3\n")
    write("a.dfy", "const z:=0\n\nconst a:=1\nconst b:=3\n")
    assert run("--staged", "--since=HEAD").status == 0
    assert staged() == b"const a:=1\nconst b := 3\n"
    assert Path("a.dfy").read_bytes() == b"const z:=0\n\nconst a:=1\nconst b := 3\n"


@pytest.mark.parametrize("setting", ["auto", "crlf"])
@pytest.mark.parametrize("by", ["configuration", "attribute"])
def test_line_endings_that_git_converts(run, by, setting):
    if by == "attribute":
        write(".gitattributes", "*.dfy text eol=crlf")
    else:
        git("config", "core.autocrlf", "true")
    path = stage(content=crlf(UNTIDY))
    assert run("--staged", "--line-ending", setting).status == 0
    assert (staged(), path.read_bytes()) == (TIDY, crlf(TIDY))
    assert run("--check", "--staged", "--line-ending", setting).status == 0


@pytest.mark.parametrize("words", [[], ["--all"], ["a.dfy"]], ids=str)
def test_in_a_hook(installed, words):
    write("a.dfy", ""), commit()
    write(".git/hooks/pre-commit", "#!/bin/sh\nexec cstfmt --staged\n").chmod(0o755)
    path = write("a.dfy") if words else stage()
    git("commit", "--message", "Change", *words)
    assert (git("show", "HEAD:a.dfy"), path.read_bytes()) == (TIDY, TIDY)
    assert git("status", "--short") == b""


def test_outside_a_repository(run):
    os.rename(".git", "gone")
    result = run("--staged")
    assert (result.status, "not a git repository" in result.err) == (2, True)
