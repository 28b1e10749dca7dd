"""Which files a run takes."""

import os

import pytest

from tests.fmt.command.support import TIDY, UNTIDY, add_submodule, commit, git, write
from tests.support.platforms import native, needs_symlinks


def test_walks_in_a_fixed_order_and_any_letter_case(run):
    names = ["B.DFY", "a.dfy", ".hidden/c.Dfy", "x.dfy/d.dfy"]
    for name in [*reversed(names), "notes.txt", ".git/e.dfy"]:
        write(name)
    assert run("--check").lines == [native(name) for name in names]
    assert run("--check", native("x.dfy/")).lines == [native("x.dfy/d.dfy")]


def test_node_modules_is_searched_only_if_it_is_named(run):
    write("a.dfy"), write("web/node_modules/tokens/b.dfy")
    assert run("--check").lines == ["a.dfy"]
    named = run("--check", native("web/node_modules"))
    assert named.lines == [native("web/node_modules/tokens/b.dfy")]


def test_a_hook_may_name_files_of_other_kinds(run):
    words = "--check", "--ignore-unknown", write("a.txt")
    result = run(*words, write("a.dfy"))
    assert (result.status, result.lines) == (1, ["a.dfy"])
    assert result.err.endswith("; 1 file skipped\n")
    assert run(*words, "--fail-on-warnings").status == 0
    assert run(*words, "gone.txt").status == 2
    piped = run("-", "--ignore-unknown", "--stdin-filename=a.txt", stdin=UNTIDY)
    assert piped == (0, UNTIDY, "")


def test_bad_paths_are_errors_that_stop_nothing(run):
    result = run("--check", "gone.dfy", write("a.txt"), "", write("a.dfy"))
    assert (result.status, result.lines) == (2, ["a.dfy"])
    assert "gone.dfy: error: no such file or folder" in result.err
    assert "a.txt: error: not a file of a known language" in result.err


@needs_symlinks
def test_a_link_that_leads_nowhere(run):
    os.symlink("gone", "link.dfy")
    result = run("--check", "link.dfy", write("a.dfy"))
    assert (result.status, result.lines) == (2, ["a.dfy"])
    assert "link.dfy: error: the link leads nowhere" in result.err


def test_finding_nothing_says_so(run):
    assert run(".") == (0, b"", "fmt: warning: found no files to format\n")


def test_language_names_a_file_and_filters_a_folder(run):
    write("src/a.dfy"), write("src/b.leo"), write("c.txt")
    result = run("--check", "--language", "dafny", "src", "c.txt")
    assert (result.status, result.lines) == (1, [native("src/a.dfy"), "c.txt"])


@needs_symlinks
def test_links_are_not_followed_when_walking(run):
    outside = write("outside/a.dfy")
    os.mkdir("src")
    os.symlink("../outside", "src/folder")
    os.symlink("../outside/a.dfy", "src/file.dfy")
    os.symlink(".", "src/loop")
    assert native("src/file.dfy: skipped (a link)") in run("-v", "src").err
    assert outside.read_bytes() == UNTIDY
    assert run("src/folder").status == 0
    assert outside.read_bytes() == TIDY


@needs_symlinks
def test_each_real_file_is_taken_once(run):
    path = write("a.dfy")
    os.symlink(path, "soft.dfy")
    os.link(path, "hard.dfy")
    assert run("--check", path, "soft.dfy", ".", path.absolute()).lines == ["a.dfy"]


@pytest.fixture
def excluding_project():
    write("fmt.toml", 'exclude = ["vendor/", "*.gen.dfy", "!keep.gen.dfy", "/top.dfy"]')
    for name in "top", "a.gen", "keep.gen", "src/top", "src/vendor/deep/a":
        write(f"{name}.dfy")


def test_exclude(run, excluding_project, monkeypatch):
    assert run("--check").lines == ["keep.gen.dfy", native("src/top.dfy")]
    assert run("--check", "--exclude", "src").lines == ["keep.gen.dfy"]
    assert run("--check", "--exclude=keep*", "--exclude=src/t*").lines == []
    monkeypatch.chdir("src")
    assert run("--check").lines == ["top.dfy"]
    assert run("--check", "..", "--exclude=keep*").lines == [native("../src/top.dfy")]


@pytest.mark.parametrize("path", ["top.dfy", "src/vendor", "src/vendor/deep/a.dfy"])
def test_a_named_path_is_excluded_only_by_force(run, excluding_project, path):
    assert run("--check", path).status == 1
    assert run("--check", "--force-exclude", path).status == 0


def test_patterns_do_not_reach_above_the_project(run):
    write("fmt.toml", 'exclude = ["project"]')
    path = write("a.dfy")
    for flag in "--exclude=project", "--config=fmt.toml":
        assert run("--check", "--force-exclude", flag, path).status == 1


def test_an_inner_file_does_not_cancel_an_outer_exclude(run, monkeypatch):
    write("fmt.toml", 'exclude = ["proofs/gen/", "*.old.dfy"]')
    write("proofs/fmt.toml", 'exclude = ["b.dfy", "!*.old.dfy"]')
    for name in "a", "b", "a.old", "gen/a":
        write(f"proofs/{name}.dfy")
    assert run("--check").lines == [native("proofs/a.dfy")]
    monkeypatch.chdir("proofs")
    assert run("--check").lines == ["a.dfy"]
    assert run("--check", "--force-exclude", "gen/a.dfy").status == 0
    assert run("-", "--stdin-filename=gen/a.dfy", stdin=UNTIDY).stdout == UNTIDY


def test_the_metadata_of_macos_is_skipped_and_dfyi_is_dafny(run):
    write("._a.dfyi", b"\0\5\26\7"), write("a.dfyi")
    result = run("--check")
    assert (result.status, result.lines) == (1, ["a.dfyi"])


def test_a_search_stops_at_a_nested_repository(run, repository):
    add_submodule("src/lib", {"a.dfy": UNTIDY})
    commit()
    git("init", "clone")
    write("clone/a.dfy")
    assert "clone: skipped (another repository)" in run("-v", ".", "src").err
    assert git("status", "--short", "src") == b""
    named = run("--check", "src/lib", "clone/a.dfy")
    assert named.lines == ["src/lib/a.dfy", "clone/a.dfy"]
