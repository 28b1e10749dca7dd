"""Every example in the manual is as the formatter prints it."""

import pytest
from markdown_it import MarkdownIt

from fmt import format_text
from tests.support.files import LANGUAGES, ROOT, read

PAGES = [*ROOT.glob("README.md"), *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page, language):
    fences = [
        token for token in MarkdownIt().parse(read(page)) if token.type == "fence"
    ]
    return [fence.content for fence in fences if fence.info == language]


@pytest.mark.parametrize("language", LANGUAGES)
def test_examples_are_formatted(language):
    assert examples(ROOT / "docs" / f"{language}.md", language)
    for page in PAGES:
        for example in examples(page, language):
            assert format_text(example, language) == example, page
