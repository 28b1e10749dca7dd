"""`--staged`: the index is formatted, and an edit that is not staged stays so."""

import os
from pathlib import Path

import pytest

from fmt.git import commit_hook
from fmt.git.process import Git
from tests.fmt.command.conversions import define_filters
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


def add_hook(command, name="pre-commit"):
    write(f".git/hooks/{name}", f"#!/bin/sh\n{command}\n").chmod(0o755)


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


def test_mixed_line_endings_that_git_hides(run):
    write(".gitattributes", "*.dfy text")
    path = stage(content=crlf(UNTIDY) + MIDDLE)
    assert run("--staged") == (0, b"", "1 file reformatted\n")
    assert (staged(), path.read_bytes()) == (TIDY + MIDDLE, crlf(TIDY + MIDDLE))


def test_lines_that_a_filter_holds_back_stay_on_the_disk(run):
    git("config", "filter.private.clean", "grep -v private")
    write(".gitattributes", "*.dfy filter=private")
    path = stage(content=b"// private\n" + UNTIDY)
    assert run("--staged") == (0, b"", "1 file reformatted\n")
    assert (staged(), path.read_bytes()) == (TIDY, b"// private\n" + TIDY)


@pytest.mark.parametrize("direction", ["clean", "smudge"])
def test_a_filter_that_fails_is_not_passed_over(run, direction):
    define_filters()
    write(".gitattributes", "a.dfy filter=seal")
    path, _ = stage(), stage("b.dfy")
    sealed = staged()
    git("config", f"filter.seal.{direction}", "false")
    result = run("--staged")
    assert (result.status, staged(), path.read_bytes()) == (2, sealed, UNTIDY)
    assert "a.dfy: error: git failed: external filter 'false' failed" in result.err
    assert staged("b.dfy") == TIDY


@needs_symlinks
def test_a_named_link_stands_for_its_target(run):
    path = stage()
    os.symlink(path, "link.dfy")
    assert run("--staged", "link.dfy") == (0, b"", "1 file reformatted\n")
    assert (staged(), path.read_bytes()) == (TIDY, TIDY)


def test_a_failure_half_way_leaves_the_index_as_it_was(run, monkeypatch):
    path = stage()
    git("update-index", "--skip-worktree", path)
    before, real_run = Path(".git/index").read_bytes(), Git.run

    def failing(git, *words, **options):
        flawed = [w.replace("--skip-worktree", "--no-such-option") for w in words]
        return real_run(git, *flawed, **options)

    monkeypatch.setattr(Git, "run", failing)
    assert run("--staged").status == 2
    assert (Path(".git/index").read_bytes(), path.read_bytes()) == (before, UNTIDY)
    assert not Path(".git/index.lock").exists()


def test_what_is_staged_meanwhile_is_not_overwritten(run, before_formatting):
    stage()
    before_formatting(lambda _: stage(content=MIDDLE))
    result = run("--staged")
    assert (result.status, staged()) == (2, MIDDLE)
    assert "the index changed while fmt ran" in result.err


def branches_that_changed_one_file():
    """Each has an untidy line of its own in a.dfy, and `main` also has theirs.dfy."""
    stage(content=b"const a := 0\n" + MIDDLE + b"const z := 0\n"), commit()
    git("branch", "topic")
    stage(content=staged().replace(b"a := 0", b"a:=1")), stage("theirs.dfy"), commit()
    git("switch", "topic")
    stage(content=staged().replace(b"z := 0", b"z:=1")), commit()


def test_in_a_merge_only_lines_that_neither_parent_has_are_new(run):
    branches_that_changed_one_file()
    git("merge", "--no-commit", "main")
    resolved = staged().replace(b"m := 0", b"m:=2")
    stage(content=resolved)
    assert run("--check", "--staged").lines == ["a.dfy"]
    assert run("--staged", "--since=HEAD").status == 0
    assert staged() == resolved.replace(b"m:=2", b"m := 2")
    assert staged("theirs.dfy") == UNTIDY


def test_in_the_hook_of_a_merge_without_conflicts(installed):
    branches_that_changed_one_file()
    add_hook("cstfmt --check --staged --since HEAD", "pre-merge-commit")
    git("merge", "--no-edit", "main")
    assert git("show", "HEAD:theirs.dfy") == UNTIDY


def test_a_commit_that_formatting_has_emptied_is_stopped(run, installed):
    write("a.dfy", TIDY), commit("First")
    stage()
    result = run("--staged")
    assert result.status == 0
    assert "fmt: warning: formatting undid every staged change" in result.err

    add_hook("cstfmt --quiet --staged")
    stage()
    with pytest.raises(AssertionError, match="fmt: error: formatting undid every"):
        git("commit", "--message", "Empty")
    stage(), stage("notes.txt")
    git("commit", "--message", "Notes")
    assert git("log", "--format=%s") == b"Notes\nFirst\n"


@pytest.mark.parametrize("flag", ["--amend", "--allow-empty"])
def test_a_commit_that_may_change_nothing_goes_ahead(installed, flag):
    if flag != "--amend" and not os.path.isdir("/proc/self"):
        pytest.skip("only Linux shows the flags of the commit to its hook")
    write("a.dfy", TIDY), commit("First")
    add_hook("cstfmt --staged")
    stage()
    git("commit", flag, "--message", "Reworded")
    assert git("log", "-1", "--format=%s") == b"Reworded\n"


@pytest.mark.parametrize(("date", "amends"), [(1_700_000_000, True), (1, False)])
def test_without_its_flags_an_amend_is_known_by_its_date(monkeypatch, date, amends):
    monkeypatch.setenv("GIT_AUTHOR_DATE", "@1700000000 +0100")
    commit()
    monkeypatch.setenv("GIT_AUTHOR_DATE", f"@{date} +0100")
    monkeypatch.setattr(commit_hook, "_command_line_of_commit", list)
    assert commit_hook.may_change_nothing(Git(os.curdir)) == amends


def test_a_hook_of_a_linked_worktree_may_change_folder(
    installed, tmp_path, monkeypatch
):
    commit()
    add_hook("cd src && cstfmt --staged")
    git("worktree", "add", tmp_path / "linked")
    monkeypatch.chdir(tmp_path / "linked")
    path = stage("src/a.dfy")
    git("commit", "--message", "Change")
    assert (git("show", "HEAD:src/a.dfy"), path.read_bytes()) == (TIDY, TIDY)


@pytest.mark.parametrize("words", [[], ["--all"], ["a.dfy"]], ids=str)
def test_in_a_hook(installed, words):
    write("a.dfy", ""), commit()
    add_hook("cstfmt --staged")
    path = write("a.dfy") if words else stage()
    git("commit", "--message", "Change", *words)
    assert (git("show", "HEAD:a.dfy"), path.read_bytes()) == (TIDY, TIDY)
    assert git("status", "--short") == b""


def test_outside_a_repository(run):
    os.rename(".git", "gone")
    result = run("--staged")
    assert (result.status, "not a git repository" in result.err) == (2, True)
