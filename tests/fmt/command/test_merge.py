"""`--merge`, by itself and as git's merge driver."""

import re
from pathlib import Path

import pytest

from tests.fmt.command.support import commit, git, git_version, listing, write
from tests.fmt.test_warnings import SWALLOWED
from tests.support.files import ROOT, read

pytestmark = pytest.mark.usefixtures("repository")

[DOCUMENTED_DRIVER] = re.findall(
    r'merge.cstfmt.driver "(.*)"', read(ROOT / "docs" / "adopting.md")
)
BASE = "method M(){\n    var a:=1;\n    var b:=2;\n    var c:=3;\n}\n"
FORMATTED = "method M() {\n  var a := 1;\n  var b := 2;\n  var c := 3;\n}\n"
EDITED = BASE.replace("2", "2+2")
MERGED = FORMATTED.replace("2", "2 + 2")


@pytest.fixture
def merge(run):
    def merge(base, ours, theirs, path="a.dfy"):
        files = write("base", base), write("ours", ours), write("theirs", theirs)
        before = listing()
        result = run("--merge", *files, path)
        assert listing() == before
        return result._replace(stdout=files[1].read_bytes())

    return merge


@pytest.mark.parametrize("sides", [(FORMATTED, EDITED), (EDITED, FORMATTED)])
def test_a_difference_in_layout_is_no_conflict(merge, sides):
    assert merge(BASE, *sides) == (0, MERGED.encode(), "")


def test_edits_of_both_sides_are_kept(merge):
    result = merge(BASE, FORMATTED.replace("M()", "N()"), EDITED)
    assert (result.status, result.out) == (0, MERGED.replace("M()", "N()"))


def test_misleading_indentation_is_left_and_warned_of(merge):
    result = merge(BASE, FORMATTED, f"{EDITED}\n{SWALLOWED}")
    assert (result.status, result.out) == (0, f"{MERGED}\n{SWALLOWED}")
    assert result.err.startswith("a.dfy:10:3: warning: '&& day")


def test_a_real_conflict_stays_one(merge):
    result = merge(BASE, FORMATTED.replace("2", "7"), EDITED)
    conflict = (
        "<<<<<<< ours\n  var b := 7;\n=======\n  var b := 2 + 2;\n>>>>>>> theirs\n"
    )
    assert result.status == 1
    assert result.out == FORMATTED.replace("  var b := 2;\n", conflict)


def test_formatting_makes_no_conflict_of_its_own(merge):
    base = "const s := [\n1,\n2,\n3\n]\n"
    result = merge(base, base.replace("1", "7"), base.replace("3", "9"))
    assert (result.status, result.out) == (0, "const s := [7, 2, 9]\n")


def test_a_side_that_does_not_parse_is_merged_as_it_is(merge):
    broken = BASE.replace("2", "")
    result = merge(BASE, FORMATTED, broken)
    assert (result.status, result.out) == (0, broken)
    assert "a.dfy: warning: 'theirs' is merged as it is (line 3: " in result.err
    result = merge(BASE, FORMATTED.replace("1", "7"), broken)
    assert result.status == 1
    assert "var a := 7;" in result.out and "var b:=;" in result.out


def test_the_path_chooses_the_settings(merge):
    write("src/fmt.toml", "indent-width = 3")
    result = merge(BASE, FORMATTED, EDITED, "src/not/on/disk.dfy")
    assert result.out == MERGED.replace("  ", "   ")


@pytest.mark.parametrize("path", ["vendor/a.dfy", "a.txt", "bad/a.dfy"])
def test_what_fmt_would_not_format_is_merged_plainly(merge, path):
    write("fmt.toml", 'exclude = ["vendor/"]')
    write("bad/fmt.toml", "<<<<<<< ours")
    result = merge(BASE, BASE.replace("M()", "N()"), EDITED, path)
    assert (result.status, result.out) == (0, EDITED.replace("M()", "N()"))
    assert ("merged without formatting" in result.err) == path.startswith("bad")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_encodings_and_line_endings_stay(merge, encoding):
    *sides, expected = (
        f"// é\n{text}".replace("\n", "\r\n").encode(encoding)
        for text in (BASE, FORMATTED, EDITED, MERGED)
    )
    assert merge(*sides) == (0, expected, "")


def test_the_repository_keeps_lf_for_what_has_crlf_on_disk(merge):
    write("fmt.toml", 'line-ending = "crlf"')
    assert merge(BASE, FORMATTED, EDITED).out == MERGED


@pytest.mark.parametrize("usual, stray", [("\r\n", "\n"), ("\n", "\r\n")])
def test_a_stray_line_ending_is_no_conflict(merge, usual, stray):
    base, ours, merged = (
        text.replace("\n", usual)
        for text in (BASE, FORMATTED.replace("3", "4"), FORMATTED.replace("3", "4"))
    )
    result = merge(base, ours, f"// Licence{stray}{base}")
    assert (result.status, result.out) == (0, f"// Licence{usual}{merged}")


def test_the_side_that_changed_all_line_endings_wins(merge):
    result = merge(BASE, EDITED, FORMATTED.replace("\n", "\r\n"))
    assert (result.status, result.out) == (0, MERGED.replace("\n", "\r\n"))


@pytest.mark.parametrize(
    "given, first, last",
    [
        (["9"], "ours", "theirs"),
        (["9", "%S", "%X", "%Y"], "ours", "theirs"),
        (["9", "parent", "HEAD", "-1 (Lower it)"], "HEAD", "-1 (Lower it)"),
    ],
)
def test_the_size_and_labels_of_markers(run, given, first, last):
    sides = [write(name, f"const a := {n}\n") for n, name in enumerate("boT")]
    assert run("--merge", "--", *sides, "a.dfy", *given).status == 1
    marks = sides[1].read_text().splitlines()[::2]
    assert marks == [f"{'<' * 9} {first}", "=" * 9, f"{'>' * 9} {last}"]


def test_a_file_that_both_sides_added(merge):
    assert merge("", FORMATTED, BASE) == (0, FORMATTED.encode(), "")


def test_after_an_error_ours_is_as_it_was(merge, run):
    result = merge(BASE, FORMATTED, b"\0binary")
    assert (result.status, result.out) == (2, FORMATTED)
    assert "a.dfy: error: not merged: " in result.err
    assert run("--merge", "gone", "ours", "theirs", "a.dfy").status == 2
    assert "git's %O %A %B %P" in run("--merge", "base", "ours", "theirs").err
    swapped = run("--merge", "base", "ours", "theirs", "7", "a.dfy")
    assert "expected a marker size from 1, found 'a.dfy'" in swapped.err
    assert Path("ours").read_text() == FORMATTED


def test_the_documented_driver_marks_a_conflict_as_git_does(installed):
    git("config", "merge.conflictStyle", "diff3")
    write(".gitattributes", "*.dfy merge=cstfmt conflict-marker-size=20")
    path = write("a.dfy", FORMATTED)
    commit()
    git("branch", "topic")
    write(path, FORMATTED.replace("2", "7")), commit()
    git("switch", "topic")
    write(path, MERGED), commit("Don't add")

    def conflict():
        git("rebase", "main", check=False)
        text = path.read_text()
        git("rebase", "--abort")
        return text

    expected = conflict()
    if git_version() < (2, 44):
        for mark, label in zip("<|>", ["ours", "base", "theirs"], strict=True):
            expected = re.sub(rf"([{mark}]{{20}}) .*", rf"\1 {label}", expected)
    git("config", "merge.cstfmt.driver", DOCUMENTED_DRIVER)
    assert conflict() == expected


@pytest.mark.parametrize("operation", ["rebase", "merge", "cherry-pick"])
@pytest.mark.parametrize("driver", ["cstfmt --merge %O %A %B %P", DOCUMENTED_DRIVER])
def test_a_branch_crosses_the_reformat(installed, driver, operation):
    git("config", "merge.cstfmt.driver", driver)
    write(".gitattributes", "*.dfy merge=cstfmt")
    path = write("-q src/a.dfy", BASE)
    commit()
    git("branch", "topic")
    write(path, FORMATTED), commit()
    git("switch", "topic")
    write(path, EDITED), commit()
    git(operation, "main")
    assert (path.read_text(), git("status", "--short")) == (MERGED, b"")
