import copy
import pickle

import pytest

from cst import parse

COPIERS = [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]
DEEP = "const a := " + "(" * 900 + "1" + ")" * 900


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.parametrize("text", ["// a\nconst a /* b */ := 1\n", DEEP], ids=len)
def test_a_copy_has_the_code_parts_and_offsets(copier, text):
    tree = parse(text, "dafny")
    copied = copier(tree)
    assert copied is not tree and copied.deep_equals(tree)
    assert (copied.code, copied.language) == (text, "dafny")
    assert copied.part("declarations").part("name").offset == text.index("const") + 6


@pytest.mark.parametrize("copier", COPIERS)
def test_tokens_and_comments_are_copied_too(copier):
    token = parse(" // a\nconst a", "dafny").first_token
    assert copier(token).code == " // a\nconst"
    comment = copier(token.comments[0])
    assert (comment.space, comment.text, comment.offset) == (" ", "// a", 1)


def test_deep_equals_compares_shape_and_tokens_only():
    tree = parse("const a := F(1)", "dafny")
    assert tree.deep_equals(parse("const a:=F( 1 ) // one\n", "dafny"))
    assert not tree.deep_equals(parse("const a := F(2)", "dafny"))
    assert not tree.deep_equals(tree.with_changes(kind="block"))
    assert not tree.deep_equals(tree.first_token)
    assert not tree.first_token.deep_equals(tree)


def test_repr_shows_the_code():
    constant = parse("// a\nconst a := 1", "dafny").children[0]
    assert repr(constant) == "Node('constant', 'const a := 1')"
    assert repr(parse(DEEP, "dafny")) == f"Node('file', '{DEEP[:57]}...')"
