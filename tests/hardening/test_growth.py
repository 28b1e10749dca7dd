"""No input costs more than its size, counted in machine instructions."""

import random
from functools import partial

import pytest

from cst import parse
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import LANGUAGES, MODES, program, sampled
from tests.support.instructions import instructions_of, outcome_of
from tests.support.scraps import SCRAPS, signs_of, tokens_of

pytestmark = pytest.mark.slow

SMALL, LARGE = 200, 800
# What comes first, what is repeated, and what comes last.
BROKEN_STRINGS = [
    ('"', "a", r'\q"'),
    ('"', r"\"", ""),
    ("", r"\"@", ""),
    ("", '"a\n', ""),
]
CHAINS = [
    ("", "//", ""),
    ("", "a.", ""),
    ("", "a.", "+"),
    ("", "'", ""),
    ("", "/*", ""),
]


def assert_linear(cases):
    """`cases` has a function for each name, which makes the call for a given size."""
    program("valgrind")
    # The first call of each three loads what the others need.
    calls = [call(size) for call in cases.values() for size in (2, SMALL, LARGE)]
    counts = instructions_of(calls)
    growth = {
        name: round(large / small, 1)
        for name, small, large in zip(cases, counts[1::3], counts[2::3], strict=True)
    }
    assert {name: by for name, by in growth.items() if by > 1.3 * LARGE / SMALL} == {}


def seeded_fragments(language, count):
    chance, signs = random.Random(language), signs_of(language)
    for _ in range(count):
        parts = [
            *chance.sample(SCRAPS, 4),
            chance.choice(signs),
            chance.choice(" \n\r"),
        ]
        fragment = "".join(chance.sample(parts, chance.randint(1, 3)))
        yield chance.choice(["", '"', parts[0]]), fragment, chance.choice(
            ["", parts[1]]
        )


def reading(function, language, fragments, size):
    first, repeated, last = fragments
    return partial(outcome_of, function, first + repeated * size + last, language)


def test_repeated_fragments():
    """All languages are in one test, since Python is slow to start under valgrind."""
    cases = {}
    for language in LANGUAGES:
        for each in [*CHAINS, *sampled(seeded_fragments(language, 24))]:
            cases[language, each] = partial(reading, tokens_of, language, each)
        for each in BROKEN_STRINGS:
            cases[language, each] = partial(reading, parse, language, each)
    assert_linear(cases)


def formatting(line_breaks, has_ranges, size):
    """Statements with a table, a kept break and a comment, of which some are chosen."""
    statements = "a   := [1,\n2]; // c\nbcd := x &&\ny ==> z;\n" * (size // 8)
    lines = [(n, n) for n in range(2, size // 2, 8)] if has_ranges else None
    text, settings = f"method M() {{\n{statements}}}\n", Settings(
        line_breaks=line_breaks
    )
    return partial(format_source, text, "dafny", settings, lines)


def test_each_mode_with_and_without_many_ranges():
    assert_linear(
        {
            (mode, has_ranges): partial(formatting, mode, has_ranges)
            for mode in MODES
            for has_ranges in (False, True)
        }
    )
