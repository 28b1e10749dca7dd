import pytest

import cst
from cst import Comment, Node, Token, parse_declaration, parse_expression

BLOCK = """\
method M() { // open
  // above a
  a := 1; // beside a
          // under a

  // section

  // above b
  b := 2; // beside b
          // under b
  c := 3; // beside c
}
"""
A = "  // above a\n  a := 1; // beside a\n          // under a\n"
B = "  // above b\n  b := 2; // beside b\n          // under b\n"
C = "  c := 3; // beside c\n"
CASES = """\
method M() {
  match x
  case A =>
    a(); // beside a
    b(); // beside b
    // closes A
  // above B
  case B =>
}"""
CALL = "const k := F(\n  a, // of a\n  b // of b\n)"
DATATYPE = "datatype D =\n  | A() // of A\n  // above B\n  | B() // of B\n  | C()\n"
ANNOTATED = "// licence\n\n// above\n@A\nmethod M() {} // beside\n\nconst k\n"
LETS = "def f =\n  let a = 1 -- of a\n  let b = 2 in -- of b\n  let c = 3\n  in x"


def edit(source, kind, word, change, language="dafny"):
    """The code after `change` is applied to each `kind` that holds `word`."""

    def leave(self, *elements):
        is_meant = any(token.text == word for token in elements[0].tokens())
        return change(elements[-1]) if is_meant else elements[-1]

    hooks = type("Edit", (cst.Transformer,), {f"leave_{kind}": leave})()
    code = hooks.transform(cst.parse(source, language)).code
    cst.parse(code, language)
    return code


def remove(source, kind, word, language="dafny"):
    return edit(source, kind, word, lambda old: None, language)


def statement(text, language="dafny"):
    return cst.parse_statement(text, language)


def with_children(change):
    return lambda old: old.with_changes(children=change(*old.children))


@pytest.mark.parametrize(
    ("source", "kind", "word", "gone"),
    [
        (BLOCK, "update", "a", A + "\n"),
        (BLOCK, "update", "b", B),
        (BLOCK, "update", "c", C),
        (CASES, "update", "b", "    b(); // beside b\n"),
        (CASES, "case_statement", "B", "  // above B\n  case B =>\n"),
        (CASES, "case_statement", "A", CASES[23 : CASES.index("  // above B")]),
        (CALL, "token", "a", "  a, // of a\n"),
        (DATATYPE, "constructor", "A", "  | A() // of A\n"),
        (DATATYPE, "constructor", "B", "  // above B\n  | B() // of B\n"),
        (ANNOTATED, "callable", "M", "// above\n@A\nmethod M() {} // beside\n\n"),
        ("const k := F(a, /* of b */ b, c)", "token", "b", "/* of b */ b, "),
        ("const k := F(a, /* of b */ b, c)", "token", "a", "a, "),
        ("// above\nghost const k // beside\n", "token", "ghost", "ghost "),
        ("\ufeffconst a\nconst b\n", "constant", "a", "const a\n"),
        ("#if !X\nconst a\n#endif\nconst b\n", "constant", "a", "const a\n"),
        ("// fmt: off\nconst a\nconst b\n", "constant", "a", "const a\n"),
    ],
)
def test_what_is_removed_takes_its_own_comments_and_no_others(source, kind, word, gone):
    assert gone in source
    assert remove(source, kind, word) == source.replace(gone, "")


def test_the_last_item_takes_the_comma_before_it():
    assert remove(CALL, "token", "b") == "const k := F(\n  a // of a\n)"
    assert remove("var a: int, b: int;", "typed_names", "b", "boogie") == "var a: int;"


def test_a_futhark_binding_takes_an_in_that_is_no_longer_needed():
    def without(word):
        return remove(LETS, "binding", word, "futhark")

    assert without("b") == "def f =\n  let a = 1 -- of a\n  let c = 3\n  in x"
    assert without("c") == "def f =\n  let a = 1 -- of a\n  let b = 2 in -- of b\n  x"
    assert without("let") == "def f =\n  x"


@pytest.mark.parametrize(
    "change",
    [
        lambda old: statement("long := 2;"),
        lambda old: statement(old.code.replace("b :=", "long :=")),
        with_children(lambda b, *rest: [b.with_changes(text="long"), *rest]),
        with_children(lambda b, *rest: [parse_expression("long", "dafny"), *rest]),
    ],
)
def test_a_replacement_gets_the_comments_still_in_one_column(change):
    new = "  // above b\n  long := 2; // beside b\n             // under b\n"
    assert edit(BLOCK, "update", "b", change) == BLOCK.replace(B, new)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_inserted_statements_are_indented_and_keep_their_comments(newline):
    before = statement("// above p\np(); // beside p\n     // under p")
    after = statement("\n      if x {\n        y();\n      }\n    ")
    p = "  // above p\n  p(); // beside p\n       // under p\n"
    wanted = BLOCK.replace(B, p + B + "  if x {\n    y();\n  }\n")
    source = BLOCK.replace("\n", newline)
    code = edit(source, "update", "b", lambda old: [before, old, after])
    assert code == wanted.replace("\n", newline)


def test_a_statement_added_to_a_case_goes_above_its_closing_comment():
    code = edit(CASES, "update", "b", lambda old: [old, statement("n();")])
    assert code == CASES.replace("    // closes", "    n();\n    // closes")


@pytest.mark.parametrize(
    ("language", "kind", "header", "old", "new"),
    [
        ("dafny", "update", "method M()", "a();", "b();"),
        ("boogie", "assignment", "procedure M()", "a := 1;", "havoc b;"),
        ("c0", "update", "void m()", "a();", "//@assert b;"),
        ("leo", "definition", "fn m()", "let a = 1u8;", "b();"),
    ],
)
def test_an_inserted_statement_starts_a_line(language, kind, header, old, new):
    added = statement(new, language)
    code = edit(f"{header} {{ {old} }}", kind, "a", lambda s: [s, added], language)
    assert code == f"{header} {{\n  {old}\n  {new}\n}}"


def test_inserted_items_get_their_separators():
    def add(new):
        return lambda old: [old, new]

    name = parse_expression("n", "dafny")
    assert edit("const k := F(a)", "token", "a", add(name)) == "const k := F(a, n)"
    assert edit(CALL, "token", "b", add(name)) == CALL.replace(
        "b // of b", "b, // of b\n  n"
    )
    field = parse_declaration("b: u8,", "leo")
    code = edit("struct S {\n    a: u8 // of a\n}", "field", "a", add(field), "leo")
    assert code == "struct S {\n    a: u8, // of a\n    b: u8,\n}"


def test_attributes_stay_on_their_declaration():
    new = parse_declaration("const n", "dafny")
    code = edit(ANNOTATED, "callable", "M", lambda old: [new, old])
    assert code == ANNOTATED.replace("// above", "const n\n\n// above")


def test_a_body_without_braces_gets_them_unless_it_stays_one_statement():
    source = "void f() {\n  if (c) a(); // of a\n  b();\n}"
    assert remove(source, "update", "a", "c0") == "void f() {\n  if (c) {}\n  b();\n}"
    code = edit(source, "update", "a", lambda s: [s, statement("n();", "c0")], "c0")
    assert code == "void f() {\n  if (c) {\n    a(); // of a\n    n();\n  }\n  b();\n}"


def test_comments_follow_the_children_that_a_hook_rearranges():
    def block(change):
        return edit(BLOCK, "block", "a", with_children(change))

    start, section = "method M() { // open\n", "\n  // section\n\n"
    assert block(lambda o, a, b, c, e: [o, c, b, a, e]) == (
        start + C + section + B + A + "}\n"
    )
    assert block(lambda o, a, b, c, e: [o, statement("n();"), a, c, e]) == (
        start + "  n();\n" + A + section + C + "}\n"
    )
    swap = with_children(lambda a, plus, b: [b, plus, a])
    assert edit("const k := F(a + b)", "binary", "a", swap) == "const k := F(b + a)"


def test_statements_that_leave_their_block_take_their_comments():
    source = (
        "method M() {\n  if c {\n    // above\n    a(); // beside\n    // end\n  }\n}"
    )
    code = edit(
        source, "if_statement", "c", lambda s: s.part("body").parts("statements")
    )
    assert code == "method M() {\n  // above\n  a(); // beside\n  // end\n}"


def test_a_hook_may_run_another_transformer():
    class Double(cst.Transformer):
        def leave_update(self, original, updated):
            return (
                [updated, statement("n(); // new")]
                if "b" in original.bare_code
                else None
            )

    code = edit(BLOCK, "block", "a", Double().transform)
    assert code == f"method M() {{ // open\n  // section\n\n{B}  n(); // new\n}}\n"


@pytest.mark.parametrize(
    ("language", "source", "kind", "new", "wanted"),
    [
        ("dafny", "const k := if(a)then 1 else 2", "parenthesised", "b", "if b then"),
        ("boogie", "axiom(a);", "parenthesised", "b", "axiom b;"),
        ("c0", "int f() { return x-a; }", "token", "-1", "x- -1"),
        ("c0", "int f() { return x/a; }", "token", "*p", "x/ *p"),
        ("c0", "int f() { return x/a; }", "token", "/* c */ p", "x/ /* c */ p"),
        ("c0", "int f() { return (a); }", "token", "g() // c", "(g() // c\n)"),
        ("leo", "fn f() { return(a); }", "tuple", "b", "return b;"),
        ("futhark", "def k = x-a", "token", "-1", "x- -1"),
        ("futhark", "def k = f(a)", "parenthesised", "[1]", "f [1]"),
    ],
)
def test_new_code_never_fuses_with_its_neighbour(language, source, kind, new, wanted):
    fresh = parse_expression(new, language)
    assert wanted in edit(source, kind, "a", lambda old: fresh, language)


def test_a_hook_that_sets_comments_and_space_itself_is_obeyed():
    def token(change):
        return edit(BLOCK, "token", "c", change)

    stripped = token(lambda old: old.with_changes(comments=()))
    assert stripped == BLOCK.replace(" // beside b\n          // under b", "")
    copied = token(lambda old: Token("NAME", "n", old.space, old.comments))
    assert copied == BLOCK.replace("c :=", "n :=")
    note = Comment("LINE_COMMENT", "// new", "\n  ")
    added = token(lambda old: old.with_changes(comments=(*old.comments, note)))
    assert added == BLOCK.replace(C, "  // new\n" + C)
    by_hand = edit(
        "const k := F(a)", "token", "a", lambda old: Token("NAME", "n", "  ")
    )
    assert by_hand == "const k := F(  n)"


def test_tokens_that_are_inserted_one_by_one_keep_their_space():
    added = [Token("NAME", "n", " "), Token(";", ";")]
    change = with_children(lambda opener, a, closer: [opener, a, *added, closer])
    assert edit("method M() { a; }", "block", "a", change) == "method M() { a; n; }"


def test_a_tree_made_by_hand_can_be_transformed():
    class Drop(cst.Transformer):
        def leave_token(self, token):
            return None if token.text == "+" else token

    tree = Node("sum", (Token("NAME", "a"), Token("+", "+"), Token("NAME", "b")))
    assert Drop().transform(tree).code == "a b"


def test_a_hook_that_returns_text_is_told_so():
    with pytest.raises(TypeError, match="leave_update must return a node, .* not str"):
        edit(BLOCK, "update", "a", lambda old: "b := 1;")
