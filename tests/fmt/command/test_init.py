"""`--init` finds the settings that a project's files follow."""

import tomllib
from pathlib import Path

import pytest

from fmt import __version__, format_text
from fmt.settings import key_of
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, indented, write
from tests.support.files import LANGUAGES, read, samples
from tests.support.platforms import native

OPENED = "const a := F(\n  1,\n  2\n)\n\n"


def written(path="fmt.toml"):
    return tomllib.loads(Path(path).read_text("utf-8"))


def calls(count=50):
    """A method with lines of every length, so that each width shows."""
    lines = (f"F({'a' * 30}, {'b' * 30}, {'c' * n});" for n in range(1, 1 + count))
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
        {"line_width": 80, "indent_width": 4},
        {"line_width": 100, "indent_width": 8, "indent_style": "tab"},
    ],
    ids=str,
)
def test_widths(run, settings):
    write("a.dfy", format_text(calls(), "dafny", **settings))
    run("--init")
    assert written() == {"dafny": {key_of(k): v for k, v in settings.items()}}
    assert run("--check").status == 0


@pytest.mark.parametrize("width", [60, 70, 88, 200])
def test_no_unusual_width_is_chosen(run, width):
    write("a.dfy", format_text(calls(), "dafny", line_width=width))
    run("--init", "--line-breaks=canonical")
    assert written().get("dafny", {}).get("line-width") in (None, 80, 100)


@pytest.mark.parametrize(("untidy", "table"), [(5, {"line-width": 100}), (500, None)])
def test_the_default_width_yields_only_to_a_large_gain(run, untidy, table):
    write("a.dfy", format_text(calls(), "dafny", line_width=100))
    write("b.dfy", "const a:=1\n" * untidy)
    run("--init", "--line-breaks=canonical")
    assert written().get("dafny") == table


@pytest.mark.parametrize(
    ("line", "table"),
    [
        (f"const {'a' * 110}: int", None),
        (f"const a: int // {'a' * 110}", {"line-width": 100}),
        (f'const a := "{"a" * 130}"', {"line-width": 100}),
    ],
    ids=["code", "comment", "string"],
)
def test_no_width_is_chosen_that_much_of_the_code_passes(run, line, table):
    write("a.dfy", format_text(calls(), "dafny", line_width=100))
    write("b.dfy", format_text(f"{line}\n" * 20, "dafny"))
    run("--init", "--line-breaks=canonical")
    assert written().get("dafny") == table


def test_nor_is_a_default_kept_that_much_of_the_code_passes(run):
    write("a.c0", f"int {'a' * 90}();\n")
    run("--init")
    assert written() == {"c0": {"line-width": 100}}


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


def test_each_mode_is_told_and_keep_is_left_as_a_comment(run):
    write("a.dfy", "const a\n  := 1\nconst b:=2\nconst c := 3\n")
    result = run("--init")
    assert result.lines == [
        "dafny: the default settings",
        "  of 4 lines:",
        "  canonical   75% change (-3 +2)",
        "  hints       75% change (-3 +2)",
        "  keep        25% change (-1 +1)",
    ]
    assert (result.status, result.err, written()) == (0, "wrote fmt.toml\n", {})
    write("fmt.toml", read("fmt.toml").replace("# line-breaks", "line-breaks"))
    assert written() == {"line-breaks": "keep"}


@pytest.mark.parametrize(
    ("untidy", "table"), [(80, {"line-breaks": "hints"}), (150, {})]
)
def test_hints_are_chosen_where_they_spare_much_of_the_diff(run, untidy, table):
    write("a.dfy", OPENED * 5), write("b.dfy", "const a:=1\n" * untidy)
    write("a.leo", "fn f() {\n    a = 1u8;\n}\n")
    run("--init")
    assert written() == ({"dafny": table} if table else {})


def test_no_narrow_width_stands_in_for_hints(run):
    write("a.dfy", format_text(calls(), "dafny", line_width=80))
    write("b.dfy", OPENED * 5)
    run("--init")
    assert written() == {"dafny": {"line-breaks": "hints"}}


def test_each_file_that_does_not_parse_is_named_though_it_is_in_no_sample(run):
    write("a.dfy", TIDY), write("b.dfy", BROKEN)
    write("c.dfy", BROKEN + b"// " + b"x" * 600_000)
    result = run("--init", "--jobs=1")
    places = [
        line.split(" cannot be formatted: ")[0] for line in result.err.split("\n")
    ]
    assert places[:2] == ["b.dfy:2:8: warning:", "c.dfy:2:8: warning:"]
    assert (result.status, result.lines[1]) == (0, "  of 3 lines:")


def test_below_another_file_it_extends_that_and_adds_only_what_differs(run):
    pin = f'required-version = "{__version__}"\n'
    write("fmt.toml", pin + 'line-breaks = "keep"\nline-width = 90\nindent-width = 4')
    write("a/b/a.dfy", "const a :=\n  1\n"), write(
        "a/b/a.c0", "void f() {\n    g();\n}\n"
    )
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


def test_a_large_project_is_sampled(run):
    for number in range(40):
        write(f"{number}.dfy", b"// " + b"x" * 20_000 + b"\n" + indented(b"    "))
    result = run("--init", "--jobs=1")
    assert written() == {"dafny": {"indent-width": 4}}
    assert "of 160 lines, estimated from 24 files" in result.out


def test_large_files_do_not_crowd_the_sample(run):
    for number in range(60):
        size = 100_000 if number % 2 else 20_000
        write(f"{number}.dfy", b"// " + b"x" * size + b"\n" + indented(b"    "))
    assert "estimated from 24 files" in run("--init", "--jobs=1").out


def test_each_folder_has_its_share_of_the_sample(run):
    for folder, text in ("a", TIDY), ("b", UNTIDY):
        for number in range(50):
            write(f"{folder}/{number}.dfy", b"// " + b"x" * 20_000 + b"\n" + text)
    assert "17% change (-50 +150)" in run("--init", "--jobs=1").out


def test_nothing_to_try(run):
    assert "found no files" in run("--init").err
    assert written() == {}
    assert "--init needs one folder" in run("--init", "gone").err
