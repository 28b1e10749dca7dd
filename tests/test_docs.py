"""Every example in the manual is as the formatter prints it."""

import re

import pytest
from markdown_it import MarkdownIt

from fmt import __version__, format_text
from tests.support.files import LANGUAGES, ROOT, read

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md"))]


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


def labelled_examples():
    """A fence like `text dafny hints` or `text leo canonical 40` shows an output.

    The number is the line width. The output is that of the last fence like
    `text dafny input` under the same heading, or of itself if there is none.
    """
    for page in PAGES:
        given = None
        for token in MarkdownIt().parse(read(page)):
            _, *words = token.info.split() or [""]
            if token.type == "heading_open":
                given = None
            elif token.type == "fence" and words[1:] == ["input"]:
                given = token.content
            elif token.type == "fence" and words:
                name = f"{page.name}:{token.map[0] + 1}"
                yield pytest.param(given, token.content, words, id=name)


@pytest.mark.parametrize(("given", "shown", "words"), list(labelled_examples()))
def test_a_labelled_example_is_what_its_mode_prints(given, shown, words):
    language, mode, *width = words
    settings = {"line_breaks": mode, "line_width": int(*width) if width else None}
    assert format_text(given or shown, language, **settings) == shown


def test_the_readme_shows_a_true_before_and_after():
    readme = ROOT / "README.md"
    before, after = examples(readme, "text")[0], examples(readme, "dafny")[0]
    assert format_text(before, "dafny") == after


def test_the_readme_shows_what_hints_save():
    readme = ROOT / "README.md"
    hinted, joined = examples(readme, "text")[1], examples(readme, "dafny")[1]
    assert format_text(hinted, "dafny", line_breaks="hints") == hinted
    assert format_text(hinted, "dafny") == joined


def test_the_recipes_for_ci_name_this_version():
    tags = re.findall(r"\bv(\d+\.\d+\.\d+)", read(ROOT / "docs" / "ci.md"))
    assert set(tags) == {__version__}


def test_python_examples_run():
    programs = [example for page in PAGES for example in examples(page, "python")]
    assert programs and all("assert " in program for program in programs)
    for program in programs:
        exec(program, {})


def test_the_rule_shown_is_the_real_one():
    [shown] = examples(ROOT / "docs" / "architecture.md", "py")
    assert shown in read(ROOT / "rules" / "languages" / "futhark" / "control.py")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(
        r"\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)", read(page)
    ):
        target = page.parent / (name or page.name)
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target).lower(), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
            assert anchor in slugs, (name, anchor)
