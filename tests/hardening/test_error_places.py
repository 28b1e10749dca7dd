"""A syntax error points at the damage."""

import random

import pytest

from cst import ParseError, Positions, parse
from tests.hardening.shapes import EXPRESSION
from tests.support.files import LANGUAGES, read, samples, shared, sources


def damaged(text, language, chance):
    """`text` with one token deleted or swapped with the next, and the lines touched."""
    tokens = [token for token in parse(text, language).tokens() if token.text]
    if len(tokens) < 2:
        return text, (1, 1)
    index = chance.randrange(len(tokens) - 1)
    first, second = tokens[index : index + 2]
    positions, end = Positions(text), second.offset + len(second.text)
    line = positions.start(first).line
    if chance.random() < 0.5:
        middle, lines = " " + second.code, (line, line)
    else:
        middle = f"{second.text} {second.leading} {first.text} "
        lines = (line, positions.end(second).line)
    return text[: first.offset] + middle + text[end:], lines


def share_pointing_near(language):
    paths = sources(shared("corpus", language, "valid"), language)
    small = [path for path in paths if path.stat().st_size < 10_000]
    chance = random.Random(0)
    near = []
    for path in chance.sample(small, min(300, len(small))):
        text, (first, last) = damaged(read(path), language, chance)
        try:
            parse(text, language)
        except ParseError as error:
            near.append(first - 1 <= error.line <= last + 1)
    assert len(near) > 100
    return sum(near) / len(near)


@pytest.mark.parametrize("language", LANGUAGES)
def test_nine_in_ten_errors_are_within_a_line_of_the_damage(language):
    assert share_pointing_near(language) >= 0.9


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
