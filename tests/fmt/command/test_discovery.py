"""Which files a run takes."""

import os
import random

import pytest

from fmt.config import Configuration
from fmt.files.discovery import Discovery
from tests.fmt.command.support import TIDY, UNTIDY, git, listing, write
from tests.support.platforms import native, needs_symlinks


def test_walks_in_a_fixed_order_and_any_letter_case(run):
    names = ["B.DFY", "a.dfy", ".hidden/c.Dfy", "x.dfy/d.dfy"]
    for name in [*reversed(names), "notes.txt", ".git/e.dfy"]:
        write(name)
    assert run("--check").lines == [native(name) for name in names]
    assert run("--check", native("x.dfy/")).lines == [native("x.dfy/d.dfy")]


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


NAMES = ["a", "b", "ab", "1", "é", "a b", "#a", "!a", "[a]", " a"]
PATTERNS = r"""
* ** */ **/ /* /*/ *.dfy a* a a/ /a /a/ a/b a/b/ a/* a/** a/**/ **/b **/a/b a/**/b.dfy
*/a.dfy ?.dfy ??.dfy [ab].dfy [!a].dfy [^a].dfy [a-b] [a \#a.dfy #a.dfy
\!a.dfy \[a\].dfy é.dfy a.dfy a.dfy/ A.DFY a**.dfy / a//b ./a a\ [[:digit:]].dfy
[![:alpha:]].dfy a[!x]b.dfy a/***/b.dfy []a].dfy [\a].dfy [a&&b].dfy
""".split() + ["a.dfy  ", r"a\ b.dfy", r"a.dfy\ ", " a.dfy", "a.dfy\t", "a.dfy\r"]


@pytest.mark.filterwarnings("error::FutureWarning")
def test_gitignore_is_read_as_git_reads_it():

    git("init")
    folders = [".", "a", "b", "a/a", "a/b", "b/a", "a/a/b"]
    for folder in folders:
        for name in NAMES:
            write(f"{folder}/{name}.dfy")
    sources = {path for path in listing() if path.endswith(".dfy")}
    choose = random.Random(0)
    cases = [{".gitignore": [pattern]} for pattern in PATTERNS]
    cases += [{".gitignore": ["*", "!*/", "!a.dfy"], "a/.gitignore": ["!b.dfy"]}]
    ignore_files = [".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"]
    for _ in range(60):
        cases.append(
            {
                name: [choose.choice(["", "!"]) + p for p in choose.sample(PATTERNS, 3)]
                for name in ignore_files
            }
        )
    for case in cases:
        for name in ignore_files:
            write(name, "\n".join(case.get(name, [])) + "\n")
        asked = "\0".join(sources).encode()
        answer = git("check-ignore", "-z", "--stdin", stdin=asked, check=False)
        found = Discovery(Configuration(), None, False, lambda *_: None).find(["."])
        assert {s.path for s in found} == sources - set(
            answer.decode().split("\0")
        ), case


def test_gitignore_above_counts_up_to_the_repository(run, monkeypatch):
    write(".gitignore", "outer.dfy")
    write("repository/.git", "gitdir: elsewhere")
    write("repository/.gitignore", b"\xef\xbb\xbf/src/inner.dfy\r\n# caf\xe9\r\n")
    write("repository/src/outer.dfy"), write("repository/src/inner.dfy")
    assert run("--check").lines == [native("repository/src/outer.dfy")]
    monkeypatch.chdir("repository/src")
    assert run("--check").lines == ["outer.dfy"]
    assert run("--check", "inner.dfy").lines == ["inner.dfy"]
