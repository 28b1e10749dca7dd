"""The packaged extension in a real VS Code, on a machine without `cstfmt`."""

import shlex
import sys

import pytest

from cst import ParseError
from cst.limits import MAX_NESTING
from fmt import format_text
from tests.editors.browser import expect
from tests.editors.code_server import code_server, window_on
from tests.hardening.shapes import NESTED, nested
from tests.support.files import ROOT
from tests.support.untidy import PROGRAMS, each_program

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]
BROKEN = "method M()\n  ensure true\n{ }\n"
TOO_DEEP = nested(next(s for s in NESTED if s[0] == "dafny"), 2 * MAX_NESTING)
FILES = {
    **{program.file_name: program.text() for program in PROGRAMS},
    "broken.dfy": BROKEN,
    "crlf.dfy": 'const a:="😀"+"漢"\r\nconst b:=1\r\n',
    "deep.dfy": TOO_DEEP,
    "first.dfy": DAFNY.text(),
    "last.dfy": DAFNY.text(),
    "range.dfy": DAFNY.text(),
    "fmt.toml": 'exclude = ["vendor/"]\n',
    "vendor/excluded.dfy": DAFNY.text(),
    "tabs/.editorconfig": "[*.dfy]\nindent_style = tab\n",
    "tabs/tabbed.dfy": DAFNY.text(),
    "wide/fmt.toml": "indent-width = 6\n",
    "wide/widened.dfy": DAFNY.text(),
}


@pytest.fixture(scope="module")
def window(browser, tmp_path_factory):
    home, folder = tmp_path_factory.mktemp("home"), tmp_path_factory.mktemp("work")
    for name, text in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(text.encode())
    with code_server(home) as address:
        with window_on(folder, browser, home, address) as window:
            yield window


def saved(window, name):
    window.open(name)
    window.programs()
    return window.save(name)


def problems(window):
    window.command("Problems: Focus on Problems View")
    return window.page.locator(".markers-panel")


def test_a_save_waits_for_the_built_in_formatter_to_start(window):
    assert saved(window, "first.dfy") == DAFNY.formatted
    [command] = window.programs()
    assert command.endswith("dist/cstfmt.js")


@each_program
def test_each_language_is_formatted_on_save(window, program):
    assert saved(window, program.file_name) == program.formatted


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("crlf.dfy", 'const a := "😀" + "漢"\r\nconst b := 1\r\n'),
        ("tabs/tabbed.dfy", DAFNY.formatted.replace("\n  ", "\n\t")),
        ("wide/widened.dfy", DAFNY.formatted.replace("\n  ", "\n      ")),
        ("vendor/excluded.dfy", DAFNY.text()),
    ],
    ids=["line endings", ".editorconfig", "fmt.toml", "exclude"],
)
def test_settings(window, name, expected):
    assert saved(window, name) == expected


def test_a_selection(window):
    window.open("range.dfy")
    window.programs()
    window.press("ArrowDown", "ArrowDown", "Shift+End")
    window.command("Format Selection")
    expect(window.page.locator(".tab.active.dirty")).to_be_visible()
    window.command("File: Save without Formatting")
    expect(window.page.locator(".tab.active.dirty")).to_be_hidden()
    assert (window.folder / "range.dfy").read_text() == DAFNY.text(3)


@pytest.mark.parametrize("name", ["broken.dfy", "deep.dfy"])
def test_an_error_is_listed_whole_and_the_file_saved_as_it_is(window, name):
    with pytest.raises(ParseError) as caught:
        format_text(FILES[name], "dafny")
    error = caught.value
    assert saved(window, name) == FILES[name]
    panel = problems(window)
    for part in [*error.message.splitlines(), f"[Ln {error.line}, Col {error.column}]"]:
        expect(panel).to_contain_text(part)
    pop_ups = window.page.locator(".notification-toast", has_text="cstfmt")
    expect(pop_ups).to_have_count(0)


def test_an_installed_cstfmt_is_preferred(window):
    installed = window.folder / ".venv" / "bin" / "cstfmt"
    installed.parent.mkdir(parents=True)
    command = shlex.join(["env", f"PYTHONPATH={ROOT}", sys.executable, "-m", "fmt"])
    installed.write_text(f'#!/bin/sh\nexec {command} --indent-width=3 "$@"\n')
    installed.chmod(0o755)
    window.open("last.dfy")
    window.programs()
    window.command("cstfmt: Restart Server")
    assert window.programs(2)[-1] == str(installed)
    assert saved(window, "last.dfy") == DAFNY.formatted.replace("\n  ", "\n   ")
