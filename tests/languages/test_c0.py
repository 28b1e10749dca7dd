import pytest

from cst import Node, ParseError, parse
from fmt import format_text
from tests.support.files import MODES, read, samples, shared, sources


def formatted(text, **settings):
    return format_text(text, "c0", **settings)


def function(*lines):
    return "void f() {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def kinds(text):
    return {e.kind for e in parse(text, "c0").walk() if isinstance(e, Node)}


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("x=- -y;", "x = - -y;"),
        ("x=- --y;", "x = - --y;"),
        ("x=a- -b;", "x = a - -b;"),
        ("x=a/ *p;", "x = a / *p;"),
        ("x=a& &g;", "x = a & &g;"),
        ("x=& &g;", "x = & &g;"),
        ("x=a/ /* c */b;", "x = a / /* c */ b;"),
        ("* p ++ ;", "*p++;"),
        ("a*b;", "a* b;"),
        ("a*b+c;", "a * b + c;"),
        ("a*=b;", "a *= b;"),
        ("node * [ ] n=alloc_array(node *,2);", "node*[] n = alloc_array(node*, 2);"),
        ("new*class=do;", "new* class = do;"),
        ("int break=continue;", "int break = continue;"),
        ("x=c??:?&&d;", "x = c ? ? : ? && d;"),
        ("""x='"'+'@'+''';""", """x = '"' + '@' + ''';"""),
        ('g("//@ /* #use\\\\");', 'g("//@ /* #use\\\\");'),
        ("return(x);", "return (x);"),
        ("for(;c;int j=0)g();", "for (; c; int j = 0)\n    g();"),
    ],
)
def test_tokens_that_touch_or_must_not(written, printed):
    assert formatted(function(written)) == function(printed)


@pytest.mark.parametrize(
    ("written", "printed", "is_cast"),
    [
        ("(int) -x", "(int)-x", True),
        ("(other *) * p", "(other*)*p", True),
        ("(other) p", "(other)p", True),
        ("(other) !p", "(other)!p", True),
        ("(other) alloc(int)", "(other)alloc(int)", True),
        ("(other) (void*) p", "(other)(void*)p", True),
        ("(other)*p", "(other) * p", False),
        ("(other)-1", "(other) - 1", False),
        ("(other) (a,b)", "(other)(a, b)", False),
        ("(other)?a:b", "(other) ? a : b", False),
        ("( known ) * p", "(known)*p", True),
        ("(known) & g", "(known)&g", True),
        ("(known) * -1", "(known)*-1", True),
        ("alloc(known)->next", "alloc(known)->next", False),
        ("g(known)*2", "g(known) * 2", False),
    ],
)
def test_casts_need_no_symbol_table(written, printed, is_cast):
    typedef = "typedef struct s* known;\n\n"
    text = typedef + function(f"x = {written};")
    assert formatted(text) == typedef + function(f"x = {printed};")
    assert ("cast" in kinds(text)) == is_cast


@pytest.mark.parametrize("line_breaks", MODES)
def test_line_annotations_are_never_wrapped_or_joined(line_breaks):
    contracts = "//@requires a < b && g(a, b) ? b < c : c < d;\n//@ensures a;\n"
    text = f"int f()\n{contracts}  ;\n"
    assert formatted(text, line_width=20, line_breaks=line_breaks) == text


def test_nothing_joins_a_line_annotation():
    assert formatted("typedef int t(int x) //@requires x>0;\n;") == (
        "typedef int t(int x) //@requires x > 0;\n  ;\n"
    )
    assert formatted("void f() { while (c) //@loop_invariant c;\ng(); }") == function(
        "while (c) //@loop_invariant c;", "  g();"
    )


def test_a_block_may_end_in_an_annotation():
    assert formatted("void f() { { //@fold p();\n} /*@ assert c; @*/ }") == function(
        "{ //@fold p();", "}", "/*@assert c; @*/"
    )


def test_predicates_need_no_body():
    assert formatted("//@ predicate p(int*x) ;\n/*@predicate q()=?;@*/") == (
        "//@predicate p(int* x);\n/*@predicate q() = ?; @*/\n"
    )


def test_a_space_makes_an_annotation_a_comment():
    text = function("// @assert a==b;", "/* @assert a==b; @*/", "//assert(a==b);")
    assert formatted(text) == text


def test_annotations_are_part_of_the_tokens():
    tokens = parse("int f() //@requires x; // why\n;", "c0").tokens()
    assert [token.text for token in tokens][4:-1] == [
        *("//@", "requires", "x", ";", ""),
        ";",
    ]


def test_annotation_with_margins_moves_as_a_whole():
    lines = ["/*@ assert a", "  @     &&  b;", "  @*/"]
    text = "void f() {\n" + "".join(f"      {line} \n" for line in lines) + "}"
    assert formatted(text, line_width=10) == function(*lines)


@pytest.mark.parametrize("annotation", ["/*@@@@*/", "//@@", "//@assert @ a; @"])
def test_margins_are_kept(annotation):
    assert formatted(function(f"{annotation}  ")) == function(annotation)


def test_adjacent_strings_carry_a_line_annotation_on():
    assert formatted(function('//@assert g("a"', '"b");')) == function(
        '//@assert g("a" "b");'
    )


@pytest.mark.parametrize(
    "line",
    [
        "#use <a/b  c>",
        '#use   "it\'s.c0"// why',
        "# use  <ignored>",
        "#define  /* not a comment",
        "#pragma a \\\n  b",
        "#pragma not continued \\ ",
    ],
)
def test_pragmas_are_copied(line):
    assert formatted(f"  {line}  \nint  f();") == f"{line}\nint f();\n"


def test_use_lines_stand_alone():
    assert formatted("#use <a> #use <b> /* c */ int f();") == (
        "#use <a>\n#use <b> /* c */\nint f();\n"
    )


@pytest.mark.parametrize(
    "comment", ["/* a /* b  */ c=d */", "/* /*@assert a; @*/ */", "/* /*@assert a; @*/"]
)
def test_comments_nest_as_either_compiler_has_it(comment):
    assert formatted(f"{comment}\nint  f();") == f"{comment}\nint f();\n"


@pytest.mark.parametrize("text", ["// note", "#use <a>", "//@predicate p();"])
def test_the_last_line_is_ended(text):
    assert formatted(text) == f"{text}\n"


@pytest.mark.parametrize("line_end", ["\r", "\r\n"])
@pytest.mark.parametrize("path", samples("c0"), ids=lambda path: path.name)
def test_other_line_ends_get_the_same_layout(path, line_end):
    text = read(path)
    assert formatted(text.replace("\n", line_end)) == (
        formatted(text).replace("\n", line_end)
    )


def test_a_lone_cr_ends_no_line_in_a_file_with_lf():
    text = "void f() { // a\rb=c\n//@assert a;\rassert b;\n\v\f}"
    assert formatted(text) == ("void f() { // a\rb=c\n  //@assert a; assert b;\n}\n")


@pytest.mark.parametrize(
    ("statement", "error"),
    [
        ("while (c);", "2:12: expected a statement, found ';'"),
        ("int a, b;", "2:3: expected 'int a; int', found 'int a,'; declare one"),
        ("x = 007;", "2:7: expected a number, found '007', which has a leading zero"),
        ("int @x;", "2:7: expected a name"),
        ("#use <a>", "2:3: expected '}', a statement or an annotation, found '#use"),
        (
            "//@assert a &&\nb;",
            "2:17: expected an expression, found the end of the line",
        ),
        ("//@assert a // b;", "2:14: expected ';'"),
        ("//@assert a; //@assert b;", "2:16: expected the end of the line or a clause"),
        ("//@assert a; /* b\n*/", "2:16: expected '*/' to close this comment within"),
        ("/*@assert a; */", "2:16: expected '@*/' or a clause"),
        ("//@predicate p();", "2:6: expected the end of the line or a clause"),
        ("//@assert \\size(a);", "2:13: expected an expression, found '\\size'"),
        ("//@@assert a;\rassert b;", "2:16: expected LF or a space in an annotation"),
        ("/* a /* b */", "2:3: expected '*/' to close the comment that opens here"),
    ],
)
def test_errors(statement, error):
    with pytest.raises(ParseError) as raised:
        parse(function(statement), "c0")
    assert str(raised.value).startswith(error)


def test_invalid_corpus_files_are_refused():
    paths = sources(shared("corpus", "c0", "invalid"), "c0")
    assert paths
    for path in paths:
        with pytest.raises(ParseError):
            parse(read(path), "c0")


LONG = {
    "else if": "if (a) b();" + " else if (a) b();" * 5_000,
    "conditionals": "x = " + "a ? b : " * 5_000 + "c;",
    "prefixes": "x = " + "!(int)" * 5_000 + "a;",
    "fields": "x = a" + "->b" * 50_000 + ";",
    "operands": "x = a" + " + b * c" * 25_000 + ";",
    "arguments": "g(a" + ", a" * 100_000 + ");",
}
DEEP = {
    "blocks": "{" * 1000 + "}" * 1000,
    "bodies": "if (a) " * 1000 + "b();",
    "parentheses": "x = " + "(" * 1000 + "a" + " + b)" * 1000 + ";",
    "casts": "x = " + "(t)(" * 1000 + "a" + ")" * 1000 + ";",
    "calls": "g(a, " * 1000 + "a" + ")" * 1000 + ";",
}


@pytest.mark.slow
@pytest.mark.parametrize("name", [*LONG, *DEEP])
def test_long_and_deep_code(name):
    text = function({**LONG, **DEEP}[name])
    output = formatted(text)
    assert "".join(output.split()) == "".join(text.split())
    assert formatted(output) == output


@pytest.mark.parametrize("indent_style", ["space", "tab"])
def test_an_annotation_with_margins_and_comments_moves_as_one(indent_style):
    lines = ["    /*@ assert a // one", f"{' ' * 17}// two", "&& b", "  @ && c; @*/"]
    text = "void f() {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"
    assert formatted(text, indent_style=indent_style).split("\n")[1:5] == lines
