"""A real VS Code, before it has set up its own formatting on save."""

import pytest

from tests.editors.browser import expect
from tests.editors.code_server import PROBE, PROBE_TEXT, wait_for, window_on
from tests.support.untidy import PROGRAMS

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]


def test_a_window_that_has_never_been_idle_formats_on_save(browser, vscode, tmp_path):
    (tmp_path / "a.dfy").write_text(DAFNY.text())
    with window_on(tmp_path, browser, *vscode, is_ever_idle=False) as window:
        window.open("a.dfy")
        expect(window.tick).to_be_visible()
        # On a busy machine the formatter may miss the second that it has.
        if window.save("a.dfy") != DAFNY.formatted:
            expect(window.status).to_contain_text("last save not formatted")
            wait_for(lambda: window.save("a.dfy") == DAFNY.formatted)
        # VS Code's own formatting on save is still not there.
        window.open(PROBE)
        assert window.save(PROBE) == PROBE_TEXT
