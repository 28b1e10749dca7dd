"""`.editorconfig`: its globs, its lines and its values."""

import pytest

from fmt.config import Configuration
from fmt.config.section_glob import SectionGlob
from fmt.settings import Settings
from tests.fmt.command.support import write


def settings(path="a.dfy"):
    return Configuration().settings_for(path, "dafny")


@pytest.mark.parametrize(
    "properties, expected",
    [
        (b"indent_style = Tab\ntab_width = 8", Settings(None, 8, "tab")),
        (b"indent_size = tab\ntab_width = 3", Settings(None, 3)),
        (b"indent_size = 3 # as agreed", Settings(None, 3)),
        (b"indent_size = \"3\"\nindent_style = 'tab' ; x", Settings(None, 3, "tab")),
        (b"tab_width = 8", Settings()),
        (b"max_line_length = off\nend_of_line = cr\nindent_size = 0", Settings()),
        (b"  # caf\xe9\nnonsense\nindent_size = 3", Settings(None, 3)),
    ],
)
def test_values(properties, expected):
    write(".editorconfig", b"[*]\n" + properties)
    assert settings() == expected


@pytest.mark.parametrize(
    "glob, matches, misses",
    [
        ("*.dfy", "a.dfy .dfy x/y/a.dfy", "a.dfyi a.dfy/b"),
        ("src/*.dfy", "src/a.dfy", "x/src/a.dfy src/x/a.dfy"),
        ("/a.dfy", "a.dfy", "x/a.dfy"),
        ("src/**", "src/a src/x/a", "srcs/a"),
        ("src/**/a", "src/a src/x/a src/x/y/a", "src/xa srca"),
        ("**/gen/*", "gen/a x/gen/a", "regen/a"),
        ("a**z", "az a/z ab/yz", "a/y"),
        ("a?c", "abc aéc", "ac a/c"),
        ("*.[ch][01]", "a.c0 a.h1", "a.c2 a.d0"),
        ("[!a-c]", "d", "b"),
        (r"[x\]-]", "x ] -", "y"),
        ("a[x/y]b", "a[x/y]b", "axb a/b"),
        ("*.{dfy,leo}", "a.dfy a.leo", "a.fut a.{dfy,leo}"),
        ("a{,.gen}.dfy", "a.dfy a.gen.dfy", "a.g.dfy"),
        ("{dfy}", "{dfy}", "dfy"),
        ("{a,b", "{a,b", "a b"),
        (r"{a\,b,c}", "a,b c", "a b"),
        ("*.c{0..1}", "a.c0 a.c1", "a.c2 a.c a.c00"),
        ("*.{dfy,c{0..1}}", "a.dfy a.c0 a.c1", "a.c2"),
        ("v{-2..12}", "v-2 v0 v12", "v-3 v13 v07 v-"),
        ("{1..3}{1..3}", "11 32", "1 14"),
        ("(a|b)+", "(a|b)+", "a"),
        ("*a" * 30 + "b", "a" * 30 + "b", "a" * 99),
        ("{" * 2000 + "a,b}" * 2000, "", "c"),
    ],
    ids=lambda text: text[:16],
)
def test_globs(glob, matches, misses):
    paths = f"{matches} {misses}".split()
    assert [p for p in paths if SectionGlob(glob).matches(f"/{p}")] == matches.split()


@pytest.mark.parametrize("header", ["[c#/*.dfy]", "[c;/*]", "[*.md] # [old]", "[*.md"])
def test_a_section_never_leaks_into_the_one_above(header):
    write(".editorconfig", f"[*]\nindent_size = 3\n{header}\nindent_size = 5")
    assert settings().indent_width == 3


@pytest.mark.parametrize("header", ["[c#/*]", r"[c\#/*]", "[*.dfy] ; all", "[*.[d]fy]"])
def test_headers(header):
    write(".editorconfig", f"{header}\nindent_size = 5")
    assert settings("c#/a.dfy").indent_width == 5


def test_later_sections_and_inner_files_win():
    globs = ["*", "*.dfy", "*.{c0,leo}", "b.*", "/top.dfy", "lib/**", "*.gen.dfy"]
    sections = [f"[{glob}]\nindent_size = {n}\n" for n, glob in enumerate(globs, 1)]
    write(".editorconfig", "root = true\n" + "".join(sections))
    write("lib/unset/.editorconfig", "[*.dfy]\nindent_size = unset")
    write("own/.editorconfig", "Root = True\n[b.dfy]\nindent_size = 12")
    widths = {
        **{"plain": 1, "a.dfy": 2, "a.c0": 3, "b.dfy": 4, "top.dfy": 5},
        **{"v1.2/plain": 1, "v1.2/top.dfy": 2, "lib/b.dfy": 6, "lib/a.gen.dfy": 7},
        **{"lib/unset/a.dfy": None, "lib/unset/a.c0": 6},
        **{"own/a.dfy": None, "own/b.dfy": 12},
    }
    configuration = Configuration()
    for path, width in widths.items():
        assert configuration.settings_for(path, "dafny").indent_width == width, path
