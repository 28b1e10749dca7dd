from itertools import product

import pytest

from cst import Token
from cst.peg import store
from cst.peg.matcher import Grammar, State
from cst.peg.specialise import load_grammar, specialise
from cst.peg.template import expand
from tests.support.reference import outline, reference_tree

# Every operator, with backtracking, flags, spliced rules and nullable ones.
GRAMMAR = """
top = _item* "EOF"
_item = pair / list / !<quiet> shout / "a" !"(" / maybe ")"
pair = list "b"
list = "(" _item[+quiet]* ")"
shout = "b"+ &"a"
maybe = "b"? "b"?
"""


def test_flags_make_only_the_variants_that_differ():
    template = 'a = b b[x] c[x]\nb = !<x> "1" / b[-x]  # a comment\nc = "#" b[]'
    assert sorted(expand(template).splitlines()) == [
        "a = b b__x c",
        'b = !"<never>" "1" / b',
        'b__x = !(!"<never>") "1" / b',
        'c = "#" b',
    ]


@pytest.mark.parametrize(
    ("template", "problem"),
    [
        ("a = b", r"never defined: \['b'\]"),
        ('a = "1"\nb = "2"', r"never used: \['b'\]"),
        ('a = "1"\na = "2"', r"defined twice: \['a'\]"),
    ],
)
def test_slips_in_a_grammar_are_named(template, problem):
    with pytest.raises(ValueError, match=problem):
        expand(template)


def test_both_matchers_agree_on_every_short_input():
    ours, reference = Grammar(specialise(GRAMMAR)), load_grammar(GRAMMAR)
    accepted = refused = 0
    for length in range(7):
        for kinds in product("ab()", repeat=length):
            tokens = [Token(kind, kind) for kind in [*kinds, "EOF"]]
            found = ours.match(State(ours, tokens, False))
            wanted = reference_tree(tokens, reference)
            assert (found and outline(found)) == (wanted and outline(wanted)), kinds
            accepted += found is not None
            refused += found is None
    assert accepted > 500 and refused > 500


def test_a_stored_plan_is_used_only_if_whole_and_current(tmp_path, monkeypatch):
    grammar, stored = tmp_path / "g.peg", tmp_path / "g.plan"
    grammar.write_text('a = "old" "EOF"')
    assert store.load(str(grammar))[0] == ["EOF", "old"]
    grammar.write_text('a = "new" "EOF"')
    assert store.load(str(grammar))[0] == ["EOF", "new"]
    stored.write_bytes(stored.read_bytes()[:20])
    assert store.load(str(grammar))[0] == ["EOF", "new"]
    monkeypatch.delattr("cst.peg.specialise.specialise")
    assert store.load(str(grammar))[0] == ["EOF", "new"]
