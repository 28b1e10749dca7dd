"""The packaged extension in a real VS Code, on a machine without `cstfmt`."""

import json
import re

import pytest

from cst import ParseError
from cst.limits import MAX_NESTING
from fmt import format_text, format_with_warnings
from tests.editors.browser import expect
from tests.editors.code_server import launcher, wait_for, window_on
from tests.hardening.shapes import NESTED, nested
from tests.support.untidy import PROGRAMS, each_program

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]
BROKEN = "method M()\n  ensure true\n{ }\n"
TOO_DEEP = nested(next(s for s in NESTED if s[0] == "dafny"), 2 * MAX_NESTING)
# It needs 9,000 edits.
UNTIDY_LINES = "".join(f"const  c{n}:=f( {n} )\n\n\n" for n in range(1500))
FILES = {
    **{program.file_name: program.text() for program in PROGRAMS},
    ".vscode/settings.json": "{}",
    "broken.dfy": BROKEN,
    "crlf.dfy": 'const a:="😀"+"漢"\r\nconst b:=1\r\n',
    "deep.dfy": TOO_DEEP,
    "early.dfy": DAFNY.text(),
    "first.dfy": DAFNY.text(),
    "last.dfy": DAFNY.text(),
    "long.dfy": UNTIDY_LINES,
    "mended.dfy": "const a := (",
    "to-crlf/fmt.toml": 'line-ending = "crlf"\n',
    "to-crlf/unix.dfy": "const a := 1\nconst b := 1",
    "to-crlf/verbatim.dfy": 'const a :=\n  @"\n"\n',
    "to-lf/fmt.toml": 'line-ending = "lf"\n',
    "to-lf/windows.dfy": "const a:=1\r\n" * 200,
    "range.dfy": DAFNY.text(),
    "fmt.toml": 'exclude = ["vendor/"]\n',
    "vendor/excluded.dfy": DAFNY.text(),
    "tabs/.editorconfig": "[*.dfy]\nindent_style = tab\n",
    "tabs/tabbed.dfy": DAFNY.text(),
    "faulty/fmt.toml": "\nline-width = 0\n",
    "faulty/misset.dfy": DAFNY.text(),
    "pinned/fmt.toml": 'required-version = "99"\n',
    "pinned/outdated.dfy": DAFNY.text(),
    "slip.dfy": "predicate P() {\n  && forall i :: R(i) ==> S(i)\n  && Q\n}\n",
    "wide/fmt.toml": "indent-width = 6\n",
    "wide/widened.dfy": DAFNY.text(),
}


@pytest.fixture(scope="module")
def window(browser, vscode, tmp_path_factory):
    folder = tmp_path_factory.mktemp("work")
    for name, text in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(text.encode())
    with window_on(folder, browser, *vscode) as window:
        yield window


def saved(window, name):
    window.open(name)
    return window.save(name)


def problems(window):
    window.command("Problems: Focus on Problems View")
    return window.page.locator(".markers-panel")


def test_the_formatter_starts_before_any_source_is_opened(window):
    [command] = window.programs()
    assert command.endswith("dist/cstfmt.js")
    assert saved(window, "first.dfy") == DAFNY.formatted


def test_a_save_waits_for_a_formatter_that_is_starting(window):
    window.open("early.dfy")
    window.command("cstfmt: Restart Server")
    assert window.save("early.dfy") == DAFNY.formatted


@each_program
def test_each_language_is_formatted_on_save(window, program):
    assert saved(window, program.file_name) == program.formatted


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("crlf.dfy", 'const a := "😀" + "漢"\r\nconst b := 1\r\n'),
        ("to-crlf/unix.dfy", "const a := 1\r\nconst b := 1\r\n"),
        ("to-lf/windows.dfy", "const a := 1\n" * 200),
        ("tabs/tabbed.dfy", DAFNY.formatted.replace("\n  ", "\n\t")),
        ("wide/widened.dfy", DAFNY.formatted.replace("\n  ", "\n      ")),
        ("vendor/excluded.dfy", DAFNY.text()),
    ],
    ids=["line endings", "crlf", "lf", ".editorconfig", "fmt.toml", "exclude"],
)
def test_settings(window, name, expected):
    assert saved(window, name) == expected


def test_thousands_of_edits_keep_the_cursor_and_are_one_step_to_undo(window):
    window.open("long.dfy")
    window.go_to_line("2101:10")
    formatted = format_text(UNTIDY_LINES, "dafny")
    assert window.save("long.dfy") == formatted
    expect(window.page.locator(".statusbar")).to_contain_text("Ln 1401, Col 9")
    expect(window.page.locator(".view-line", has_text="c700 ")).to_be_in_viewport()
    window.press("Control+Z")
    window.command("File: Save without Formatting")
    wait_for(lambda: (window.folder / "long.dfy").read_text() == UNTIDY_LINES)
    expect(window.status).to_contain_text("last save not formatted")


def test_a_string_keeps_its_line_ending(window):
    name = "to-crlf/verbatim.dfy"
    assert saved(window, name) == FILES[name]
    expect(window.status).to_contain_text("line endings not converted")


def test_the_tick_returns_once_an_error_is_corrected(window):
    saved(window, "mended.dfy")
    expect(window.status).to_contain_text("syntax error")
    window.press("End", "Backspace", "1")
    expect(window.tick).to_be_visible()


@pytest.mark.parametrize(
    ("setting", "value", "reason"),
    [
        ("editor.formatOnSaveMode", "modifications", "only lines changed in git"),
        ("files.autoSave", "afterDelay", "off on automatic saves"),
    ],
)
def test_no_tick_where_a_save_may_not_format(window, setting, value, reason):
    window.open("first.dfy")
    settings = window.folder / ".vscode" / "settings.json"
    settings.write_text(json.dumps({"[dafny]": {setting: value}}))
    expect(window.status).to_contain_text(reason)
    expect(window.tick).to_be_hidden()
    settings.write_text("{}")
    expect(window.tick).to_be_visible()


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


@pytest.mark.parametrize(
    ("name", "reason", "logged"),
    [
        ("broken.dfy", "syntax error", "broken.dfy:"),
        ("vendor/excluded.dfy", "excluded", "exclude pattern"),
        ("faulty/misset.dfy", "error in fmt.toml", "faulty/fmt.toml:2"),
        ("pinned/outdated.dfy", "wrong required-version", "pinned/fmt.toml:1"),
    ],
)
def test_the_status_item_says_why_a_file_is_not_formatted(window, name, reason, logged):
    assert saved(window, name) == FILES[name]
    expect(window.status).to_contain_text(f"(built in): {reason}")
    window.status.click()
    # A long line of the log is wrapped.
    log = window.page.locator(".output-view .view-lines")
    expect(log).to_contain_text(
        re.compile(r"\s*".join(map(re.escape, logged.replace(" ", ""))))
    )


def test_a_save_leaves_misleading_indentation_and_warns(window):
    [warning] = format_with_warnings(FILES["slip.dfy"], "dafny").warnings
    for _ in range(2):
        assert saved(window, "slip.dfy") == FILES["slip.dfy"]
    panel = problems(window)
    panel.page.get_by_placeholder("Filter (e.g. text, **/*.ts").fill("slip.dfy")
    expect(panel).to_contain_text(warning.message.splitlines()[0])
    expect(window.status).to_contain_text("misleading indentation")

    window.open("slip.dfy")
    window.command("Quick Fix...")
    expect(window.page.get_by_text("as Dafny reads it").first).to_be_visible()
    window.press("Enter")
    expect(window.tick).to_be_visible()
    assert window.save("slip.dfy") == format_text(FILES["slip.dfy"], "dafny")


def test_an_installed_cstfmt_is_preferred(window):
    installed = window.folder / ".venv" / "bin" / "cstfmt"
    installed.parent.mkdir(parents=True)
    installed.write_text(launcher("--indent-width=3"))
    installed.chmod(0o755)
    window.open("last.dfy")
    started = len(window.programs())
    window.command("cstfmt: Restart Server")
    assert window.programs(started + 1)[-1] == str(installed)
    assert saved(window, "last.dfy") == DAFNY.formatted.replace("\n  ", "\n   ")
