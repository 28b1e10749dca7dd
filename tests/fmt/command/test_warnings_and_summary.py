import json

import pytest

from tests.fmt.command.support import TIDY, write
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
