"""`--init` finds the settings that a project's files follow."""

import tomllib
from pathlib import Path

import pytest

from fmt import __version__, format_text
from fmt.api import default_settings
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, indented, write
from tests.support.files import LANGUAGES, read, samples
from tests.support.platforms import native

OPENED = "const a := F(\n  1,\n  2\n)\n\n"


def written(path="fmt.toml"):
    return tomllib.loads(Path(path).read_text("utf-8"))


def declarations(count, width):
    """Lines of C0 that are `width` columns wide once they are spaced."""
    return f"int {'a' * (width - 15)}(A a,B b);\n" * count


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_settings_that_laid_out_the_samples_are_found(run, language):
    for path in samples(language)[:3]:
        write(path.name, format_text(read(path), language, indent_width=3))
    width = default_settings(language).line_width
    assert run("--init", f"--line-width={width}").status == 0
    assert written() == {language: {"indent-width": 3}}
    assert run("--check").status == 0


@pytest.mark.parametrize(
    ("count", "width", "chosen"),
    [
        (50, 80, None),
        (1, 81, None),
        (2, 81, 100),
        (2, 100, 100),
        (2, 101, 120),
        (50, 150, 120),
    ],
)
def test_the_width_is_the_narrowest_that_99_in_100_spaced_lines_fit(
    run, count, width, chosen
):
    write("a.c0", declarations(count, width) + declarations(100 - count, 40))
    run("--init")
    assert written().get("c0", {}).get("line-width") == chosen


def test_the_width_is_never_less_than_the_default(run):
    write("a.dfy", TIDY), write("a.leo", "const A: u8 = 1u8;\n")
    run("--init")
    assert written() == {}


def test_comments_and_padding_need_no_width(run):
    long = "x" * 130
    write("a.c0", f"/* {long}\n{long} */\nint{' ' * 99}f(); // {long}\n")
    run("--init")
    assert written() == {}


def test_comments_and_blank_lines_are_no_lines_of_code(run):
    write("a.c0", declarations(1, 90) + "// Fine.\n\n" * 200)
    run("--init")
    assert written() == {"c0": {"line-width": 100}}


def test_continuation_lines_do_not_decide_the_indentation(run):
    clauses = "    requires a\n"
    write("a.dfy", f"lemma L()\n{clauses}" * 9 + "method M() {\n   x := 1;\n}\n")
    run("--init")
    assert written() == {"dafny": {"indent-width": 3}}


def test_a_width_that_the_team_has_stated_stands(run):
    write(".editorconfig", "[*]\nmax_line_length = 88")
    write("a.dfy", TIDY)
    run("--init")
    assert written() == {}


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


def test_each_choice_is_told_with_its_reason(run):
    write("a.dfy", OPENED + "const b:=2\n"), write("b.dfy", indented(b"    "))
    write("c.dfy", "const c := 3\n")
    result = run("--init", "--line-width=90")
    assert result.lines == [
        "For Dafny:",
        "  line-width = 90, because --line-width says so.",
        "  indent-width = 4, because 100% of the blocks use 4 spaces.",
        '  line-breaks = "hints", because the default would undo more than 1% of your'
        " line breaks.",
        "  Formatting will change 3 of 10 lines (30%), in 1 of 3 files.",
    ]
    assert (result.status, result.err) == (0, "Wrote fmt.toml.\n")


@pytest.mark.parametrize(
    ("untidy", "table"), [(250, {"line-breaks": "hints"}), (350, {})]
)
def test_hints_are_chosen_however_much_spacing_changes(run, untidy, table):
    write("a.dfy", OPENED), write("b.dfy", "const a:=1\n" * untidy)
    write("a.leo", "fn f() {\n    a = 1u8;\n}\n")
    run("--init")
    assert written() == ({"dafny": table} if table else {})


def test_an_outer_file_may_choose_the_default_mode(run):
    write("fmt.toml", 'line-breaks = "canonical"'), write("sub/a.dfy", OPENED)
    assert "because fmt.toml says so." in run("--init", "sub").out
    assert written("sub/fmt.toml") == {"extend": "../fmt.toml"}


def test_each_file_that_does_not_parse_is_named(run):
    write("a.dfy", TIDY), write("b.dfy", BROKEN), write("c.leo", "fn")
    result = run("--init")
    assert result.err.startswith("b.dfy:2:8: warning: this file cannot be formatted: ")
    assert (result.status, "0 of 3 lines" in result.out) == (0, True)
    assert "Leo" not in result.out


def test_below_another_file_it_extends_that_and_adds_only_what_differs(run):
    pin = f'required-version = "{__version__}"\n'
    write("fmt.toml", pin + 'line-breaks = "keep"\nline-width = 90\nindent-width = 4')
    write("a/b/a.dfy", TIDY), write("a/b/a.c0", "void f() {\n    g();\n}\n")
    result = run("--init", "a/b")
    assert "which extends ../../fmt.toml" in result.err
    expected = {"extend": "../../fmt.toml", "dafny": {"indent-width": 2}}
    assert written("a/b/fmt.toml") == expected
    assert run("--check").status == 0
    write("fmt.toml", 'required-version = "0.0"')
    assert "required-version is 0.0" in run("--check", "a/b").err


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


def test_a_pool_of_workers_counts_alike(run):
    for number in range(12):
        write(f"{number}.dfy", f"// {'x' * 20_000}\n{OPENED}const b:=2\n")
    assert "change 12 of 84 lines" in run("--init", "--jobs=2").out
    assert written() == {"dafny": {"line-breaks": "hints"}}


def test_nothing_to_try(run):
    assert "found no files" in run("--init").err
    assert written() == {}
    assert "--init needs one folder" in run("--init", "gone").err
