"""What the lexer does only for speed changes nothing that it reads."""

import random
import re

import pytest

from cst import ParseError
from cst.languages import syntax_of
from cst.lexer import Scanner, rescan, scan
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


def outline(read_tokens, *arguments):
    """All that the token check asks of a token."""
    try:
        tokens = read_tokens(*arguments)
    except ParseError as error:
        return str(error)
    return [
        (t.kind, t.text, bool(t.space), [(c.text, c.offset) for c in t.comments])
        for t in tokens
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_earlier_tokens_change_nothing_that_is_read(language):
    chance = random.Random(0)

    def respace(blank):
        return chance.choice(["", " ", "\n"]) if chance.random() < 0.1 else blank[0]

    for text in [*map(read, samples(language)), *jumbles(language, 300)]:
        other = re.sub(r"\s+|\b", respace, text)
        for vocabulary in vocabularies(language):
            if not isinstance(outline(scan, text, vocabulary), str):
                found = outline(rescan, other, vocabulary, scan(text, vocabulary))
                assert found == outline(scan, other, vocabulary), (text, other)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"], ids=repr)
def test_a_source_of_several_portions(ending):
    [vocabulary, *_] = vocabularies("dafny")
    lines = ["a /* b", "c */ <==> d // e", '@"f', 'g" ' + "h" * 900, "  é", ""]
    text = ending.join(lines) * 2500
    assert reading(text, vocabulary, True) == reading(text, vocabulary, False)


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
