"""What the lexer does only for speed changes nothing that it reads."""

import random

import pytest

from cst import ParseError
from cst.languages import syntax_of
from cst.lexer import Scanner, scan
from tests.support.files import LANGUAGES, read, samples

# The halves of what some language reads with a look far ahead, or back.
SCRAPS = r"""
    a b e f i p u x E _ 0 1 5 0x 0x1 0b 0r e- e1 f32 f24e8 i32 bv bv8 NaN oo . . . - - +
    in group len len() aleo ' ' " " \ \n # #if #else #endif #line #use @ $ ? ` ≤ é
    // /* */ //@ /*@ @*/ -- {- -} (a) ( ) typedef
""".split()


def vocabularies(language):
    syntax = syntax_of(language)
    return [*syntax.vocabularies, *(make() for make in syntax.fallbacks)]


def jumbles(language, count):
    chance = random.Random(0)
    scanner = Scanner("", vocabularies(language)[0])
    scanner.run()
    signs = [text for text in sorted(scanner.vocabulary.literals) if not text.isalpha()]
    for _ in range(count):
        # From a few parts, so that a window recurs with other neighbours.
        parts = chance.sample(SCRAPS, 5) + chance.sample(signs, 1)
        parts.append(chance.choice([" ", " ", "\n", "\r", "\f"]))
        yield "".join(chance.choices(parts, k=40))


def reading(text, vocabulary, remembers):
    try:
        tokens = Scanner(text, vocabulary, remembers).run()
        return [(t.kind, t.code, t.text, t.offset) for t in tokens]
    except ParseError as error:
        return str(error)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("count", [300, pytest.param(5000, marks=pytest.mark.slow)])
def test_the_memo_reads_what_the_regular_expression_does(language, count):
    for text in [*map(read, samples(language)), *jumbles(language, count)]:
        for vocabulary in vocabularies(language):
            wanted = reading(text, vocabulary, remembers=False)
            assert reading(text, vocabulary, remembers=True) == wanted, text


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
