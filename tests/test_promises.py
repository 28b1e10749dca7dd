"""The promises of the design, on every sample of every language."""

import pytest

from cst import parse
from fmt import format_text
from tests.support.files import LANGUAGES, NARROW, each_sample, read, shared, sources
from tests.support.promises import assert_modes_agree
from tests.support.reference import grammar_of, outline, reference_tree
from tests.support.scramble import scramble


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_tree_is_lossless(language, path):
    assert parse(read(path), language).code == read(path)


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_both_matchers_build_the_same_tree(language, path):
    tree = parse(read(path), language)
    reference = reference_tree(list(tree.tokens()), grammar_of(language))
    assert outline(tree) == outline(reference)


@pytest.mark.parametrize("language", LANGUAGES)
def test_both_matchers_agree_on_corpus_files(language):
    paths = sources(shared("corpus", language, "valid"), language)
    small = [path for path in paths if path.stat().st_size < 10_000]
    for path in small[:: len(small) // 40]:
        test_both_matchers_build_the_same_tree(language, path)


@pytest.mark.parametrize("width", [1, NARROW, None])
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_layout_is_stable_and_canonical(language, path, width):
    text = read(path)
    output = format_text(text, language, line_width=width)
    assert format_text(output, language, line_width=width) == output
    for seed in range(3):
        scrambled = scramble(text, language, seed)
        assert format_text(scrambled, language, line_width=width) == output


@pytest.mark.parametrize(
    "layout",
    [{}, {"line_width": NARROW}, {"line_width": 60, "indent_style": "tab"}],
    ids=["default", "narrow", "tabs"],
)
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_the_modes_agree(language, path, layout):
    assert_modes_agree(read(path), language, **layout)
    assert_modes_agree(scramble(read(path), language), language, **layout)


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_line_ends_do_not_change_the_layout(language, path, line_end):
    text = read(path)
    wanted = format_text(text, language).replace("\n", line_end)
    assert format_text(text.replace("\n", line_end), language) == wanted
