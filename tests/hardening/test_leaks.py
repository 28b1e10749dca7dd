"""Formatting frees all that it made, so a server that runs for days does not grow."""

import gc
import sys
from contextlib import suppress

import pytest

from fmt import format_text
from rules.languages import style_of
from tests.support.files import LANGUAGES, MODES, NARROW, read, samples

ROUNDS = 5


def assert_frees_all(work):
    """Against a leak of thousands of blocks, a few may stay in Python's own stores."""
    work()
    gc.collect()
    before = sys.getallocatedblocks()
    for _ in range(ROUNDS):
        work()
    gc.collect()
    assert sys.getallocatedblocks() - before < 500


@pytest.mark.parametrize("line_breaks", MODES)
@pytest.mark.parametrize("language", LANGUAGES)
def test_after_formatting(language, line_breaks):
    texts = [read(path) for path in samples(language)]
    settings = {"line_width": NARROW, "line_breaks": line_breaks}
    assert_frees_all(lambda: [format_text(t, language, **settings) for t in texts])


def test_after_a_rule_has_failed(monkeypatch):
    def fail(node):
        raise KeyError

    def work():
        with suppress(KeyError):
            format_text(text, "dafny")
            pytest.fail("the rule was not reached")

    text = "method M() {" + "x := f(g(a), [b, c]);" * 500 + "}\nconst a := 1"
    monkeypatch.setitem(style_of("dafny").rules, "constant", fail)
    assert_frees_all(work)
