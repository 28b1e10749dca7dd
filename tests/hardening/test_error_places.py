"""A syntax error points at the damage."""

from collections import defaultdict

import pytest

from cst import ParseError, parse
from tests.hardening.shapes import EXPRESSION
from tests.slips import trials
from tests.support.files import LANGUAGES, read, samples, shared


def test_typical_slips_are_placed_on_their_own_line_and_named():
    placed, named = defaultdict(list), defaultdict(list)
    for language in LANGUAGES:
        folder = shared("corpus", language, "valid")
        for kind, _, _, (_, is_placed, is_named) in trials([folder], language, 30):
            placed[kind].append(is_placed)
            named[kind].append(is_named)
    assert min(map(len, placed.values())) >= 15
    for results in (placed, named):
        shares = {kind: sum(found) / len(found) for kind, found in results.items()}
        assert {kind: share for kind, share in shares.items() if share < 0.9} == {}


@pytest.mark.parametrize("unclosed", ["(1 +\n\n 2", "f(1,\n\n 2", "a[\n\n 2"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_an_unclosed_bracket_is_named_with_its_place(language, unclosed):
    text = EXPRESSION[language].format(f"\n{unclosed}")
    column = 1 if unclosed.startswith("(") else 2
    with pytest.raises(ParseError, match=f"the '.' at 2:{column} is still open"):
        parse(text, language)


@pytest.mark.parametrize("form", ["string", "comment"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_an_unclosed_string_or_comment_is_reported_where_it_opens(language, form):
    opener = '"' if form == "string" else "{-" if language == "futhark" else "/*"
    with pytest.raises(ParseError, match="opens here") as raised:
        parse(EXPRESSION[language].format(f"\n  {opener} abc\n\n 1"), language)
    assert (raised.value.line, raised.value.column) == (2, 3)


@pytest.mark.parametrize("language", LANGUAGES)
def test_merge_conflict_is_named(language):
    text = read(samples(language)[0])
    conflict = f"{text}<<<<<<< ours\n{text}=======\n{text}>>>>>>> theirs\n"
    with pytest.raises(ParseError, match="merge-conflict marker") as raised:
        parse(conflict, language)
    assert raised.value.line == text.count("\n") + 1
