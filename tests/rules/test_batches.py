"""Where the steps are cut into batches makes no difference to the layout."""

from itertools import product

import pytest

from cst.languages import syntax_of
from rules.engine.rendering import Rendering
from rules.languages import style_of
from rules.toolkit.style import Options
from tests.support.files import (
    LANGUAGES,
    MODES,
    NARROW,
    SAMPLES,
    read,
    sampled,
    shared,
    sources,
)

ONE_BATCH = 1 << 40


def assert_alike_in_any_batches(paths, language):
    assert paths
    style = style_of(language)
    for path in paths:
        parsed = syntax_of(language).parse(read(path))
        for width, mode in product((NARROW, style.line_width), MODES):
            options = Options(
                line_width=width, indent_width=style.indent_width, line_breaks=mode
            )
            whole = Rendering(parsed, style, options, set(), ONE_BATCH).run()
            for size in (0, 7):
                in_batches = Rendering(parsed, style, options, set(), size).run()
                assert in_batches == whole, (path, width, mode)


@pytest.mark.parametrize("language", LANGUAGES)
def test_samples(language):
    assert_alike_in_any_batches(sources(SAMPLES / language, language), language)


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_corpus(language):
    paths = sources(shared("corpus", language, "valid"), language)
    assert_alike_in_any_batches(sampled(paths[::7]), language)
