"""A workspace of several roots in a real VS Code: which program formats each."""

import json
import re

import pytest

from fmt import __version__
from tests.editors.browser import expect
from tests.editors.code_server import STAND_IN, launcher, window_on
from tests.support.untidy import PROGRAMS

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]
VENV, SETTINGS = ".venv/bin/cstfmt", ".vscode/settings.json"
CHOSEN = json.dumps({"cstfmt.path": "${workspaceFolder}/tool"})
ROOTS = {
    "plain": {},
    "installed": {VENV: launcher("--indent-width=3")},
    "chosen": {SETTINGS: CHOSEN, "tool": launcher("--indent-width=5")},
    "forced": {SETTINGS: '{"cstfmt.useBuiltIn": true}', VENV: launcher("--bad")},
    "stale": {VENV: "#!/no/such/python\n"},
    "dangling": {},
    "failing": {SETTINGS: CHOSEN, "tool": "#!/bin/sh\necho out of order >&2; exit 1\n"},
    "rival": {SETTINGS: json.dumps({"[dafny]": {"editor.defaultFormatter": STAND_IN}})},
}


@pytest.fixture(scope="module")
def window(browser, vscode, tmp_path_factory):
    folder = tmp_path_factory.mktemp("roots")
    for root, files in ROOTS.items():
        for name, text in {f"{root}.dfy": DAFNY.text(), **files}.items():
            (path := folder / root / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            path.chmod(0o755)
    (folder / "dangling" / VENV).parent.mkdir(parents=True)
    (folder / "dangling" / VENV).symlink_to("gone")
    with window_on(folder, browser, *vscode, roots=list(ROOTS)) as window:
        yield window


def saved(window, root):
    window.open(f"{root}.dfy")
    return window.save(f"{root}/{root}.dfy")


def messages(window):
    window.command("Notifications: Show Notifications")
    return window.page.locator(".notifications-center")


@pytest.mark.parametrize(
    ("root", "indent", "kind"),
    [
        ("plain", 2, "built in"),
        ("installed", 3, "installed"),
        ("chosen", 5, "installed"),
        ("forced", 2, "built in"),
        ("stale", 2, "built in"),
    ],
)
def test_each_root_has_its_program(window, root, indent, kind):
    assert saved(window, root) == DAFNY.formatted.replace("\n  ", "\n" + " " * indent)
    expect(window.status).to_have_text(f"cstfmt {__version__} ({kind})")


@pytest.mark.parametrize(
    ("root", "cause"), [("stale", "is gone"), ("dangling", "leads nowhere")]
)
def test_the_tooltip_names_a_program_that_was_passed_over(window, root, cause):
    window.open(f"{root}.dfy")
    tooltip = re.compile(f"built in.*{root}/{VENV} did not start.*{cause}", re.DOTALL)
    expect(window.status).to_have_attribute("aria-label", tooltip)


def test_a_program_that_does_not_start_is_named(window):
    assert saved(window, "failing") == DAFNY.text()
    expect(window.status).to_contain_text("not running")
    said = messages(window)
    for words in [f"stale/{VENV} did not", "failing/tool did not start: out of order"]:
        expect(said).to_contain_text(words)
    expect(said).not_to_contain_text("forced")
    window.command("Notifications: Clear All Notifications")


def test_the_command_takes_a_language_from_another_formatter(window):
    assert saved(window, "rival") == f"// {STAND_IN}\n{DAFNY.text()}"
    expect(window.status).to_contain_text("another formatter is chosen")
    window.command("cstfmt: Use as the Formatter")
    window.choose("In this workspace")
    expect(window.page.get_by_text("cstfmt now formats").first).to_be_attached()
    assert saved(window, "rival") == f"// {STAND_IN}\n{DAFNY.formatted}"
