"""What the lexer does only for speed changes nothing that it reads."""

import random
import re

import pytest

from cst.languages import c0, syntax_of
from cst.lexer import lines_in, scan
from tests.support.files import LANGUAGES, read, samples


def vocabularies(language):
    if language != "c0":
        syntax = syntax_of(language)
        return [*syntax.vocabularies, *(make() for make in syntax.fallbacks)]
    return [
        c0._vocabulary(c0._Mode(False, lines_in(""), opener, margin))
        for opener in ("", "//@", "/*@")
        for margin in (False, True)
    ]


def jumble(vocabulary):
    chance = random.Random(0)
    parts = [*sorted(vocabulary.literals), *" \n_'?.$#@\\\"01", "bv8", "u8", "group"]
    return "".join(chance.choices(parts, k=20_000))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_common_pattern_agrees_with_all_the_others(language):
    for vocabulary in vocabularies(language):
        text = "".join(map(read, samples(language))) + jumble(vocabulary)
        common, lexeme = re.compile(vocabulary.common), re.compile(vocabulary.lexeme)
        found = list(filter(None, (common.match(text, i) for i in range(len(text)))))
        assert len(found) > 1000
        for match in found:
            other = lexeme.match(text, match.start())
            assert other and other[0] == match[0], text[match.start() :][:20]


def test_a_remembered_text_keeps_its_own_space_and_neighbours():
    [vocabulary, *_] = vocabularies("futhark")
    tokens = scan("a[ \f[\n\t[a a[", vocabulary)
    assert [(token.space, token.kind) for token in tokens[:-1]] == [
        ("", "NAME"),
        ("", "INDEX_BRACKET"),
        (" \f", "["),
        ("\n\t", "["),
        ("", "NAME"),
        (" ", "NAME"),
        ("", "INDEX_BRACKET"),
    ]
