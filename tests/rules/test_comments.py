"""Comments stay with what they describe. The snapshots named `places` show more."""

from textwrap import dedent

import pytest

from fmt import format_text
from fmt.api import format_source
from fmt.settings import CHOICES, Settings
from tests.support.promises import assert_stable, places
from tests.support.scramble import scramble


def assert_layout(language, wanted, **settings):
    wanted = dedent(wanted).lstrip("\n")
    assert format_text(wanted, language, **settings) == wanted
    for seed in range(3):
        assert (
            format_text(scramble(wanted, language, seed), language, **settings)
            == wanted
        )


def test_columns_are_display_columns():
    assert_layout(
        "dafny",
        """
        const a := "日本語" // wide
        const b := "abc"    // narrow
        """,
    )


def test_padding_is_spaces_where_indentation_is_tabs():
    lines = ["int a = 1;   // one", "int bcd = 2; // two,", "             // and more"]
    body = "".join(f"\t{line}\n" for line in lines)
    assert_layout("c0", f"void f() {{\n{body}}}\n", indent_style="tab")


@pytest.mark.parametrize(("padding", "aligned"), [(30, True), (31, False)])
def test_no_comment_stands_more_than_30_columns_from_its_code(padding, aligned):
    gap = " " * (padding if aligned else 1)
    assert_layout("dafny", f"const a := 1{gap}// x\nconst a := {'1' * padding} // y\n")


@pytest.mark.parametrize(("width", "gap"), [(28, "     "), (27, " ")])
def test_aligning_pushes_no_comment_past_the_width(width, gap):
    text = f"const a := 1{gap}// a remark\nconst abcde := 2 // b\n"
    assert_layout("dafny", text, line_width=width)


def test_a_blank_line_or_a_line_without_a_comment_ends_a_run():
    assert_layout(
        "boogie",
        """
        var a: int; // one
        var b: int;
        var three: int; // three

        var d: int; // four
        """,
    )


@pytest.mark.parametrize(
    ("language", "wanted"),
    [
        ("dafny", "const m := [\n  a + 1, 0, // x\n  0, -b     // y\n]\n"),
        ("dafny", "const m := F(\n  a, b, // x\n  c, d, // y\n  e, f\n)\n"),
        ("futhark", "def m =\n  [ 1,       -- x\n    2, a / b -- y\n  ]\n"),
        ("leo", "const M: T = [\n    a, b, // x\n    c, d, // y\n];\n"),
        ("c0", "int f() {\n  g(a, b, // x\n    c, d, // y\n    e, f);\n}\n"),
        ("boogie", "axiom f(\n  a, b, // x\n  c, d  // y\n);\n"),
    ],
)
def test_rows_that_end_in_comments_stay_lines(language, wanted):
    assert_layout(language, wanted)


@pytest.mark.parametrize(
    "wanted",
    [
        "const m := F(\n  a,\n  b, // about b\n  c,\n  d\n)\n",
        "const m := F(\n  a,\n  b, // about b\n  c  // about c\n)\n",
        "const m := F(\n  a := 1,\n  b := 2, // b\n  c := 3,\n  d := 4 // d\n)\n",
    ],
)
def test_comments_on_single_items_make_no_rows(wanted):
    assert_layout("dafny", wanted)


def test_a_comment_that_merely_lands_under_another_does_not_continue_it():
    text = "method M() requires a\n{ // beside\n      // leading\n  b(); }\n"
    output = assert_stable(text, "dafny")
    assert "{  // beside\n  // leading\n" in output
    assert places(output, "dafny") == places(text, "dafny") == [["trailing", "leading"]]


def test_a_trailing_comment_breaks_no_expression():
    text = "void f() {\n  total = first_part + second_part; // in cents\n}\n"
    assert_layout("c0", text, line_width=40)


def test_a_skip_works_before_or_after_another_comment():
    text = "const a:=1 // why // fmt: skip\nconst b:=2 // fmt: skip // why\n"
    assert format_text(text, "dafny") == text


def test_a_range_realigns_no_line_outside_it():
    text = "const a := 1 // x\nconst bcd:=2 // y\nconst e := 3      // z\n"
    output = format_source(text, "dafny", Settings(), [(2, 2)]).text
    assert output == text.replace(":=2", " := 2")


def test_a_range_moves_a_continuation_with_its_comment():
    text = "const a:=1 // x\n           // y\nconst b:=2\n"
    output = format_source(text, "dafny", Settings(), [(1, 1)]).text
    assert output == "const a := 1 // x\n             // y\nconst b:=2\n"


def test_keep_leaves_a_comment_in_its_column_where_there_is_room():
    text = "const a:=1      // x\nconst b:=1+2+3  // y\nconst c := 1 // z\n"
    assert assert_stable(text, "dafny", line_breaks="keep") == (
        "const a := 1    // x\nconst b := 1 + 2 + 3 // y\nconst c := 1 // z\n"
    )


def test_a_comment_that_touches_only_the_next_declaration_leads_it():
    text = "method M()\n  ensures P\n\n  // about N\nmethod N()\n"
    assert assert_stable(text, "dafny") == text.replace("  // about", "// about")
    apart = text.replace("about N\n", "about P\n\n")
    assert assert_stable(apart, "dafny") == apart


UNDER_MEMBERS = [
    ("dafny", "class C {\n  var a: int\n    // a\n  const b := {1}\n    // b\n}\n"),
    ("dafny", "datatype D =\n  | A\n    // A\n  | B(n: nat)\n    // B\n  | C\n"),
    ("dafny", "type T\n  // T\n\npredicate P()\n  /** P */\n"),
    ("boogie", "var a: int;\n  // a\nfunction f(): int;\n  // f\n"),
    ("c0", "struct s {\n  int a;\n    // a\n  int b;\n};\n\nint f();\n  // f\n"),
    ("futhark", "module type t = {\n  val a : i32\n    -- a\n  val b : i32\n}\n"),
    ("leo", "struct S {\n    a: u8,\n        // a\n    b: u8,\n        // b\n}\n"),
]


@pytest.mark.parametrize(("language", "wanted"), UNDER_MEMBERS)
def test_a_comment_indented_under_a_member_stays_under_it(language, wanted):
    assert_layout(language, wanted)
    for mode in CHOICES["line_breaks"]:
        assert format_text(wanted, language, line_breaks=mode) == wanted


def test_an_added_blank_line_goes_below_the_comment_under_a_member():
    text = "predicate P()\n  // about P\nmethod M()\n  ensures P()\n"
    assert assert_stable(text, "dafny") == text.replace("P\nmethod", "P\n\nmethod")


@pytest.mark.parametrize(
    "above", ["const a := 1\n\n", "method M() {\n}\n\n", "class C {\n}\n"]
)
def test_a_comment_below_a_blank_line_or_a_brace_leads_the_next_member(above):
    output = assert_stable(f"{above}  // about b\nconst b := 2\n", "dafny")
    assert output.endswith("\n// about b\nconst b := 2\n")
