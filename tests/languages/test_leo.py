"""What is particular to Leo: its eras, its spacing traps and its layout."""

from collections import Counter

import pytest

from cst import ParseError, parse
from cst.languages import syntax_of
from fmt import InternalError, format_text
from fmt.token_check import check_tokens
from tests.corpus import is_refused, similarity
from tests.support.files import read, shared, sources


def formatted(text, **settings):
    output = format_text(text, "leo", **settings)
    assert format_text(output, "leo", **settings) == output
    return output


def in_function(statements):
    return f"fn f() {{ {statements} }}"


def body(statements, **settings):
    """The lines of `statements` as a function's body, without its indentation."""
    lines = formatted(in_function(statements), **settings).splitlines()
    return [line.removeprefix("    ") for line in lines[1:-1]]


def token_texts(text):
    return [token.text for token in parse(text, "leo").tokens()]


@pytest.mark.parametrize(
    "word",
    "as async circuit console constant constructor dyn export final finalize fn inline"
    " input interface mapping mut none private program public record script storage"
    " struct then transition type view Final Future".split(),
)
def test_a_keyword_of_one_era_is_a_name_in_another(word):
    text = (
        f"struct {word} {{\n    {word}: {word},\n}}\n\n"
        f"function {word}({word}: {word}) -> {word} {{\n"
        f"    let {word} = {word}.{word} + {word}({word} {{ {word} }});\n"
        f"    if {word} {{}}\n"
        f"    return {word};\n"
        "}\n"
    )
    assert formatted(" ".join(text.split())) == text


@pytest.mark.parametrize("string", [r'"a\"', r'"a\"b"', r'"\\"', r'"a\"  ,  \"b"'])
def test_both_string_rules_are_read(string):
    assert body(f"g( {string} );") == [f"g({string});"]


def test_a_string_of_several_lines_is_untouched():
    assert '"a  \n\t b\r\n"' in formatted('fn f() {\ng("a  \n\t b\r\n");}')


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_each_newline_form_ends_a_comment(newline):
    text = "// a\nfunction f() { // b\n    g();\n}\n"
    untidy = text.replace("    ", "").replace("\n", newline)
    assert formatted(untidy) == text.replace("\n", newline)


def test_text_after_a_stray_carriage_return_stays_in_its_comment():
    text = "fn f() {\n    // a\rg();\n}\n"
    assert formatted(text.replace("    ", "")) == text


def test_a_carriage_return_ends_a_comment_if_nothing_else_parses():
    assert token_texts("// a\rfunction f() {\n}")[:2] == ["function", "f"]


@pytest.mark.parametrize(
    ("untidy", "tidy"),
    [
        ("a-1", "a - 1"),
        ("t . 0 . 1", "t.0.1"),
        ("1u8 . add(x)", "1u8.add(x)"),
        ("t.0 as u8?a:b", "t.0 as u8 ? a : b"),
        ("( 1 , - )group", "(1, -)group"),
        ("group :: GEN", "group::GEN"),
        ("a :: b :: [ 3 ] ( )", "a::b::[3]()"),
        ("p . aleo::f()", "p.aleo::f()"),
        ("p.aleo/f(x)", "p.aleo/f(x)"),
        ("p.aleo /f(x)", "p.aleo / f(x)"),
        ("p.aleo/ f(x)", "p.aleo / f(x)"),
        ("leo/x", "leo / x"),
        ("a/ /* c */b", "a / /* c */ b"),
        ("x .len()", "x.len()"),
        ("x.len ()", "x.len( )"),
    ],
)
def test_spacing_keeps_the_meaning(untidy, tidy):
    assert body(f"y={untidy};") == [f"y = {tidy};"]


def test_closing_angles_stay_apart():
    assert "Final<Fn()> >" in formatted("fn f(a:Final<Fn()->Final<Fn()>\n>){}")


def test_a_dashed_name_is_closed_up():
    assert formatted("import a - 9 - if . b;") == "import a-9-if.b;\n"


@pytest.mark.parametrize("name", ["p.aleo/f", "p.aleo::m::f", "group::GEN", "x.len()"])
def test_no_width_breaks_a_name(name):
    assert name.removeprefix("x") in "\n".join(body(f"y = {name}.g();", line_width=1))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("1u8", "1 u8"),
        (")group", ") group"),
        ("@test", "@ test"),
        ("a::b", "a ::b"),
        ("a::b", "a:: b"),
        ("g::[", "g:: ["),
        ("p.aleo/f", "p.aleo /f"),
        ("p.aleo/f", "p.aleo/ f"),
        ("p.aleo/f", "p .aleo/f"),
        ("q.aleo / f", "q.aleo/f"),
        ("r.aleo", "r. aleo"),
        ("c-d", "c -d"),
        ("..=", ".. ="),
        (".len()", ".len ()"),
    ],
)
def test_the_token_check_sees_a_change_of_spacing(before, after):
    text = """import c-d.e; import r.aleo; @test fn f() {
        h(1u8, (1, 2)group, a::b, g::[1](), p.aleo/f(), q.aleo / f(), x.len());
        for i in 0..=1 {}
    }"""
    syntax = syntax_of("leo")
    parsed = syntax.parse(text)
    check_tokens(parsed, text.replace(", ", " ,\n"), syntax)
    with pytest.raises(InternalError):
        check_tokens(parsed, text.replace(before, after), syntax)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("program 4x4.aleo {\n}", 1, "expected a name, found '4x4'"),
        ("fn f() {\nlet a = 1 u8;\n}", 2, "expected ';' or an operator, found 'u8'"),
        ("fn f() {\nlet a: = 1;\n}", 2, "expected a type, found '='"),
        ("fn f() {\n\nreturn (1, 2) group;\n}", 3, "expected ')group'"),
        ("struct S {\na: u8\nb: u8\n}", 2, "expected ';' or ',', found 'b'"),
        ("\n@ test fn f() {}", 2, "found '@'"),
        ("import a.();", 1, "found ')'"),
        ("fn f() {}\n/*/", 2, "expected '*/'"),
        ("fn f() {}\n// \u202e", 2, "U+202E"),
        ("/*\n\u2066 */", 2, "U+2066"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, line, message):
    with pytest.raises(ParseError) as raised:
        parse(text, "leo")
    assert raised.value.line == line
    assert message in raised.value.message


@pytest.mark.parametrize(
    "text",
    [
        "function f() -> u8 {\n    return 1,\n}\n",
        "function f(input, test: u8) {\n    let static = input.registers.r;\n}\n",
        "function f() {\n    let a = if b ? 1 : if c ? 2 : 3;\n}\n",
        "function f() {\n    for i in S { a: 1 }.a..4 {}\n}\n",
        "import 3d-shapes.*;\n\nfunction f() -> u8 {\n    return 1;\n}\n",
        "program p.aleo {\n    record R {\n        a: u8\n        b: u8\n    }\n}\n",
        "program p.aleo {\n    transition f(a: q.leo/R record) {}\n}\n",
    ],
)
def test_what_an_old_release_took(text):
    assert formatted(" ".join(text.split())) == text


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("fn f() -> u8 {\nreturn 1\n}", 2),
        ("program p.aleo {\nfunction f() -> u8 {\nreturn 1u8\n}\n}", 3),
        ("function f() {\nif a { return 1; }\nreturn 2\n}", 3),
        ("program p.aleo {\ntransition f() {\nlet mut a: u8 = 1u8;\n}\n}", 3),
        ("fn f() {\nlet a = if b ? 1 : 2;\n}", 2),
        ("program p.aleo {\nstruct S {\na: u8\nb: u8\n}\nfn f() {}\n}", 3),
        ("program p.aleo {\nstruct S { a: u8 b: u8 }\ninline f() { let a = 1; } }", 2),
        ("\nimport 4x4.aleo;", 2),
    ],
)
def test_an_old_form_is_a_slip_in_a_later_file(text, line):
    with pytest.raises(ParseError) as raised:
        parse(text, "leo")
    assert raised.value.line == line


def test_a_method_call_on_its_own_line_keeps_its_spaces():
    assert body(
        "x = stock_of_the_shop.get_or_use(Key{a,b},0u8).abs();", line_width=50
    ) == [
        "x = stock_of_the_shop",
        "    .get_or_use(Key { a, b }, 0u8)",
        "    .abs();",
    ]


def test_a_long_conditional_leaves_an_access_whole():
    assert body("x = is_member ? rates.for_members : usual_rate;", line_width=40) == [
        "x = is_member",
        "    ? rates.for_members",
        "    : usual_rate;",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "struct S {\n    // a\n    x: u8, // b\n    y: u8, /* c */\n}\n",
        "const A: u8 = 1u8; // a\n\n// b\nprogram p.aleo {}\n",
        "fn f(\n    public a: u8, // a\n    b: u8         // b\n) -> public u8 {}\n",
        "const A: u8 = T::f::[[u8; 2]](b);\n",
        "fn f() {\n    if a {} else // b\n    if c {}\n}\n",
    ],
    ids=["fields", "program", "parameters", "const argument", "else if"],
)
def test_comments_and_modes_keep_their_place(text):
    assert formatted(text.replace("    ", "")) == text


@pytest.mark.parametrize(
    ("untidy", "tidy"),
    [
        (
            "const A=1;const B=2;\n\n\n\nconst C=3;",
            "const A = 1;\nconst B = 2;\n\nconst C = 3;\n",
        ),
        ("@custom constructor ( ) { }", "@custom\nconstructor() {}\n"),
        (
            "export\nconst A=1;@inline export\nfn f(){}export const B=2;",
            "export const A = 1;\n\n@inline\nexport fn f() {}\n\nexport const B = 2;\n",
        ),
    ],
    ids=["blank lines", "constructor", "export"],
)
def test_items(untidy, tidy):
    assert formatted(untidy) == tidy


def test_reported_inputs_are_stable_and_fit():
    for path in sources(shared("reports", "leo"), "leo"):
        if path.name == "bad-program-name.leo":
            assert is_refused(path, "leo")
        else:
            assert max(map(len, formatted(read(path)).splitlines())) <= 100


@pytest.mark.parametrize(
    ("line_breaks", "share"), [("canonical", 0.96), ("keep", 0.97)]
)
def test_the_output_of_leo_fmt_comes_back(line_breaks, share):
    paths = sources(shared("corpus", "leo", "official"), "leo")
    total = sum((similarity(path, "leo", line_breaks) for path in paths), Counter())
    assert total["unchanged"] >= share * total["lines"] > 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "piece", "count", "end"),
    [
        ("if a {}", " else if a { b(); }", 5_000, ""),
        ("", "let a = 1;", 5_000, ""),
        ("a = ", "b ? c : ", 5_000, "d;"),
        ("a = b", " + b * c", 25_000, ";"),
        ("a = b", ".c()", 50_000, ";"),
        ("a = b", " as u8", 50_000, ";"),
        ("a = ", "!", 50_000, "b;"),
        ("a = [", "1, ", 100_000, "];"),
        ("a = (", "b, ", 100_000, ");"),
    ],
)
def test_length_is_not_nesting(start, piece, count, end):
    text = in_function(start + piece * count + end)
    assert token_texts(format_text(text, "leo")) == token_texts(text)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "opener", "middle", "closer", "end"),
    [
        ("", "if a {", "", "}", ""),
        ("", "a = final {", "", "};", ""),
        ("a = ", "(", "b", ")", ";"),
        ("a = ", "g(", "b", ")", ";"),
        ("a = ", "g::[", "u8", "]()", ";"),
        ("a = ", "[", "b", "]", ";"),
        ("a = ", "S { b: ", "c", "}", ";"),
        ("a = ", "b ? c : (", "d", ")", ";"),
        ("let a: ", "[", "u8", "; 2]", " = b;"),
    ],
)
def test_a_thousand_levels(start, opener, middle, closer, end):
    text = in_function(start + opener * 1000 + middle + closer * 1000 + end)
    assert token_texts(format_text(text, "leo")) == token_texts(text)


def test_a_lone_cr_after_the_last_lf_is_text_in_a_comment_too():
    text = "const A: u8 = 1u8;\n// a\rconst  B: u8 = 2u8;"
    assert formatted(text) == text + "\n"
