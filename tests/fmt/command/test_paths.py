"""One file by many paths: through links, from other folders, and as on Windows."""

import json
import os
import re

import pytest

from fmt.__main__ import main
from tests.fmt.command.support import TIDY, UNTIDY, git, write, write_many
from tests.support.platforms import (
    WINDOWS,
    native,
    needs_symlinks,
    only_on_windows,
)


def assert_reports_are_relative(run, folder):
    path = os.path.join(folder, "src", "a.dfy")
    assert run("--diff", path).lines[0] == "--- a/src/a.dfy"
    assert "file=src/a.dfy," in run("--check", "--output-format=github", path).out
    assert '"path": "src/a.dfy"' in run("--check", "--output-format=gitlab", path).out


@needs_symlinks
@pytest.mark.parametrize("named", [".", "link", "project"])
def test_in_a_folder_that_is_reached_through_a_link(run, tmp_path, monkeypatch, named):
    write("fmt.toml", 'exclude = ["src/vendor/"]')
    paths = [write(f"src/{name}.dfy") for name in ("a", "gen/a", "vendor/a")]
    link = tmp_path / "link"
    link.symlink_to("project")
    monkeypatch.chdir(link)
    monkeypatch.setenv("GITHUB_WORKSPACE", str(link))
    folder = named if named == "." else tmp_path / named
    assert_reports_are_relative(run, folder)
    run("--exclude", "src/gen", folder)
    assert [path.read_bytes() for path in paths] == [TIDY, UNTIDY, UNTIDY]


@needs_symlinks
def test_an_exclude_holds_for_a_link_and_for_its_target(run):
    write("fmt.toml", 'exclude = ["vendor/"]')
    write("vendor/a.dfy"), write("own/a.dfy")
    os.symlink("vendor", "into")
    os.symlink("../own", "vendor/out")
    assert (
        run("--check", "--force-exclude", "into/a.dfy", "vendor/out/a.dfy").status == 0
    )
    assert run("--check", "--force-exclude", "own/a.dfy").status == 1


def test_git_applies_a_patch_made_in_another_folder(run, repository, monkeypatch):
    path = write("src/a.dfy").absolute()
    os.mkdir("build")
    monkeypatch.chdir("build")
    result = run("--diff", "../src")
    assert f"the patch's paths are relative to {path.parent.parent}\n" in result.err
    git("-C", "..", "apply", stdin=result.stdout)
    assert path.read_bytes() == TIDY


@pytest.mark.parametrize(
    "pattern",
    [
        r"src\gen",
        "src\\gen\\",
        r".\src\gen",
        "./src/gen",
        r"src\gen\*.dfy",
        "{}/src/gen",
    ],
)
def test_an_exclude_may_be_written_as_a_path(run, pattern):
    write("src/a.dfy"), write("src/gen/a.dfy")
    pattern = pattern.format(os.getcwd())
    assert run("--check", "--exclude", pattern).lines == [native("src/a.dfy")]
    write("fmt.toml", f"exclude = ['{pattern}']")
    assert run("--check").lines == [native("src/a.dfy")]


def test_an_absolute_path_is_shown_and_read_as_this_system_writes_it(run, tmp_path):
    base = write(tmp_path / "base.toml", "indent-width = 3")
    write("fmt.toml", f"extend = '{base}'")
    path = write("a.dfy", TIDY).absolute()
    assert run("--check", path).lines == [str(path)]


def test_the_language_server_finds_the_settings_of_a_uri(run):
    write("fmt.toml", 'exclude = ["gen/"]')
    uri = write("gen/é a.dfy").absolute().as_uri()
    # VS Code writes a drive as `c%3A`.
    uri = re.sub("/([A-Z]):", lambda drive: f"/{drive[1].lower()}%3A", uri)
    messages = {
        "initialize": {"id": 1, "params": {"initializationOptions": {"status": True}}},
        "textDocument/didOpen": {"params": {"textDocument": {"uri": uri, "text": ""}}},
    }
    stdin = b""
    for method, rest in messages.items():
        body = json.dumps({"jsonrpc": "2.0", "method": method, **rest}).encode()
        stdin += b"Content-Length: %d\r\n\r\n%s" % (len(body), body)
    assert '"excluded"' in run("--lsp", stdin=stdin).out


def test_a_folder_of_clones_is_no_repository(run):
    write("one/.git/HEAD", ""), write("one/a.dfy")
    assert run("--check").lines == [native("one/a.dfy")]


def test_the_global_excludes_of_git_hold(run, repository, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "config"))
    git("config", "--global", "core.excludesFile", write(tmp_path / "mine", "b.dfy"))
    write("a.dfy"), write("b.dfy")
    assert run("--check").lines == ["a.dfy"]


@only_on_windows
def test_wildcards_are_left_to_the_program(run):
    for name in "a.dfy", "b.DFY", "[a].dfy", "src/deep/c.dfy", "a.txt":
        write(name)
    assert run("--check", "*.dfy").lines == ["[a].dfy", "a.dfy", "b.DFY"]
    assert run("--check", "[a].df?").lines == ["[a].dfy"]
    assert run("--check", r"src\**\*.dfy").lines == [r"src\deep\c.dfy"]
    result = run("*.leo")
    assert result.status == 2
    assert "*.leo: error: no file or folder matches" in result.err


@only_on_windows
@pytest.mark.parametrize("spell", [lambda p: p[0].lower() + p[1:], str.upper])
def test_letter_case_does_not_matter(run, monkeypatch, spell):
    here = os.getcwd()
    paths = write("src/a.dfy"), write("src/gen/a.dfy")
    monkeypatch.setenv("GITHUB_WORKSPACE", here)
    monkeypatch.chdir(spell(here))
    assert_reports_are_relative(run, here)
    assert_reports_are_relative(run, spell(here))
    run("--exclude", "SRC/gen", here)
    run("--force-exclude", "--exclude=/src/gen/", spell(str(paths[1].absolute())))
    assert [path.read_bytes() for path in paths] == [TIDY, UNTIDY]


@only_on_windows
def test_a_search_follows_no_junction(run):
    from _winapi import CreateJunction

    outside = write("outside/a.dfy")
    os.mkdir("src")
    try:
        CreateJunction(str(outside.parent.absolute()), r"src\junction")
    except OSError:
        pytest.skip("no junction can be made here")
    assert r"src\junction: skipped (a link)" in run("-v", "src").err
    assert outside.read_bytes() == UNTIDY


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    asked = []

    def in_parallel(work, sources, jobs):
        asked.append(jobs)
        return (work(source) for source in sources)

    monkeypatch.setattr("fmt.command.pool.in_parallel", in_parallel)
    write_many(70)
    assert main(["--jobs=64", "."]) == 0
    assert asked == [60 if WINDOWS else 64]
