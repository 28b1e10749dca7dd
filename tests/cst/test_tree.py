import pytest

from cst import (
    Node,
    ParseError,
    Position,
    Positions,
    Token,
    Transformer,
    Visitor,
    parse,
)

PROGRAM = "// head\nconst a := F(a, /* why */ b) // tail\nconst c := G(1)\n"


def test_every_character_has_one_owner():
    text = "\ufeff" + PROGRAM.replace("\n", "\r\n") + " \t"
    tokens = list(parse(text, "dafny").tokens())
    assert "".join(token.code for token in tokens) == text
    assert [(c.space, c.text) for c in tokens[0].comments] == [("\ufeff", "// head")]
    assert (tokens[-1].kind, tokens[-1].space) == ("EOF", "\r\n \t")


def test_an_empty_text_is_still_a_node():
    tree = parse("", "dafny")
    assert isinstance(tree, Node)
    assert (tree.kind, tree.code) == ("file", "")


def test_elements_are_immutable_and_copied_with_changes():
    tree = parse("const a", "dafny")
    token = tree.children[0].children[1]
    for element, attribute in [(tree, "kind"), (tree, "children"), (token, "text")]:
        with pytest.raises(AttributeError):
            setattr(element, attribute, "")
    assert token.with_changes(text="b").code == " b"
    assert tree.with_changes(children=tree.children[1:]).code == ""
    assert tree.code == "const a"


def test_positions_count_every_kind_of_line_end_and_no_byte_order_mark():
    text = "\ufeffconst a\r\n const b\r  const c\n   const d"
    positions, constants = Positions(text), parse(text, "dafny").children[:-1]
    assert [positions.start(c) for c in constants] == [(1, 1), (2, 2), (3, 3), (4, 4)]
    assert positions.end(constants[1]) == Position(line=2, column=9)


def test_visitor_enters_leaves_and_can_skip():
    events = []

    class Recorder(Visitor):
        def visit_constant(self, node):
            events.append("visit")
            return node.children[1].text == "c"

        def leave_constant(self, node):
            events.append("leave")

        def visit_token(self, token):
            events.append(token.text)

    Recorder().visit(parse(PROGRAM, "dafny"))
    assert " ".join(events) == "visit leave visit const c := G ( 1 ) leave "


def test_transformer_shares_what_it_does_not_change():
    class Rename(Transformer):
        def leave_token(self, token):
            return token.with_changes(text="z") if token.text == "b" else token

    tree = parse(PROGRAM, "dafny")
    renamed = Rename().transform(tree)
    assert renamed.code == PROGRAM.replace("b)", "z)")
    assert renamed.children[1] is tree.children[1]
    assert Transformer().transform(tree) is tree


def test_transformer_replaces_and_removes_nodes():
    class Simplify(Transformer):
        def leave_postfix(self, original, updated):
            return Token("NUMBER", "0", space=" ")

        def leave_constant(self, original, updated):
            return None if "F" in original.code else updated

    tree = Simplify().transform(parse(PROGRAM, "dafny"))
    assert tree.code == "const c := 0\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "method M() {\n  F(1, 2;\n}",
            "2:9: expected ')', found ';'; the '(' at 2:4 is still open",
        ),
        (
            "module M {\n  const a;\n\n",
            "2:11: expected '}', found the end of the file;"
            " the '{' at 1:10 is still open",
        ),
        (
            'const s := "abc\nconst t',
            "1:12: expected '\"' to close the string that opens here,"
            " found the end of the line",
        ),
        (
            "const s := \u00a0",
            "1:12: expected an expression, found an invisible character"
            " (U+00A0, no-break space); type a plain space instead",
        ),
    ],
)
def test_error_says_where_what_was_expected_and_what_was_found(text, message):
    with pytest.raises(ParseError) as raised:
        parse(text, "dafny")
    assert str(raised.value) == message
    assert raised.value.source_line == text.split("\n")[raised.value.line - 1]


def test_unknown_language_is_named():
    with pytest.raises(
        ValueError, match="unknown language 'coq': expected one of boogie"
    ):
        parse("", "coq")
