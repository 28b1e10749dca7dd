"""An edit keeps its meaning, with brackets if need be, or is refused."""

import pytest

import cst
from cst import parse_expression
from tests.cst.test_editing import edit, remove, statement

IN_FILE = {
    "boogie": "axiom {};",
    "c0": "int f() {{ return {}; }}",
    "dafny": "const k := {}",
    "futhark": "def k = {}",
    "leo": "fn f() {{ return {}; }}",
}


@pytest.mark.parametrize(
    ("language", "old", "new", "wanted"),
    [
        *((language, "x * 2", "a + b", "(a + b) * 2") for language in IN_FILE),
        *((language, "x + 2", "a * b", "a * b + 2") for language in IN_FILE),
        *((language, "x - 2", "a - b", "a - b - 2") for language in IN_FILE),
        *((language, "2 - x", "a - b", "2 - (a - b)") for language in IN_FILE),
        *((language, "!x", "a && b", "!(a && b)") for language in IN_FILE),
        ("boogie", "x ==> c", "a ==> b", "(a ==> b) ==> c"),
        ("boogie", "c ==> x", "a ==> b", "c ==> a ==> b"),
        ("c0", "x.f", "*p", "(*p).f"),
        ("c0", "*x", "p.f", "*p.f"),
        ("c0", "x ? 1 : 2", "a ? b : c", "(a ? b : c) ? 1 : 2"),
        ("dafny", "x + 1", "if c then a else b", "(if c then a else b) + 1"),
        ("dafny", "1 + x", "if c then a else b", "1 + if c then a else b"),
        ("dafny", "x.f", "a.b", "a.b.f"),
        ("futhark", "f x", "g y", "f (g y)"),
        ("futhark", "x y", "f z", "f z y"),
        ("futhark", "x y", "f \\z -> z", "(f \\z -> z) y"),
        ("futhark", "x y", "f if c then a else b", "(f if c then a else b) y"),
    ],
)
def test_an_operand_stays_in_one_piece(language, old, new, wanted):
    fresh, file = parse_expression(new, language), IN_FILE[language]
    code = edit(file.format(old), "token", "x", lambda _: fresh, language)
    assert code == file.format(wanted)


@pytest.mark.parametrize(
    ("language", "source", "new"),
    [
        ("c0", "int f() { return x[1]; }", "a.b"),
        ("dafny", "const k: x<int>", "M.T"),
        ("dafny", "const k := r.x", "a.b"),
        ("dafny", "method M() { match d case x => g(); }", "Some(y)"),
        ("futhark", "def k: x = 1", "M.t"),
        ("futhark", "def k = r.x", "a.b"),
        ("futhark", "def f x = 1", "(a, b)"),
        ("leo", "fn f() { return x(1u8); }", "a.b"),
    ],
)
def test_an_expression_may_serve_as_a_type_pattern_or_name(language, source, new):
    fresh = parse_expression(new, language)
    code = edit(source, "token", "x", lambda _: fresh, language)
    assert code == source.replace("x", new)


@pytest.mark.parametrize("new", ["!b", "a + b", "if c then a else b"])
def test_an_operation_is_refused_where_only_a_name_can_stand(new):
    fresh = parse_expression(new, "boogie")
    with pytest.raises(cst.ParseError, match="1:7: .* would be misread"):
        edit("axiom x(1);", "token", "x", lambda _: fresh, "boogie")


@pytest.mark.parametrize("language", IN_FILE)
@pytest.mark.parametrize("old", ["a - x - c", "x - c", "a * x - c", "a - !x - c"])
def test_an_operand_cannot_be_removed_without_an_operator(language, old):
    with pytest.raises(cst.ParseError):
        remove(IN_FILE[language].format(old), "token", "x", language)


@pytest.mark.parametrize(
    ("old", "wanted"),
    [
        ("F(x, n)", "F((set e | e in s), n)"),
        ("F(t + x, n.m)", "F(t + (set e | e in s), n.m)"),
        ("F(x, 1)", "F(set e | e in s, 1)"),
        ("F(set d | d in t, n) + x", "F(set d | d in t, n) + set e | e in s"),
    ],
)
def test_a_new_comprehension_takes_no_name_after_it(old, wanted):
    fresh = parse_expression("set e | e in s", "dafny")
    code = edit(f"const k := {old}", "token", "x", lambda _: fresh, "dafny")
    assert code == f"const k := {wanted}"


def test_two_expressions_in_the_place_of_one_are_not_run_together():
    call = parse_expression("(c)", "boogie")
    with pytest.raises(cst.ParseError, match="this 'binary' would be misread"):
        edit("axiom (a + b);", "binary", "a", lambda old: [old, call], "boogie")


def test_a_leo_field_that_is_no_longer_last_gets_a_comma():
    struct = cst.parse_declaration("struct T { b: u8 }", "leo")
    [field] = [node for node in struct.walk() if node.kind == "field"]
    code = edit("struct S { a: u8 }", "field", "a", lambda old: [field, old], "leo")
    assert code.split() == "struct S { b: u8, a: u8 }".split()


def test_a_removal_does_not_regroup_what_is_left():
    source = "const k := p && reveal R(); x ==> y"
    assert remove(source, "reveal", "R") == "const k := p && (x ==> y)"
    source = "def k = 2 * let a = 1 in b + c"
    assert remove(source, "binding", "a", "futhark") == "def k = 2 * (b + c)"


def test_a_new_if_does_not_take_the_else_after_it():
    source = "void f() {\n  if (a) g();\n  else h();\n}"
    code = edit(source, "update", "g", lambda _: statement("if (b) g();", "c0"), "c0")
    assert code == "void f() {\n  if (a) {\n    if (b) g();\n  }\n  else h();\n}"


def test_a_match_does_not_take_the_statements_after_it():
    new = statement("match d\ncase A => i();")
    code = edit("method M() {\n  g();\n  h();\n}", "update", "g", lambda _: new)
    assert code == "method M() {\n  match d {\n  case A => i();\n  }\n  h();\n}"


def test_what_a_labelled_statement_declares_stays_in_scope():
    source = "method M() {\n  label L: var a := 1;\n  print a;\n}"
    code = edit(source, "variables", "a", lambda old: [statement("n();"), old])
    assert code == source.replace("  label", "  n();\n  label")


def test_a_brace_goes_below_a_contract_line():
    header = "void f() {\n  while (c)\n    //@loop_invariant c;\n"
    assert remove(header + "    a();\n}", "update", "a", "c0") == header + "    {}\n}"


def test_a_new_comment_may_repeat_the_words_of_an_old_one():
    source = "method M() {\n  a(); // checked\n  b();\n}"
    code = edit(source, "update", "b", lambda _: statement("// checked\nn();"))
    assert code == source.replace("b();", "// checked\n  n();")


def test_an_edit_that_breaks_the_program_is_refused_at_its_place():
    source = "method M() {\n  a();\n  b := 1 + 2;\n}"
    with pytest.raises(
        cst.ParseError, match="the edited code does not parse"
    ) as caught:
        remove(source, "token", "2")
    assert (caught.value.line, caught.value.source_line) == (3, "  b := 1 + 2;")
    assert "the line would be `b := 1 +;`" in caught.value.message


def test_a_token_may_hold_the_text_of_another_language():
    class ToC(cst.Transformer):
        def leave_token(self, token):
            return (
                token.with_changes(text="unsigned int")
                if token.text == "int"
                else token
            )

    assert ToC().transform(cst.parse("int f();", "c0")).code == "unsigned int f();"
