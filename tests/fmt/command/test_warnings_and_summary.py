import json

import pytest

from fmt import format_text
from tests.fmt.command.support import TIDY, git, write
from tests.fmt.test_warnings import SWALLOWED


def test_a_warning_names_the_place_in_the_file_as_it_is_left(run):
    path = write("a.dfy", "\n\n" + SWALLOWED)
    checked = run("--check", "a.dfy")
    assert checked.status == 1 and "a.dfy:6:3: warning: '&& day" in checked.err

    written = run("a.dfy")
    _, line, column, _ = written.err.split(":", 3)
    code = path.read_text().splitlines()[int(line) - 1][int(column) - 1 :]
    assert (written.status, code) == (0, "&& day >= 0")
    assert run("a.dfy").err == "1 file already formatted\n"


def test_a_warning_outlasts_the_cache(run):
    write("a.dfy", SWALLOWED)
    write("b.dfy", TIDY)
    first, second = run("--check", "."), run("--check", ".")
    assert "a.dfy:4:3: warning" in first.err and second.err == first.err


def test_a_warning_is_in_the_reports(run):
    write("a.dfy", SWALLOWED)
    findings = json.loads(run("--check", "--output-format", "json", "a.dfy").out)
    assert [(f["kind"], f["line"]) for f in findings][0] == ("warning", 4)


def test_a_warning_in_markdown_names_the_line_of_the_page(run):
    write("a.md", f"# Pears\n\n```dafny\n{SWALLOWED}```\n")
    assert "a.md:7:3: warning" in run("--check", "a.md").err


@pytest.mark.parametrize(
    ("files", "words", "rest"),
    [
        ({"b.dfy": "", "c.txt": ""}, ["--exclude", "[bc].*"], "1 file skipped"),
        ({"gen/b.dfy": ""}, ["--exclude", "gen"], "1 folder skipped"),
        ({"a.dfy": "// fmt: off\nconst  n := 1\n"}, [], "1 file holds 'fmt: off'"),
    ],
)
def test_the_summary_counts_what_was_left_alone(run, files, words, rest):
    for name, text in ({"a.dfy": TIDY} | files).items():
        write(name, text)
    for _ in "cold", "cached":
        assert run("--check", *words).err == f"1 file already formatted; {rest}\n"


def test_the_summary_counts_blocks_that_did_not_parse(run):
    write("a.md", "```dafny\nx := ;\n```\n\n```c0\nint (\n```\n")
    summary = "1 file already formatted; 2 Markdown blocks did not parse\n"
    assert run("--check", "a.md").err == summary


@pytest.mark.parametrize("flags", [[], ["--quiet"], ["--line-breaks=keep"]])
def test_fail_on_warnings_insists_on_a_decision(run, flags):
    path = write("a.dfy", SWALLOWED + "\nconst  n := 1\n")
    write("b.dfy", TIDY), run("--check")
    for words in ["."], ["."], ["--check"]:
        result = run("--fail-on-warnings", *words, *flags)
        assert (result.status, result.out) == (1, "")
        assert result.err.startswith("a.dfy:4:3: warning: '&& day")
        assert path.read_text() == SWALLOWED + "\nconst n := 1\n"
    assert run("--check").lines == ["a.dfy"]
    run(".")
    assert run("--fail-on-warnings", ".").status == 0


def test_any_warning_fails_but_an_error_outranks_it(run):
    assert run("--fail-on-warnings", ".").status == 1
    write("a.dfy", "const a := 1 // fmt: on\n")
    assert run("--fail-on-warnings", ".").status == 1
    assert run("--fail-on-warnings", "--exclude=a.dfy", ".").status == 0
    assert run("--fail-on-warnings", ".", "gone.dfy").status == 2


@pytest.mark.parametrize(
    ("name", "form"), [("a.dfy", "{}"), ("a.md", "```dafny\n{}```\n")]
)
def test_an_editors_pipe_spares_misleading_indentation(run, name, form):
    text = form.format(SWALLOWED + "\nconst  n := 1\n")
    result = run("-", "--stdin-filename", name, stdin=text.encode())
    assert (result.status, result.out) == (0, text.replace("const  ", "const "))
    assert "warning: '&& day" in result.err


def test_stdin_without_a_name_is_formatted_whole(run):
    result = run("-", "--language=dafny", stdin=SWALLOWED.encode())
    assert result.out == format_text(SWALLOWED, "dafny") != SWALLOWED


def test_staging_spares_misleading_indentation(run, repository):
    path = write("a.dfy", SWALLOWED + "\nconst  n := 1\n")
    git("add", "a.dfy")
    result = run("--staged")
    assert (result.status, "a.dfy:4:3: warning" in result.err) == (0, True)
    assert git("show", ":a.dfy").decode() == SWALLOWED + "\nconst n := 1\n"
    assert path.read_text() == SWALLOWED + "\nconst n := 1\n"
    assert run("--staged", "--check").lines == ["a.dfy"]
