"""What is easily forgotten when a grammar grows is derived from it, or an error."""

import pytest

from cst import parse, parse_statement
from cst.languages import syntax_of
from cst.lexing.lexer import Scanner
from cst.peg import store
from cst.peg.specialise import specialise
from rules.languages import style_of
from rules.toolkit.elements import cut
from tests.support.files import LANGUAGES, read, samples

GRAMMAR = r"""
file = declarations:function* "EOF"
function = "fn" "NAME" body:block
block = "{" statements:(while / block)* "}"
while = "while" condition:sum body:block
sum = statements:call* "NAME" ("+" "\\length")*
call = "NAME" ";"
"""


def test_keywords_and_statements_come_from_the_grammar(monkeypatch):
    monkeypatch.setattr(store, "plan_of", lambda _: specialise(GRAMMAR))
    assert store.keywords_of("new") == {"fn", "while", "\\length"}
    assert specialise(GRAMMAR).statement_kinds == {"function", "block", "while"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_lexer_makes_every_kind_of_token_that_the_grammar_names(language):
    """A new symbol, or a keyword in capitals, must go in the `Vocabulary` too."""
    syntax = syntax_of(language)
    scanner = Scanner("", syntax.vocabularies[0])
    scanner.run()
    made = {*scanner.vocabulary.keywords, *scanner.vocabulary.symbols}
    for path in samples(language):
        made.update(token.kind for token in parse(read(path), language).tokens())
    assert set(syntax.grammar.kinds) - made == set()


def test_a_kind_of_node_without_a_rule_is_named(monkeypatch):
    monkeypatch.delitem(style_of("leo").rules, "for")
    with pytest.raises(NotImplementedError, match=r'@rule\("for"\) in rules/.*/leo'):
        style_of.__wrapped__("leo")


@pytest.mark.parametrize("name", ["bdy", ("body", "bdy")])
def test_a_misspelt_part_is_refused(name):
    loop = parse_statement("for i in 0..3 {}", "leo")
    assert [len(piece) for piece in cut(loop, "in", "body", "otherwise")] == [
        2,
        2,
        1,
        0,
    ]
    with pytest.raises(ValueError, match="'for' has no part 'bdy': its parts are body"):
        cut(loop, name)
