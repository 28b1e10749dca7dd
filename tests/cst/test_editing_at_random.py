"""Seeded edits of the samples and of generated programs. FMT_EXAMPLES=N makes more."""

import os
import random
from contextlib import suppress

import pytest

import cst
from tests.support.edits import assert_faithful, random_edits, sites_in, transformed
from tests.support.files import LANGUAGES, read, samples
from tests.support.generator import generate

RUNS = int(os.environ.get("FMT_EXAMPLES", 60))


def sample_trees(language):
    return [cst.parse(read(path), language) for path in samples(language)]


def generated_trees(language):
    trees = []
    for seed in range(RUNS):
        with suppress(cst.ParseError):
            trees.append(cst.parse(generate(language, random.Random(seed)), language))
    return trees


@pytest.mark.parametrize("trees", [sample_trees, generated_trees])
@pytest.mark.parametrize("language", LANGUAGES)
def test_an_edit_is_read_as_meant_and_loses_no_other_comment(language, trees):
    programs = [(tree, sites) for tree in trees(language) if (sites := sites_in(tree))]
    refusals = 0
    for seed in range(RUNS):
        tree, sites = programs[seed % len(programs)]
        edits = random_edits(sites, language, random.Random(seed))
        try:
            result = transformed(tree, edits)
        except cst.ParseError:
            # Some edits are nonsense, such as a Dafny `include` below a method.
            refusals += 1
            continue
        try:
            assert_faithful(tree, edits, result)
        except AssertionError as error:
            error.add_note(f"seed {seed}: {list(edits.values())}\n{result.code}")
            raise
    assert refusals < RUNS / 4
