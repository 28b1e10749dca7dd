"""`--init` finds the settings that a project's files follow."""

import tomllib
from pathlib import Path

import pytest

from fmt import format_text
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, indented, write
from tests.support.files import LANGUAGES, read, samples
from tests.support.platforms import native


def written(path="fmt.toml"):
    return tomllib.loads(Path(path).read_text("utf-8"))


def calls(count=50):
    """A method with lines of every length, so that each width shows."""
    lines = (f"F({'a' * 30}, {'b' * length});" for length in range(40, 40 + count))
    return f"method M() {{ if c {{ {' '.join(lines)} }} }}"


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_settings_that_laid_out_the_samples_are_found(run, language):
    for path in samples(language)[:3]:
        write(path.name, format_text(read(path), language, indent_width=3))
    assert run("--init").status == 0
    assert written() == {language: {"indent-width": 3}}
    assert run("--check").status == 0


@pytest.mark.parametrize(
    "settings",
    [
        {"line_width": 100},
        {"line_width": 88, "indent_width": 4},
        {"line_width": 90, "indent_width": 8, "indent_style": "tab"},
    ],
    ids=str,
)
def test_widths(run, settings):
    write("a.dfy", format_text(calls(), "dafny", **settings))
    run("--init")
    assert run("--check").status == 0


def test_each_language_has_only_what_differs_from_its_default(run):
    write("a.dfy", indented(b"    "))
    write("a.leo", "fn f() {\n    a = 1u8;\n}\n")
    write("a.c0", "void f() {\r\n\ta = 1;\r\n}\r\n")
    run("--init")
    assert written() == {"dafny": {"indent-width": 4}, "c0": {"indent-style": "tab"}}


def test_the_line_ending_of_most_lines_wins(run):
    write("a.dfy", b"const a := 1\n" + b"const b := 2\r\n" * 9)
    run("--init")
    assert written() == {"dafny": {"line-ending": "crlf"}}


def test_both_counts_are_told_and_keep_is_left_as_a_comment(run):
    write("a.dfy", "const a :=\n  1\nconst b:=2\nconst c := 3\n")
    write("b.dfy", BROKEN)
    result = run("--init")
    assert result.lines == [
        "dafny: the default settings",
        "  of 4 lines, 3 (75%) would change",
        '  with line-breaks = "keep", 1 (25%) would change',
        "  left out for syntax errors: 1 file",
    ]
    assert (result.status, result.err, written()) == (0, "wrote fmt.toml\n", {})
    write("fmt.toml", read("fmt.toml").replace("# line-breaks", "line-breaks"))
    assert written() == {"line-breaks": "keep"}


def test_it_never_overwrites_nor_formats(run):
    source = write("src/a.dfy")
    assert run("--init", "src").status == 0
    write("src/fmt.toml", "# mine")
    result = run("--init", "src")
    assert result.status == 2
    assert native("src/fmt.toml: error: the file exists already") in result.err
    assert (read("src/fmt.toml"), source.read_bytes()) == ("# mine", UNTIDY)


def test_files_that_it_will_not_govern_have_no_say(run):
    write("a.dfy", indented(b"   "))
    write(".gitignore", "build/"), write("own/fmt.toml", "")
    for folder in "build", "own", "vendor":
        write(f"{folder}/a.dfy", indented(b"\t") * 9)
    run("--init", "--exclude", "vendor/")
    assert written() == {"exclude": ["vendor/"], "dafny": {"indent-width": 3}}


def test_an_editorconfig_that_the_files_ignore_is_overruled(run):
    write(".editorconfig", "[*]\nindent_size = 4\nend_of_line = crlf")
    write("a.dfy", TIDY)
    run("--init")
    assert written() == {"dafny": {"indent-width": 2, "line-ending": "auto"}}


def test_a_flag_fixes_its_setting(run):
    write("a.dfy", indented(b"    "))
    run("--init", "--line-width=70", "--line-breaks=keep")
    table = {"line-width": 70, "indent-width": 4}
    assert written() == {"line-breaks": "keep", "dafny": table}


def test_a_large_project_is_sampled(run):
    for number in range(40):
        write(f"{number}.dfy", b"// " + b"x" * 20_000 + b"\n" + indented(b"    "))
    result = run("--init", "--jobs=1")
    assert written() == {"dafny": {"indent-width": 4}}
    assert "of 160 lines, about 0 (0%) would change" in result.out
    assert "estimated from" in result.out


def test_large_files_do_not_crowd_the_sample(run):
    for number in range(60):
        size = 100_000 if number % 2 else 20_000
        write(f"{number}.dfy", b"// " + b"x" * size + b"\n" + indented(b"    "))
    assert "estimated from 24 files" in run("--init", "--jobs=1").out


def test_each_folder_has_its_share_of_the_sample(run):
    for folder, text in ("a", TIDY), ("b", UNTIDY):
        for number in range(50):
            write(f"{folder}/{number}.dfy", b"// " + b"x" * 20_000 + b"\n" + text)
    assert "of 300 lines, about 50 (17%) would" in run("--init", "--jobs=1").out


def test_nothing_to_try(run):
    assert "found no files" in run("--init").err
    assert written() == {}
    assert "--init needs one folder" in run("--init", "gone").err
