"""Rules broken on purpose: the token check must catch each, and spare the file."""

import pytest

from cst import Node
from cst.languages import EXTENSIONS, syntax_of
from fmt import InternalError, format_text
from fmt.__main__ import main
from fmt.token_check import check_tokens
from rules.languages import style_of
from rules.toolkit.doc import HARD, SPACE, flat, indent
from rules.toolkit.shapes import joined
from rules.toolkit.special import as_written


def drop_a_token(node):
    return joined(SPACE, node.children[:-1])


def swap_a_comment_across_a_token(node):
    keyword, name, *rest = node.children
    moved = keyword.with_changes(comments=name.comments), name.with_changes(comments=[])
    return joined(SPACE, [*moved, *rest])


def drop_a_comment(node):
    return joined(SPACE, [token.with_changes(comments=[]) for token in node.tokens()])


def fuse(node):
    # Tokens that claim to have touched in the source pass the engine's guard.
    return [token.with_changes(space="") for token in node.tokens()]


def space_out(node):
    return joined(SPACE, list(node.tokens()))


def join_lines(node):
    return flat(joined(SPACE, node.children))


def reindent(node):
    return [
        *joined(SPACE, node.children[:-1]),
        indent(HARD, as_written(_wrapped(node))),
    ]


def _wrapped(node):
    return Node("value", node.children[-1:])


SABOTAGE = [
    ("dafny", "constant", drop_a_token, "const a := 1;\n"),
    ("dafny", "constant", swap_a_comment_across_a_token, "const /* c */ a := 1\n"),
    ("dafny", "constant", drop_a_comment, "const /* c */ a := 1\n"),
    ("dafny", "constant", reindent, 'const s := @"one\n            two"\n'),
    ("dafny", "binary", space_out, "const a := b >> 1\n"),
    ("dafny", "postfix", space_out, "const a := F@L(x)\n"),
    ("futhark", "unary", fuse, "def a = - -x\n"),
    ("futhark", "postfix", space_out, "def a = f[x]\n"),
    ("c0", "operand", fuse, "int f() { return - -x; }\n"),
    ("c0", "function", join_lines, "int f()\n//@requires a;\n//@requires b;\n;\n"),
    ("leo", "path", space_out, "const A: u8 = a::b;\n"),
]


@pytest.mark.parametrize(("language", "kind", "rule", "text"), SABOTAGE)
def test_a_broken_rule_is_caught(
    language, kind, rule, text, tmp_path, monkeypatch, capfd
):
    format_text(text, language)
    assert kind in style_of(language).rules
    monkeypatch.setitem(style_of(language).rules, kind, rule)
    with pytest.raises(InternalError):
        format_text(text, language)

    path = tmp_path / f"source{EXTENSIONS[language][0]}"
    path.write_text(text)
    assert main(["--no-cache", "--isolated", str(path)]) == 2
    assert path.read_text() == text
    assert "report this as a bug" in capfd.readouterr().err


TRAILED = "const a := 1 // x\n{}// y\nconst b := 2\n"
CASES = "method M() {{\n  match x\n  case A =>\n    a();\n{}// y\n  case B =>\n}}\n"
# Here it is the body's owner that moves, and the comment stays in its column.
OWNED = "method M() {{\n  match x {{\n{}case A =>\n      a();\n    // y\n  }}\n}}\n"


@pytest.mark.parametrize(
    ("template", "inside", "outside"),
    [(TRAILED, 13, 0), (CASES, 4, 2), (OWNED, 2, 4)],
)
def test_a_comment_that_would_change_its_place_is_caught(template, inside, outside):
    syntax = syntax_of("dafny")
    texts = [template.format(" " * column) for column in (inside, outside)]
    for source, output in (texts, reversed(texts)):
        with pytest.raises(InternalError, match="describe other code"):
            check_tokens(syntax.parse(source), output, syntax)


def test_a_change_of_kind_is_judged_by_the_tree():
    syntax = syntax_of("futhark")
    check_tokens(syntax.parse("def f[n] a = a\n"), "def f [n] a = a\n", syntax)
    with pytest.raises(InternalError, match="change its meaning"):
        check_tokens(syntax.parse("def a = f[x]\n"), "def a = f [x]\n", syntax)
