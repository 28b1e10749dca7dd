"""Wherever a comment stands, it stays, and a second pass changes nothing."""

import random
from itertools import pairwise, product

import pytest

from cst import ParseError, parse
from tests.support.comments import comment_forms, with_comment
from tests.support.files import (
    IS_SAMPLED,
    LANGUAGES,
    NARROW,
    each_sample,
    read,
    sampled,
    shared,
    sources,
)
from tests.support.promises import assert_stable, contents, places
from tests.support.scramble import ends_its_line

LAYOUTS = [
    {"line_width": 1},
    {"line_width": NARROW},
    {},
    {"line_width": NARROW, "line_breaks": "hints"},
    {"line_width": NARROW, "line_breaks": "keep"},
    {"line_width": NARROW, "indent_style": "tab"},
]
TOKENS_APART = 30


def parses(text, language):
    try:
        parse(text, language)
    except ParseError:
        return False
    return True


def with_comments(text, tokens, form):
    for token in reversed(tokens):
        text = with_comment(text, token, form)
    return text


def tokens_that_take(form, text, tokens, language):
    """Those before which the comment is no syntax error. One parse answers for many."""
    if parses(with_comments(text, tokens, form), language):
        return tokens
    return [t for t in tokens if parses(with_comment(text, t, form), language)]


def survives(text, language, layouts):
    """False if the comment itself made a syntax error, as inside a `//@` line."""
    try:
        before = contents(text, language)
    except ParseError:
        return False
    for settings in layouts:
        output = assert_stable(text, language, **settings)
    assert contents(output, language) == before
    assert places(output, language) == places(text, language)
    return True


def try_random_gaps(text, language, chance, rounds, per_round):
    tokens = list(parse(text, language).tokens())
    survived = 0
    for _ in range(rounds):
        commented = text
        chosen = chance.sample(tokens, min(per_round, len(tokens)))
        for token in sorted(chosen, key=lambda token: -token.offset):
            form = chance.choice(comment_forms(language))
            commented = with_comment(commented, token, form)
        survived += survives(commented, language, [chance.choice(LAYOUTS)])
    return survived


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_some_gaps_of_a_sample(language, path):
    assert try_random_gaps(read(path), language, random.Random(0), 10, 3) > 0


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_many_gaps_at_once(language, path):
    """Then comments end neighbouring lines, and share a column."""
    text = read(path)
    chance = random.Random(0)
    for before, token in reversed(list(pairwise(parse(text, language).tokens()))):
        if "\n" in token.space and not (token.comments or ends_its_line(before)):
            text = with_comment(text, token, chance.choice(comment_forms(language)))
    assert survives(text, language, LAYOUTS)


@pytest.mark.slow
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_each_gap_of_a_sample(language, path):
    """Gaps that are far apart are tried together, or this would take an hour."""
    text = read(path)
    tokens = list(parse(text, language).tokens())
    offered = tried = 0
    cases = sampled(product(comment_forms(language), range(TOKENS_APART)))
    for number, (form, start) in enumerate(cases):
        batch = tokens[start::TOKENS_APART]
        fitting = tokens_that_take(form, text, batch, language)
        offered, tried = offered + len(batch), tried + len(fitting)
        layouts = LAYOUTS[number % 3 :: 3] if IS_SAMPLED else LAYOUTS
        assert survives(with_comments(text, fitting, form), language, layouts)
    assert tried > offered / 2


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_random_gaps_of_the_corpus(language):
    paths = sources(shared("corpus", language, "valid"), language)
    small = sampled(path for path in paths if path.stat().st_size < 20_000)
    chance = random.Random(0)
    survived = sum(try_random_gaps(read(p), language, chance, 2, 8) for p in small)
    assert survived > len(small) / 2
