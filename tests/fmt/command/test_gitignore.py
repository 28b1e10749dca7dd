"""A search ignores what git ignores. Git itself is the judge."""

import os
import random

import pytest

from fmt.config import Configuration
from fmt.files.discovery import Discovery
from tests.fmt.command.support import commit, git, listing, write
from tests.support.platforms import native

NAMES = ["a", "b", "ab", "1", "é", "a b", "#a", "!a", "[a]", " a"]
PATTERNS = r"""
* ** */ **/ /* /*/ *.dfy a* a a/ /a /a/ a/b a/b/ a/* a/** a/**/ **/b **/a/b a/**/b.dfy
*/a.dfy ?.dfy ??.dfy [ab].dfy [!a].dfy [^a].dfy [a-b] [a \#a.dfy #a.dfy
\!a.dfy \[a\].dfy é.dfy a.dfy a.dfy/ A.DFY a**.dfy / a//b ./a a\ [[:digit:]].dfy
[![:alpha:]].dfy a[!x]b.dfy a/***/b.dfy []a].dfy [\a].dfy [a&&b].dfy
""".split() + ["a.dfy  ", r"a\ b.dfy", r"a.dfy\ ", " a.dfy", "a.dfy\t", "a.dfy\r"]
CASED_PATTERNS = r"ab/ /A q.dfy [Q].dfy [q].dfy [P-R].dfy \Q.dfy É.dfy".split()


def make_tree():
    for folder in ".", "a", "b", "a/a", "a/b", "b/a", "a/a/b", "AB":
        for name in [*NAMES, "Q"]:
            write(f"{folder}/{name}.dfy")
    return {path for path in listing() if path.endswith(".dfy")}


def found(folder="."):
    discovery = Discovery(Configuration(), None, False, lambda *_: None)
    return {source.path for source in discovery.find([folder])}


def not_ignored(paths):
    asked = "\0".join(paths).encode()
    answer = git(
        "check-ignore", "--no-index", "-z", "--stdin", stdin=asked, check=False
    )
    return paths - set(answer.decode().split("\0"))


@pytest.mark.filterwarnings("error::FutureWarning")
@pytest.mark.parametrize("ignore_case", ["false", "true"])
@pytest.mark.parametrize("checkout", ["main", "linked"])
def test_generated_ignore_files(
    repository, tmp_path, monkeypatch, checkout, ignore_case
):
    git("config", "core.ignorecase", ignore_case)
    files = [tmp_path / "git/ignore", os.path.abspath(".git/info/exclude")]
    files += [".gitignore", "a/.gitignore", "a/b/.gitignore"]
    cases = [{".gitignore": ["*", "!*/", "!a.dfy"], "a/.gitignore": ["!b.dfy"]}]
    patterns = [*PATTERNS, *CASED_PATTERNS]
    if checkout == "linked":
        commit()
        git("worktree", "add", tmp_path / "linked")
        monkeypatch.chdir(tmp_path / "linked")
    else:
        cases += [{".gitignore": [pattern]} for pattern in patterns]
    choose = random.Random(checkout + ignore_case)

    def some():
        return [choose.choice(["", "!"]) + p for p in choose.sample(patterns, 3)]

    cases += [{name: some() for name in files} for _ in range(20)]
    sources = make_tree()
    for case in cases:
        for name in files:
            write(name, "\n".join(case.get(name, [])) + "\n")
        assert found() == not_ignored(sources), case


@pytest.mark.parametrize(
    "text, holds",
    [
        ("[core]\nexcludesFile = ~/my ignores", True),
        ('[Core] EXCLUDESFILE="~/my ignores" ; mine', True),
        ("[core]\r\n\texcludesfile = ~/my \\\r\nignores # mine\r\n", True),
        ("[core]\nexcludesFile = ../my ignores", True),
        ("[core]\nexcludesFile = ~/my ignores\nexcludesFile =", False),
        ('[core "other"]\nexcludesFile = ~/my ignores', False),
        ("[include]\npath = included", True),
        ('[includeIf "gitdir:~/project/"]\npath = included', True),
        ('[includeIf "gitdir:PROJECT/"]\npath = included', False),
        ('[includeIf "gitdir/i:PROJECT/"]\npath = included', True),
        ('[includeIf "onbranch:ma*"]\npath = included', True),
        ('[includeIf "onbranch:topic"]\npath = included', False),
    ],
)
def test_the_global_file_is_found_as_git_finds_it(
    repository, tmp_path, monkeypatch, text, holds
):
    monkeypatch.delenv("GIT_CONFIG_GLOBAL")
    monkeypatch.setenv("HOME", str(tmp_path))
    write(tmp_path / ".gitconfig", text)
    write(tmp_path / "included", "[core]\nexcludesFile = ~/my ignores")
    write(tmp_path / "my ignores", "/src/a.dfy")
    write("src/a.dfy"), write("src/b.dfy")
    assert found("src") == not_ignored({"src/a.dfy", "src/b.dfy"})
    assert ("src/a.dfy" not in found()) == holds


def test_git_is_asked_as_often_for_many_folders_as_for_one(
    repository, run, tmp_path, monkeypatch
):
    folders = [write(f"{number}/sub/a.dfy").parent for number in range(5)]

    def starts(paths):
        trace = tmp_path / f"trace{len(paths)}"
        monkeypatch.setenv("GIT_TRACE", str(trace))
        assert len(run("--check", *paths).lines) == len(paths)
        return trace.read_text().count("built-in: git")

    assert 0 < starts(folders[:1]) == starts(folders)


def test_without_git_the_default_global_file_holds(repository, tmp_path, monkeypatch):
    write(tmp_path / "git/ignore", "a.dfy"), write(".git/info/exclude", "b.dfy")
    write("a.dfy"), write("b.dfy"), write("c.dfy")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert found() == {"c.dfy"}


def test_a_repository_that_the_environment_names(tmp_path, monkeypatch):
    git("init", "--bare", tmp_path / "store")
    monkeypatch.setenv("GIT_DIR", str(tmp_path / "store"))
    monkeypatch.setenv("GIT_WORK_TREE", os.getcwd())
    git("config", "core.excludesFile", write(tmp_path / "mine", "a.dfy"))
    write(tmp_path / "store/info/exclude", "b.dfy"), write(".gitignore", "c.dfy")
    for name in "abcd":
        write(f"src/{name}.dfy")
    monkeypatch.chdir("src")
    assert found() == {"d.dfy"}


def test_gitignore_above_counts_up_to_the_repository(run, monkeypatch):
    write(".gitignore", "outer.dfy")
    write("repository/.git", "gitdir: elsewhere")
    write("repository/.gitignore", b"\xef\xbb\xbf/src/inner.dfy\r\n# caf\xe9\r\n")
    write("repository/src/outer.dfy"), write("repository/src/inner.dfy")
    assert run("--check").lines == [native("repository/src/outer.dfy")]
    monkeypatch.chdir("repository/src")
    assert run("--check").lines == ["outer.dfy"]
    assert run("--check", "inner.dfy").lines == ["inner.dfy"]
