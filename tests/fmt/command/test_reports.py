"""What people and programs read."""

import difflib
import json
import os
import sys
from pathlib import Path

import pytest

from fmt.reports import console, progress
from fmt.reports.diff import unified_diff
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, finish, git, start, write
from tests.support.platforms import WINDOWS, native, needs_symlinks

ODD_NAMES = [
    "a b.dfy",
    "##[error]x.dfy",
    "a,b%0A\x9b.dfy",
    "日本語.dfy",
    *([os.fsdecode(b"caf\xe9.dfy")] if sys.platform == "linux" else []),
]
if not WINDOWS:
    ODD_NAMES += [
        'quote"back\\slash.dfy',
        "tab\tnew\n::error::line.dfy",
        "\x1b[31mred.dfy",
        "::warning::a.dfy",
    ]
ODD_COMMENT = b"/*\n::error::x \x1b[2J ##[error]\n*/\n"


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr(console, "_is_terminal", lambda _: True)


def test_diff(run):
    write("src/a.dfy", UNTIDY.rstrip())
    assert run("--diff", Path("src/../src").absolute()).lines == [
        "--- a/src/a.dfy",
        "+++ b/src/a.dfy",
        "@@ -1 +1,3 @@",
        "-method M(){x:=1;}",
        "\\ No newline at end of file",
        "+method M() {",
        "+  x := 1;",
        "+}",
    ]


@pytest.mark.parametrize(
    "old, new",
    [
        ("a|b c|d|e|f|g|h|i|j|k| l|m|", "a|b|c|d|e|f|g|h|i|j|k|l|m|"),
        ("|a||||b|", "a||b|"),
        ("> a b|> c|", "> a|> b|> c|"),
        ("|", ""),
    ],
)
def test_hunks_are_those_of_difflib(old, new):
    old, new = (text.replace("|", "\n") for text in (old, new))
    sides = old.splitlines(keepends=True), new.splitlines(keepends=True)
    expected = "".join(difflib.unified_diff(*sides, "a/x", "b/x")).splitlines()
    found = unified_diff("x", old.encode(), new.encode()).decode().splitlines()
    assert found == expected


@needs_symlinks
def test_git_applies_a_diff_of_odd_names_and_text(run):
    comment = ODD_COMMENT.replace(b"x", b"\f\xe2\x80\xa8x")
    paths = [write(name, comment + UNTIDY) for name in [*ODD_NAMES, "target.txt"]]
    os.symlink("target.txt", "link.dfy")
    git("init")
    git("apply", stdin=run("--diff", ".", "link.dfy").stdout)
    assert {path.read_bytes() for path in paths} == {comment + TIDY}


@pytest.mark.parametrize(
    "flags",
    [
        "--check --verbose",
        "--diff --output-format=json",
        "--diff --output-format=github",
        "--diff --output-format=gitlab",
    ],
)
def test_names_and_text_stay_text(run, flags):
    for name in ODD_NAMES:
        write(name, ODD_COMMENT + UNTIDY)
        write(f"{name}.broken.dfy", b"const a :=\n::error::x /* \x1b[2J ##[error] */")
    result = run(*flags.split())
    output = result.out + result.err
    assert output.replace("\n", "").replace("\t", "").isprintable()
    assert "##[" not in output
    commands = [line for line in output.split("\n") if line.lstrip().startswith("::")]
    assert len(commands) == (2 * len(ODD_NAMES) if "github" in flags else 0)
    assert all(line.startswith("::error file=") for line in commands)


@pytest.fixture
def findings():
    write("src/a,b.dfy", b"// one\r\n// 100%\r\n" + UNTIDY)
    write("src/broken.dfy", BROKEN)
    write("src/tidy.dfy", TIDY)


def test_json(run, findings):
    result = run("--diff", "--output-format=json")
    change, error = json.loads(result.out)
    assert result.status == 2
    assert "+  x := 1;\r\n" in change["diff"]
    assert list(change.values())[:4] == [native("src/a,b.dfy"), 3, 1, "unformatted"]
    assert error.pop("message").startswith("expected")
    assert error.pop("path") == native("src/broken.dfy")
    assert error == {"line": 2, "column": 8, "kind": "error"}


def test_github(run, findings, monkeypatch):
    monkeypatch.setenv("GITHUB_WORKSPACE", os.getcwd())
    monkeypatch.chdir("src")
    change, error = run("--diff", "--output-format=github").lines
    assert change.startswith("::error file=src/a%2Cb.dfy,line=3,col=1,title=fmt::a,b.")
    assert "%0A // 100%25%0A-method" in change
    assert error.startswith("::error file=src/broken.dfy,line=2,col=8,title=fmt::")


def test_gitlab(run, findings):
    change, error = json.loads(run("--check", "--output-format=gitlab").out)
    assert change["location"] == {"path": "src/a,b.dfy", "lines": {"begin": 3}}
    assert (change["severity"], error["severity"]) == ("minor", "major")
    assert change["check_name"] == "fmt/unformatted"
    assert change["fingerprint"] != error["fingerprint"]


@pytest.mark.parametrize(
    "name, out", [("json", "[]\n"), ("gitlab", "[]\n"), ("github", "")]
)
def test_a_clean_run_is_an_empty_report(run, name, out):
    write("a.dfy", TIDY)
    assert run("--check", "--output-format", name)[:2] == (0, out.encode())


@pytest.mark.parametrize(
    "text, line",
    [
        (TIDY[:-1], 3),
        (TIDY + b"\n\n", 4),
        (b"\n", 1),
        (b"// a\r// b\r" + UNTIDY[:-1], 3),
        (b"// a\r\n// b\r\n// c\n// d\r\n", 3),
        (b"// a\n// b\r\n// c\n", 2),
        (b"// a\n" * 1000 + UNTIDY, 1001),
    ],
)
def test_the_first_differing_line(run, text, line):
    write("a.dfy", text)
    assert json.loads(run("--check", "--output-format=json").out)[0]["line"] == line


@pytest.mark.parametrize(
    "before, columns", [("\t/* 日本 */ ", 15), ("/* \x1b */", 10), (" " * 5000, 103)]
)
def test_the_caret_stands_under_the_error(run, before, columns):
    write("a.dfy", before + ")" + " x" * 5000)
    _, line, caret, _ = run("a.dfy").err.splitlines()
    assert caret == "      | " + " " * columns + "^"
    assert len(line) < 250


def test_quiet_and_verbose(run):
    write("a.dfy", b"// fmt: on\n" + UNTIDY), write("b.dfy", TIDY), write("c.dfy")
    assert run("--check", "--quiet") == (1, b"a.dfy\nc.dfy\n", "")
    assert "error" in run("--quiet", "gone.dfy").err
    assert run("--verbose", "--no-cache", "--exclude=a*", ".").err.splitlines() == [
        "a.dfy: skipped (excluded)",
        "b.dfy: already formatted",
        "c.dfy:1: reformatted",
        "1 file reformatted, 1 already formatted; 1 file skipped",
    ]


def test_color(run, terminal, monkeypatch):
    write("a.dfy", ODD_COMMENT + UNTIDY)
    assert "\x1b[32m+  x := 1;\x1b[0m" in run("--diff").lines
    assert "\x1b" not in run("--diff", "--color=never").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in run("--diff").out
    assert "\x1b[31m-method" in run("--diff", "--color=always").out


def test_utf16_is_readable_on_a_terminal(run, terminal):
    write("a.dfy", UNTIDY.decode().encode("utf-16"))
    assert "+  x := 1;" in run("--diff", "--color=never").lines


def test_progress_shows_on_a_terminal_only(run, monkeypatch, request):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    write("a.dfy", TIDY), write("b.dfy", TIDY)
    summary = "2 files already formatted\n"
    assert run(".").err == summary
    request.getfixturevalue("terminal")
    bar = "[==========          ] 1/2 files"
    assert run(".").err == f"\r{bar}\r\r{' ' * len(bar)}\r{summary}"
    assert run("--quiet", ".").err == ""
    monkeypatch.setattr(progress, "DELAY_SECONDS", 3600)
    assert run(".").err == summary


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize(
    "flags, status", [("--check", 1), ("--diff", 1), ("- --language=dafny", 2)]
)
def test_a_closed_pipe_ends_quietly_and_still_fails(closed_pipe, flags, status):
    with write("a.dfy").open() as stdin:
        process = start(*flags.split(), stdin=stdin, stdout=closed_pipe)
        assert finish(process) == (status, None, b"")


def test_a_closed_stderr_stops_nothing(closed_pipe):
    write("a.dfy", BROKEN)
    path = write("b.dfy")
    assert finish(start(".", stderr=closed_pipe))[0] == 2
    assert path.read_bytes() == TIDY


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_under_stdout_is_an_error():
    write("a.dfy")
    with open("/dev/full", "wb") as full:
        status, _, err = finish(start("--diff", stdout=full))
    assert status == 2
    assert err.startswith(b"fmt: error: cannot write to standard output: No space")
