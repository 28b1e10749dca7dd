"""`fmt.toml`, and its rank between flags and `.editorconfig`."""

import tomllib

import pytest

import fmt
from fmt.config import Configuration
from fmt.settings import Settings
from tests.fmt.command.support import TIDY, UNTIDY, indented, write
from tests.support.platforms import native


def settings(path="a.dfy", language="dafny", **options):
    return Configuration(**options).settings_for(path, language)


def test_the_first_format_of_the_file_stays_readable():
    write(
        "fmt.toml",
        """
        exclude = ["vendor/"]
        markdown = true
        line-width = 90
        indent-width = 3
        indent-style = "tab"
        line-ending = "crlf"
        line-breaks = "keep"
        [dafny]
        line-width = 70
        [boogie]
        [c0]
        [futhark]
        [leo]
        """,
    )
    assert settings() == Settings(70, 3, "tab", "crlf", "keep")
    assert settings("a.leo", "leo") == Settings(90, 3, "tab", "crlf", "keep")


def test_ranks():
    write("sub/.editorconfig", "[*]\nindent_size=3\nmax_line_length=50\nend_of_line=lf")
    write("fmt.toml", "indent-width = 5\n[dafny]\nline-width = 60")
    found = settings("sub/a.dfy", overrides={"line_width": 70})
    assert found == Settings(70, 5, line_ending="lf")


def test_only_the_nearest_file_counts(run):
    write("fmt.toml", 'indent-width = 3\nline-ending = "crlf"')
    write("inner/fmt.toml", "indent-width = 5")
    outer, inner = write("x/y/a.dfy"), write("inner/y/a.dfy")
    run(".")
    assert outer.read_bytes() == indented(b"   ").replace(b"\n", b"\r\n")
    assert inner.read_bytes() == indented(b"     ")


@pytest.mark.parametrize(
    "flags, expected",
    [
        ("--config other.toml", indented(b"    ").replace(b"\n", b"\r\n")),
        ("--isolated", TIDY),
        ("--isolated --config other.toml", indented(b"    ")),
        ("--indent-style tab --line-ending lf", indented(b"\t")),
    ],
)
def test_flags(run, flags, expected):
    write("fmt.toml", "indent-width = 3")
    write("other.toml", "indent-width = 4")
    write(".editorconfig", "[*]\nend_of_line = crlf")
    path = write("a.dfy")
    run(*flags.split(), path)
    assert path.read_bytes() == expected


@pytest.mark.parametrize(
    "text, place, words",
    [
        (
            "\nline-widht = 9",
            "2:1",
            "unknown setting 'line-widht'; did you mean 'line-w",
        ),
        ("line_width = 9", "1:1", "did you mean 'line-width'?"),
        ("printWidth = 9", "1:1", "did you mean 'line-width'?"),
        ("zzz = 9", "1:1", "expected line-width, indent-width"),
        ("[dafney]", "1:2", "unknown language 'dafney'; did you mean 'dafny'?"),
        ("dafny = 3", "1:1", "expected a table"),
        ("exclude = []\n[leo]\n exclude = []", "3:2", "above the first table"),
        ("line-width = 9\n[c0]\nline-width = '9'", "3:1", "whole number"),
        ("# line-width = 9\nline-width = true", "2:1", "whole number"),
        ("indent-style = 'tabs'", "1:1", "did you mean 'tab'?"),
        ("exclude = 'vendor'", "1:1", "a list of patterns"),
        ("markdown = 'yes'", "1:1", "true or false"),
        ("required-version = 0.1", "1:1", "in quotes"),
        ("later = 1\nrequired-version = '99.1'", "2:1", "is 99.1, but this is fmt"),
        ("\nindent-style = tab", "2:16", "not valid TOML"),
        ("exclude = [\n", "1:1", "not valid TOML"),
        (b"\n# caf\xe9", "2:1", "not UTF-8"),
    ],
)
def test_a_bad_file_is_named_once_and_spares_other_folders(run, text, place, words):
    write("bad/fmt.toml", text)
    first, second, elsewhere = write("bad/a.dfy"), write("bad/b.dfy"), write("c.dfy")
    result = run(first, second, ".")
    [error, _summary] = result.err.splitlines()
    assert result.status == 2
    assert error.startswith(native(f"bad/fmt.toml:{place}: error: "))
    assert words in error
    assert (second.read_bytes(), elsewhere.read_bytes()) == (UNTIDY, TIDY)


def test_a_missing_config_file(run):
    result = run("--config", "gone.toml", write("a.dfy"))
    assert result.status == 2
    assert result.err.startswith("gone.toml: error: cannot read the file: No such file")


@pytest.mark.parametrize("wanted, status", [("1.12", 0), ("1.12.3", 0), ("1.1", 2)])
def test_required_version(run, monkeypatch, wanted, status):
    monkeypatch.setattr("fmt.config.fmt_toml.__version__", "1.12.3")
    write("fmt.toml", f"required-version = '{wanted}'")
    assert run(write("a.dfy")).status == status


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_files_as_windows_saves_them(encoding):
    write("fmt.toml", "line-width = 50\r\n".encode(encoding))
    write(".editorconfig", "[*]\r\nindent_size = 3\r\n".encode(encoding))
    assert settings() == Settings(50, 3)


def test_show_config_names_each_origin(run):
    toml = write("fmt.toml", "exclude = ['a.*']\n[dafny]\nindent-width = 3").absolute()
    editor = write(".editorconfig", "[*.dfy]\nend_of_line = lf").absolute()
    assert run("--show-config", "a.dfy", "--line-breaks", "keep").lines == [
        "# a.dfy is excluded",
        f'exclude = ["a.*"]          # {toml}',
        "",
        "[dafny]",
        "line-width = 120           # default",
        f"indent-width = 3           # {toml} [dafny]",
        'indent-style = "space"     # default',
        f'line-ending = "lf"         # {editor} [*.dfy]',
        'line-breaks = "keep"       # --line-breaks',
    ]


def test_show_config_of_a_folder_is_a_settings_file(run):
    write("fmt.toml", f"required-version = '{fmt.__version__}'\nline-width = 50")
    shown = run("--show-config", ".").out
    assert tomllib.loads(shown)["leo"]["indent-width"] == 4
    write("fmt.toml", shown)
    assert settings() == Settings(50, 2)


def test_extend_inherits_through_a_chain(run):
    base = write(
        "team/base.toml", "markdown = true\nindent-width = 3\n[dafny]\nline-width = 50"
    )
    middle = write("fmt.toml", 'extend = "team/base.toml"\nline-ending = "lf"')
    own = write("src/fmt.toml", 'extend = "../fmt.toml"\nline-width = 70')
    assert settings("src/a.dfy") == Settings(70, 3, line_ending="lf")
    shown = [" ".join(line.split()) for line in run("--show-config", "src/a.dfy").lines]
    assert f"markdown = true # {base.absolute()}" in shown
    assert f"indent-width = 3 # {base.absolute()}" in shown
    assert f'line-ending = "lf" # {middle.absolute()}' in shown
    assert f"line-width = 70 # {own.absolute()}" in shown


def test_inherited_excludes(run):
    write("team/base.toml", 'exclude = ["*.gen.dfy", "/a.dfy"]')
    write("src/fmt.toml", 'extend = "../team/base.toml"\nexclude = ["!my.gen.dfy"]')
    for name in "a", "a.gen", "my.gen":
        write(f"src/{name}.dfy")
    assert run("--check").lines == [native("src/a.dfy"), native("src/my.gen.dfy")]


@pytest.mark.parametrize(
    "value, place, words",
    [
        ('"gone.toml"', "fmt.toml:2:1", "does not exist"),
        ('"."', "fmt.toml:2:1", "is a folder"),
        ('["a.toml"]', "fmt.toml:2:1", "expected a path"),
        ('"fmt.toml"', "fmt.toml:2:1", "cycle: fmt.toml -> fmt.toml"),
        ('"back.toml"', "back.toml:1:1", "cycle: fmt.toml -> back.toml -> fmt.toml"),
        ('"bad.toml"', "bad.toml:1:1", "whole number"),
    ],
)
def test_a_bad_extend(run, value, place, words):
    write("fmt.toml", f"\nextend = {value}")
    write("back.toml", 'extend = "./fmt.toml"'), write("bad.toml", "line-width = 0")
    path = write("a.dfy")
    result = run(".")
    assert (result.status, path.read_bytes()) == (2, UNTIDY)
    assert result.err.startswith(f"{place}: error: ") and words in result.err
