"""One run on part of a file settles it, and keeps the columns of the other rows."""

import random

import pytest

from cst.text.lines import with_line_feeds
from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import (
    LANGUAGES,
    MODES,
    program,
    read,
    sampled,
    samples,
    shared,
    sources,
)
from tests.support.partial_runs import edited, runs_on_lines, runs_since

each_mode = pytest.mark.parametrize("mode", MODES)
each_language = pytest.mark.parametrize("language", LANGUAGES)
with_tables = pytest.mark.parametrize("mode", ["hints", "keep"])


def assert_settles(text, language, mode, seed):
    program("git")
    chance, settings = random.Random(seed), Settings(line_breaks=mode)
    text = with_line_feeds(text)
    first = chance.randint(1, text.count("\n") + 1)
    last = first + chance.choice([0, 1, 3, 8, 20])
    once, twice = runs_on_lines(text, language, settings, first, last)
    assert twice == once, f"{seed}: lines {first}-{last}"
    if changed := edited(text, language, chance):
        once, twice = runs_since(text, changed, language, settings)
        assert twice == once, f"{seed}: since"


@each_mode
@each_language
def test_random_ranges_and_edits_of_the_samples(language, mode):
    for path in samples(language):
        assert_settles(read(path), language, mode, path.name)


@pytest.mark.slow
@each_mode
@each_language
def test_samples_that_are_indented_by_another_width(language, mode):
    for path in samples(language):
        text = format_text(read(path), language, indent_width=8, line_breaks=mode)
        assert_settles(text, language, mode, path.name)


@pytest.mark.slow
@each_mode
@each_language
def test_random_ranges_and_edits_of_the_corpus(language, mode):
    paths = sources(shared("corpus", language, "valid"), language)
    small = [path for path in paths if 0 < path.stat().st_size < 8_000]
    for path in sampled(random.Random(mode).sample(small, min(len(small), 40))):
        assert_settles(read(path), language, mode, path.name)


def row_after(rows, mode, number=2):
    """One row, once it alone is formatted. A second run must leave it."""
    text = "".join(
        f"{line}\n" for line in ["void f() {", *(" " * 4 + r for r in rows), "}"]
    )
    settings, lines = Settings(line_breaks=mode), [(number + 1, number + 1)]
    once = format_source(text, "c0", settings, lines).text
    assert format_source(once, "c0", settings, lines).text == once
    return once.splitlines()[number].removeprefix(" " * 4)


@with_tables
@pytest.mark.parametrize(
    ("row", "wanted"),
    [
        ("top      =7;", "top      = 7;"),
        ("top=7;", "top      = 7;"),
        ("topmost      = 7;", "topmost  = 7;"),
        ("far_too_long      = 7;", "far_too_long = 7;"),
    ],
)
def test_a_row_keeps_the_column_of_the_untouched_rows(mode, row, wanted):
    assert row_after(["left     = 1;", row, "depth    = 0;"], mode) == wanted


def test_the_default_mode_pads_no_code():
    rows = ["left     = 1;", "top      = 7;", "depth    = 0;"]
    assert row_after(rows, "canonical") == "top = 7;"


@with_tables
def test_a_statement_below_a_table_does_not_join_it(mode):
    rows = ["left     = 1;", "depth    = 0;", "int n=2;"]
    assert row_after(rows, mode, number=3) == "int n = 2;"


@with_tables
def test_numbers_keep_their_right_edge(mode):
    rows = ["g(1,  200,   3);", "g(4,5,6);", "g(7,   80, 900);"]
    assert row_after(rows, mode) == "g(4,    5,   6);"


@each_mode
def test_a_comment_keeps_the_column_of_the_untouched_ones(mode):
    rows = ["a = 1;       // one", "b=22; // two", "c = 333;     // three"]
    assert row_after(rows, mode) == "b = 22;      // two"


def test_keep_leaves_a_comment_in_its_column_whatever_the_indentation():
    rows = ["a = 1;", "b = 2;   // two", "c = 3;"]
    assert row_after(rows, "keep") == rows[1]


def test_a_body_stays_under_a_line_that_a_whole_run_would_break():
    margin = " " * 20
    body = f"{margin}let y=x\n{margin}in y) xs"
    text = f"def f xs =\n  let ys = map2 (\\x ->\n{body} xs\n  in ys\n"
    once = format_source(text, "futhark", Settings(line_breaks="hints"), [(3, 4)]).text
    assert once == text.replace("y=x", "y = x")
