"""The promises on made-up programs. Set FMT_EXAMPLES=N for a longer, unseeded run."""

import os
import random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from cst import ParseError, parse
from cst.languages import syntax_of
from cst.lexing.lexer import scan
from fmt import format_text
from tests.support.files import LANGUAGES
from tests.support.generator import generate
from tests.support.promises import assert_modes_agree, assert_stable, contents, places
from tests.support.reference import grammar_of, outline, reference_tree
from tests.support.scramble import scramble

EXAMPLES = os.environ.get("FMT_EXAMPLES")


def tree_or_none(text, language):
    try:
        return parse(text, language)
    except ParseError:
        return None


@pytest.mark.parametrize("language", LANGUAGES)
@settings(
    max_examples=int(EXAMPLES or 100),
    derandomize=not EXAMPLES,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(
    chance=st.randoms(use_true_random=True),
    width=st.integers(1, 120),
    indent_style=st.sampled_from(["space", "tab"]),
)
def test_promises(language, chance, width, indent_style):
    text = generate(language, chance)
    tree = tree_or_none(text, language)
    if tree is None:
        assert_the_reference_refuses_too(text, language)
        return
    reference = reference_tree(list(tree.tokens()), grammar_of(language))
    assert outline(tree) == outline(reference)
    assert tree.code == text

    layout = {"line_width": width, "indent_style": indent_style}
    output = assert_stable(text, language, **layout)
    assert contents(output, language) == contents(text, language)
    assert places(output, language) == places(text, language)
    assert format_text(scramble(text, language), language, **layout) == output
    assert_modes_agree(text, language, **layout)


def assert_the_reference_refuses_too(text, language):
    syntax, root = syntax_of(language), grammar_of(language).default_rule
    readings = root.members if syntax.fallbacks else [root]
    vocabularies = [syntax.vocabularies[0], *(make() for make in syntax.fallbacks)]
    for reading, vocabulary in zip(readings, vocabularies, strict=True):
        try:
            tokens = scan(text, vocabulary)
        except ParseError:
            continue
        assert reference_tree(tokens, reading) is None


@pytest.mark.parametrize("language", LANGUAGES)
def test_many_generated_programs_are_valid_and_not_trivial(language):
    texts = [generate(language, random.Random(seed)) for seed in range(100)]
    trees = [tree for text in texts if (tree := tree_or_none(text, language))]
    assert sum(len(list(tree.tokens())) > 15 for tree in trees) >= 15
