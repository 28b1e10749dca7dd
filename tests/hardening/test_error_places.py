"""A syntax error points at the damage. `python -m tests.slips` prints the shares."""

from statistics import fmean

import pytest

from cst import ParseError, parse
from tests.hardening.shapes import EXPRESSION
from tests.support.files import LANGUAGES, read, samples, shared
from tests.support.slips import KINDS, trials


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_nine_in_ten_slips_are_placed_on_their_own_line_and_named(kind):
    verdicts = [
        trial.verdict
        for language in LANGUAGES
        for trial in trials([shared("corpus", language, "valid")], language, 30, [kind])
    ]
    assert len(verdicts) >= 15
    assert fmean(verdict.is_placed for verdict in verdicts) >= 0.9
    assert fmean(verdict.is_named for verdict in verdicts) >= 0.9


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
