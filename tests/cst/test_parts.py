import pytest

from cst import Node, Token, parse
from cst.codemods.dump import dump_tree
from cst.tree import part_index
from tests.support.files import each_sample, read
from tests.support.reference import reference_labels, template_of

FUNCTIONS = {
    "dafny": ("callable", "method Half<T>(n: int) requires n > 0 { r := 1; r := 2; }"),
    "boogie": ("procedure", "procedure Half(n: int) { r := 1; r := 2; }"),
    "c0": ("function", "int Half(int n) { r = 1; r = 2; }"),
    "leo": ("function", "fn Half::[N: u8](n: u8) { r = 1u8; r = 2u8; }"),
    "futhark": ("value", "def Half 't (n: i32) = let r = 1 let r = 2 in r"),
}
CONDITIONALS = {
    "dafny": "method M() { if a { } else if b { } else { c(); } }",
    "boogie": "procedure M() { if (a) { } else if (b) { } else { call c(); } }",
    "c0": "int M() { if (a) { } else if (b) { } else { c(); } }",
    "leo": "fn M() { if a { } else if b { } else { c(); } }",
    "futhark": "def M = if a then 1 else if b then 2 else c",
}


def first(tree, *kinds):
    return next(e for e in tree.walk() if isinstance(e, Node) and e.kind in kinds)


def names_in(elements):
    return [t.text for e in elements for t in e.tokens() if t.kind == "NAME"]


@pytest.mark.parametrize("language", FUNCTIONS)
def test_a_function_has_the_same_parts_in_every_language(language):
    kind, text = FUNCTIONS[language]
    function = first(parse(text, language), kind)
    assert function.part("name").text == "Half"
    assert names_in(function.parts("parameters"))[0] == "n"
    assert len(function.part("body").parts("statements")) == 2


@pytest.mark.parametrize("language", CONDITIONALS)
def test_a_conditional_has_the_same_parts_in_every_language(language):
    node = first(parse(CONDITIONALS[language], language), "if", "if_statement")
    assert names_in(node.parts("condition")) == ["a", "b"]
    assert len(node.parts("body")) == 2
    assert names_in(node.parts("otherwise")) == ["c"]


def test_a_part_that_is_absent_is_none_and_an_unknown_one_an_error():
    constant = first(parse("const a", "dafny"), "constant")
    assert (constant.part("value"), constant.parts("value")) == (None, ())
    message = "'constant' has no part 'vaule': its parts are attributes, end, .*, value"
    with pytest.raises(ValueError, match=message):
        constant.part("vaule")
    with pytest.raises(ValueError, match="a token has no parts"):
        constant.part("name").part("name")


def test_commas_are_not_items():
    arguments = first(parse("const a := F(b, c)", "dafny"), "arguments")
    assert [item.text for item in arguments.parts("items")] == ["b", "c"]


def test_a_changed_or_hand_made_node_has_parts():
    tree = parse("int f() { } int g() { return 1; }", "c0")
    opener, closer = first(tree, "block").children
    statement = first(tree, "return")
    changed = first(tree, "block").with_changes(children=[opener, statement, closer])
    assert changed.parts("statements") == (statement,)
    assert Node("block", changed.children).parts("statements") == (statement,)
    with pytest.raises(
        ValueError, match="no 'block' has children of these kinds: { ;;"
    ):
        Node("block", (opener, Token(";;", ";;"))).parts("statements")


def test_the_dump_shows_the_parts():
    assert dump_tree(parse("const a := 1", "dafny")).splitlines() == [
        "file",
        "  constant  [declarations]",
        "    'const'",
        "    NAME 'a'  [name]",
        "    ':='  [operator]",
        "    NUMBER '1'  [value]",
        "  EOF ''",
    ]


def children_first(node):
    for child in node.children:
        if isinstance(child, Node):
            yield from children_first(child)
    yield node


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_parts_are_those_whose_labels_the_reference_matcher_passed(language, path):
    tree = parse(read(path), language)
    wanted = reference_labels(list(tree.tokens()), language)
    for node, (kind, labels) in zip(children_first(tree), wanted, strict=True):
        found = part_index(node).labels
        # The kinds of its children do not tell `{:a} x` in a let from a bare type.
        if f"{kind}__labels" not in template_of(language) and kind != "attributed":
            assert found == labels, node
