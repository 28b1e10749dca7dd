"""What the lexer does only for speed changes nothing that it reads."""

import random

import pytest

from cst import ParseError
from cst.lexing.lexer import Scanner, scan
from tests.support.files import LANGUAGES, read, samples
from tests.support.scraps import SCRAPS, signs_of, vocabularies


def jumbles(language, count):
    chance = random.Random(0)
    signs = signs_of(language)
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


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"], ids=repr)
def test_a_source_of_several_portions(ending):
    [vocabulary, *_] = vocabularies("dafny")
    lines = ["a /* b", "c */ <==> d // e", '@"f', 'g" ' + "h" * 900, "  é", ""]
    text = ending.join(lines) * 2500
    assert reading(text, vocabulary, True) == reading(text, vocabulary, False)


SPACES = [
    "\n",
    "\n  ",
    " \n",
    "\n\t",
    "\t\r",
    "\t\t\t",
    "\r\n ",
    "\n\n",
    "\n" + " " * 40,
]
RECURRING = {
    "white space": [f"a{space}b{space}// c\n" for space in SPACES],
    "long words": ["x" * 20 + end for end in ("a ", "b ", " ", "a ")]
    + ["y" + "x" * 20],
    "what is not ASCII": ["a? ", "aé ", "+? ", "+é ", "a? "],
    "comments": [f"// a{mark}b\n" for mark in "é\u2028\x85\u202e\t\r"],
    "joined strings": ['//@assert f("a"\n"b");\n', '//@assert "a"\nb\n'],
}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("texts", RECURRING.values(), ids=RECURRING)
def test_the_memo_tells_apart_what_looks_alike_to_it(language, texts):
    for vocabulary in vocabularies(language):
        for text in texts * 3:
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


# For each `uncertain` pattern: two texts that have one window, and differ in its token.
UNCERTAIN = [
    ("boogie", "#", " #line ;", "\n#line 1\n"),
    ("boogie", "-0", "-0 ", "-0x1.0e0f24e8 "),
    ("boogie", "[0-9].*[-+]", "1e-x ", "1e-5 "),
    ("c0", "#", "# \n", "# use <a>\n"),
    ("c0", r"\([A-Za-z_\s]", "typedef int t; (t)*p (t) ", "typedef int t; (t)*p "),
    ("dafny", "#", "a#inner ", "#if !A\n"),
    ("dafny", "!i", "!isEmpty ", "!in "),
    ("dafny", r"[0-9].*\.", "1..5 ", "1.5 "),
    ("dafny", "[0-9].*-", "1e-x ", "1e-5 "),
    ("futhark", r"[\w.].*\.$", "M.(a) ", "M.+ "),
    ("futhark", r"\.[0-9]", "(a).5e1 ", " .5e1 "),
    ("futhark", "[0-9].*[.eEf]", "(t).0.1 ", "0.1 "),
    ("leo", r"\)g", ")go ", ")group "),
    ("leo", r"\.l", ".low ", ".len() "),
    ("leo", "/[A-Za-z]", "a/f ", "a.aleo/f "),
]


def first_mode(language, text):
    """C0 chooses its vocabulary on seeing the text."""
    scanner = Scanner(text, vocabularies(language)[0], remembers=False)
    scanner.run()
    return scanner.vocabulary


@pytest.mark.parametrize(("language", "pattern", "first", "second"), UNCERTAIN)
def test_an_uncertain_window_is_not_carried_to_the_next_file(
    language, pattern, first, second, monkeypatch
):
    vocabulary = first_mode(language, second)
    memo, wanted = vocabulary.memo, reading(second, vocabulary, remembers=False)

    def after_first(uncertain):
        monkeypatch.setattr(memo, "uncertain", uncertain)
        memo.forget()
        scan(first, vocabulary)
        found = reading(second, vocabulary, remembers=True)
        memo.forget()
        return found

    assert after_first(memo.uncertain) == wanted
    assert after_first([p for p in memo.uncertain if p != pattern]) != wanted


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_uncertain_pattern_has_an_example(language):
    examples = [row for row in UNCERTAIN if row[0] == language]
    memo = first_mode(language, examples[-1][3]).memo
    assert list(memo.uncertain) == [row[1] for row in examples]
