"""Each part of the layout document, on tokens that no grammar has seen."""

import pytest

from cst.languages import syntax_of
from cst.lexing.lexer import scan
from cst.source.bodies import OpenBodies
from cst.source.parsed import Parsed
from cst.tree import Node
from rules.engine.document_dump import dump_document
from rules.engine.rendering import render
from rules.toolkit import doc
from rules.toolkit.doc import HARD, HARD_OR_BLANK, LINE, SOFT, SPACE, group, indent
from rules.toolkit.lists import filled
from rules.toolkit.shapes import enclosed
from rules.toolkit.style import Options, RuleSet, Style


def prepared(source, layout):
    vocabulary = syntax_of("dafny").vocabularies[0]
    tokens = scan(source, vocabulary)
    rule = RuleSet()
    rule("all")(lambda node: [layout(*node.children[:-1]), HARD, node.children[-1]])
    style = Style(rules=[rule], indent_width=2, line_width=80, statements=())
    tree = Node("all", tuple(tokens))
    return Parsed(source, tree, tokens, vocabulary, OpenBodies()), style


def printed(source, layout, width, **options):
    options = Options(line_width=width, indent_width=2, **options)
    return render(*prepared(source, layout), options).removesuffix("\n")


def call(name, opener, first, comma, second, closer, *rest):
    return [name, group(enclosed(opener, [first, comma, LINE, second], closer)), rest]


def test_a_group_counts_what_follows_it_up_to_the_next_break():
    assert printed("f(a,b);", call, 8) == "f(a, b);"
    assert printed("f(a,b);", call, 7) == "f(\n  a,\n  b\n);"


def test_width_is_in_display_columns():
    assert printed('f("日本",b)', call, 12) == 'f("日本", b)'
    assert printed('f("日本",b)', call, 11) == 'f(\n  "日本",\n  b\n)'
    assert printed('f("e\u0301",b)', call, 9) == 'f("e\u0301", b)'


@pytest.mark.parametrize(
    ("hug", "width", "expected"),
    [
        (doc.hug, 13, "abc = f(a, b)"),
        (doc.hug, 9, "abc = f(\n  a,\n  b\n)"),
        (doc.reluctant_hug, 9, "abc =\n  f(a, b)"),
        (doc.reluctant_hug, 8, "abc = f(\n  a,\n  b\n)"),
        (doc.hug, 7, "abc =\n  f(\n    a,\n    b\n  )"),
    ],
)
def test_hug(hug, width, expected):
    def assignment(name, equals, *value):
        return [name, SPACE, equals, group(indent(LINE, hug(call(*value))))]

    assert printed("abc=f(a,b)", assignment, width) == expected


@pytest.mark.parametrize(
    ("box", "width", "expected"),
    [
        (doc.align, 16, "keyword a\n        b"),
        (doc.align, 15, "keyword a\n  b"),
        (doc.hang, 16, "keyword a\n        b"),
        (doc.hang, 15, "keyword\n  a\n  b"),
    ],
)
def test_alignment_gives_way_past_half_the_width(box, width, expected):
    assert printed(
        "keyword a b", lambda k, a, b: [k, SPACE, box(a, HARD, b)], width
    ) == (expected)


def test_tabs_indent_and_spaces_align():
    def layout(a, b, c, d, e):
        inner = doc.hang(c, HARD, d, indent(HARD, e))
        return group(a, indent(HARD, b, SPACE, inner))

    assert printed("a b c d e", layout, 80, tabs=True) == "a\n\tb c\n\t  d\n\t    e"


def test_fill_and_flat():
    assert printed("1,2,3,4,5", lambda *t: filled(t), 8) == "1, 2, 3,\n4, 5"
    assert printed("f(a,b)", lambda *t: doc.flat(call(*t)), 1) == "f(a, b)"


def test_pad_is_a_space_only_in_a_broken_group():
    def layout(opener, a, comma, b, closer):
        return group(opener, doc.PAD, a, SOFT, comma, SPACE, b, SOFT, closer)

    assert printed("(a,b)", layout, 6) == "(a, b)"
    assert printed("(a,b)", layout, 5) == "( a\n, b\n)"


def test_only_a_broken_paragraph_draws_blank_lines():
    def layout(a, b, c, d):
        return [a, HARD_OR_BLANK, doc.paragraph(b, LINE, c), HARD_OR_BLANK, d]

    assert printed("a b c d", layout, 3) == "a\nb c\nd"
    assert printed("a b c d", layout, 2) == "a\n\nb\nc\n\nd"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("a ( b", "a(b"),
        ("a b", "a b"),
        ("< =", "< ="),
        ("/ *", "/ *"),
        ("1 . 2", "1. 2"),
    ],
)
def test_tokens_never_fuse(source, expected):
    assert printed(source, lambda *tokens: tokens, 80) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("f(a,b); // far past the margin  ", "f(a, b); // far past the margin"),
        ("// above\n\n\nf(a,b)", "// above\n\nf(a, b)"),
        ("f(a,// why\nb)", "f(\n  a, // why\n  b\n)"),
        ("f(a,b\n// last\n\n)", "f(\n  a,\n  b\n  // last\n)"),
        ("f(\n\n// first\na,b)", "f(\n  // first\n  a,\n  b\n)"),
        ("f( /*1*/a/*2*/,b)", "f(/*1*/ a /*2*/, b)"),
        ("f(a,\n/*1*/b)", "f(\n  a,\n  /*1*/ b\n)"),
        ("f(a // why\n,b)", "f(\n  a // why\n    ,\n  b\n)"),
        ("f(\n     /* x\n      y */\na,b)", "f(\n  /* x\n   y */\n  a,\n  b\n)"),
        ("f(\n     /* x\n #y */\na,b)", "f(\n  /* x\n #y */\n  a,\n  b\n)"),
    ],
)
def test_comment_placement(source, expected):
    assert printed(source, call, 20) == expected


def test_blank_line_after_a_trailing_comment_stays():
    assert (
        printed("a // c\n\n\nb", lambda a, b: [a, HARD_OR_BLANK, b], 80)
        == "a // c\n\nb"
    )


@pytest.mark.parametrize(
    ("source", "width", "expected"),
    [
        ("f(\na,b\n)", 80, "f(\n  a, b\n)"),
        ("f(a,\nb)", 80, "f(a,\n  b)"),
        ("long(a,\n\n\nb)", 80, "long(a,\n\n     b)"),
        ("f(aaaa,bbbb)", 8, "f(\n  aaaa,\n  bbbb\n)"),
        ("f(\naaaa,bbbb)", 8, "f(\n  aaaa,\n  bbbb)"),
    ],
)
def test_keep_takes_the_authors_breaks_and_adds_only_needed_ones(
    source, width, expected
):
    assert printed(source, call, width, line_breaks="keep") == expected


def test_dump_shows_the_document():
    parsed, style = prepared("a b", lambda a, b: group(a, indent(LINE, b)))
    assert dump_document(parsed.tree, style) == (
        "# all\ngroup\n  'a'\n  indent +1\n    LINE\n    'b'\nHARD\n''\n"
    )
