"""What git says has changed, and `--since`."""

import os
from pathlib import Path

import pytest

from fmt.command.since import narrowed
from fmt.files.discovery import Source
from tests.fmt.command.conversions import CONVERSIONS, define_filters
from tests.fmt.command.support import TIDY, UNTIDY, add_submodule, commit, git, write
from tests.support.platforms import needs_any_file_name, needs_symlinks
from tests.support.untidy import PROGRAMS, join

pytestmark = pytest.mark.usefixtures("repository")

LINES = [f"const c{number}:={number}" for number in range(1, 11)]


def committed(name="a.dfy", text=None):
    path = write(name, text or join(LINES))
    commit()
    return path


def change(path, *numbers):
    lines = enumerate(LINES, 1)
    write(path, join(f"const x{n}:=0" if n in numbers else line for n, line in lines))


def changed(path, revision="HEAD"):
    [source] = narrowed([Source(str(path), 0, "dafny", {})], revision)
    return source.lines


def test_staged_unstaged_and_committed_changes_all_count():
    path = committed()
    change(path, 1)
    commit()
    change(path, 1, 4, 5)
    git("add", path)
    change(path, 1, 4, 5, 10)
    assert changed(path) == [(4, 5), (10, 10)]
    assert changed(path, "HEAD~") == [(1, 1), (4, 5), (10, 10)]


def test_a_touch_or_a_deletion_selects_nothing():
    path = committed()
    os.utime(path, (0, 0))
    assert changed(path) == []
    write(path, join(LINES[:3] + LINES[5:]))
    assert changed(path) == []


def test_new_files_count_whole():
    committed()
    git("add", write("added.dfy"))
    assert changed("added.dfy") is None
    assert changed(write("untracked.dfy")) is None


@pytest.mark.parametrize("old", ["old/a.dfy", "old/a.txt"])
def test_a_renamed_file_counts_only_where_it_changed(old):
    committed(old)
    os.mkdir("new")
    git("mv", old, "new/b.dfy")
    assert changed("new/b.dfy") == []
    change("new/b.dfy", 7)
    assert changed("new/b.dfy") == [(7, 7)]


@needs_any_file_name
@pytest.mark.parametrize(
    "name", ["*.dfy", "-a.dfy", ":a.dfy", "a b.dfy", "sub dir/é\n.dfy", "A.DFY", "bare"]
)
def test_odd_names(name):
    other, path = committed("other.dfy"), committed(name)
    change(other, 1)
    change(path, 3)
    assert changed(name) == [(3, 3)]


@needs_symlinks
def test_a_link_stands_for_its_target():
    change(committed(), 3)
    os.symlink("a.dfy", "link.dfy")
    assert changed("link.dfy") == [(3, 3)]


def test_configuration_and_hooks_do_not_interfere(monkeypatch):
    committed(".gitattributes", "*.dfy binary\n")
    change(committed("sub/a.dfy"), 3, 5)
    git("config", "color.ui", "always")
    git("config", "diff.interHunkContext", "9")
    git("config", "diff.external", "false")
    git("config", "diff.noprefix", "true")
    monkeypatch.setenv("GIT_DIR", ".git")
    monkeypatch.setenv("GIT_DIFF_OPTS", "--unified=3")
    assert changed("sub/a.dfy") == [(3, 3), (5, 5)]


def test_a_lone_cr_ends_a_line():
    write(committed(text="a\rb\r\nc\rd\ne\n"), "a\rb\r\nc\rX\ne\n")
    assert changed("a.dfy") == [(4, 4)]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32"])
def test_the_byte_0a_in_a_wide_character_ends_no_line(encoding):
    old = "// \u4e0a\u4e0a\u0d0a\n" + join(LINES)
    path = committed(text=old.encode(encoding))
    write(path, old.replace("c2", "x2").encode(encoding))
    assert changed(path) == [(3, 3)]


@pytest.mark.parametrize("conversion", CONVERSIONS)
def test_lines_are_counted_as_on_the_disk(run, conversion):
    attributes, on_disk = CONVERSIONS[conversion]
    define_filters()
    write(".gitattributes", f"*.dfy {attributes}")
    path = committed(text=on_disk("// é $Id$\n" + join(LINES)))
    old = "// é $Id: 0 $\n" if conversion == "ident" else "// é $Id$\n"
    old += join(LINES)
    write(path, on_disk(old.replace("c2", "x2")))
    assert changed(path) == [(3, 3)]
    git("add", path)
    assert run("--staged", "--since=HEAD").status == 0
    assert path.read_bytes() == on_disk(old.replace("c2:=", "x2 := "))
    assert git("diff") == b""


def test_before_the_first_commit_every_line_is_new(run):
    git("add", write("a.dfy"))
    assert run("--check", "--since=HEAD").lines == ["a.dfy"]
    assert run("--staged", "--since=HEAD").status == 0
    assert git("show", ":a.dfy") == TIDY


def test_three_dots_count_from_the_merge_base():
    path = committed()
    git("branch", "topic")
    change(path, 2)
    commit()
    git("switch", "topic")
    change(path, 5)
    commit()
    change(path, 5, 9)
    assert changed(path, "main") == [(2, 2), (5, 5), (9, 9)]
    assert changed(path, "main...") == [(5, 5), (9, 9)]
    assert changed(path, "main...HEAD") == [(5, 5), (9, 9)]


def test_no_merge_base(run):
    committed()
    git("checkout", "--orphan", "topic")
    commit("Start again")
    result = run("--since", "main...", ".")
    assert result.status == 2
    assert "'main' and 'HEAD' have no merge base; in a shallow clone" in result.err


@pytest.mark.parametrize("revision", ["nowhere", "HEAD..HEAD", "--output=x", ""])
def test_an_unknown_revision_is_said_once(run, revision):
    committed(), committed("b.dfy")
    result = run(f"--since={revision}", ".")
    assert result.status == 2
    assert result.err.count(f"git knows no revision '{revision}'") == 1


def test_no_git_and_no_repository(run, tmp_path, monkeypatch):
    committed()
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "cannot run git" in run("--since=HEAD", ".").err
    os.rename(".git", "gone")
    assert "not a git repository" in run("--since=HEAD", "a.dfy").err


def test_a_submodule_is_left_alone_unless_named(run):
    add_submodule("lib", {"l.dfy": join(LINES)})
    commit()
    revision = git("rev-parse", "HEAD").decode().strip()
    change("lib/l.dfy", 1)
    assert run("--check", "--since", revision).status == 0
    assert run("--check", "--since", "HEAD", "lib").status == 1


def test_git_starts_as_often_for_many_files_as_for_one(run, tmp_path, monkeypatch):
    paths = [write(f"{number}/a.dfy", join(LINES)) for number in range(30)]
    commit()
    for path in paths:
        change(path, 1)

    def starts(path):
        trace = tmp_path / f"trace{path}"
        monkeypatch.setenv("GIT_TRACE", str(trace))
        assert run("--check", "--since", "main...", path).status == 1
        return trace.read_text().count("built-in: git")

    assert 0 < starts("0") == starts(".")


def test_from_a_folder_of_a_linked_worktree(run, tmp_path, monkeypatch):
    committed("src/a.dfy"), committed("src/b.dfy", UNTIDY)
    git("worktree", "add", tmp_path / "linked")
    monkeypatch.chdir(tmp_path / "linked" / "src")
    change("a.dfy", 1)
    assert run("--check", "--since", "main...").lines == ["a.dfy"]


def test_the_changed_line_is_formatted_in_every_language(run):
    for each in PROGRAMS:
        committed(each.file_name, each.text().replace("1", "0"))
    for each in PROGRAMS:
        write(each.file_name, each.text())
    assert run("--check", "--since", "HEAD").status == 1
    assert run("--since", "HEAD", ".").status == 0
    for each in PROGRAMS:
        assert Path(each.file_name).read_text() == each.text(2)
    assert run("--check", "--since", "HEAD").status == 0
