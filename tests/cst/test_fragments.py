import pytest

from cst import ParseError, parse_declaration, parse_expression, parse_statement

FRAGMENTS = {
    "dafny": ("a + F(b)", "var a := 1;", "method M() {}"),
    "boogie": ("#a + F(b)", "var a: int;", "procedure M();"),
    "c0": ("a + f(b)", "//@assert a;", "int m();"),
    "leo": ("a + S { b }", "let a = 1u8;", "fn m() {}"),
    "futhark": ("a + f b", "let a = 1", "def m x = x"),
}


@pytest.mark.parametrize("language", FRAGMENTS)
def test_each_sort_of_fragment_parses_without_the_space_round_it(language):
    expression, statement, declaration = FRAGMENTS[language]
    assert parse_expression(expression, language).kind == "binary"
    assert parse_expression("a", language).kind == "NAME"
    assert parse_statement(f"\n  {statement}\n", language).code == statement
    parsed = parse_declaration(declaration, language)
    assert parsed.part("name").text.lower() == "m"
    assert {token.offset for token in parsed.tokens()} == {-1}


def test_a_fragment_keeps_its_comments_and_its_parts():
    text = "// above\nassert a; // beside"
    statement = parse_statement(text, "dafny")
    assert (statement.code, statement.part("condition").text) == (text, "a")


@pytest.mark.parametrize(
    ("parse", "text", "message"),
    [
        (parse_expression, "", "1:1: expected an expression, found the end"),
        (parse_expression, "F(a", r"1:4: expected '\)', found the end"),
        (parse_expression, "a // why", "1:3: expected no comment after a lone token"),
        (parse_statement, "a := 1", "1:7: expected ';'"),
        (parse_statement, "a();\nb();", "expected the end of the file, found 'b'"),
        (parse_declaration, "a := 1;", "1:1: expected a declaration, found 'a'"),
    ],
)
def test_an_error_names_its_place_in_the_fragment(parse, text, message):
    with pytest.raises(ParseError, match=message):
        parse(text, "dafny")
