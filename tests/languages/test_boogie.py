"""What is particular to Boogie: its lexemes, its versions and its deep formulas."""

import pytest

from cst import Node, ParseError, parse
from cst.languages import syntax_of
from fmt import InternalError, format_text
from fmt.token_check import check_tokens
from tests.support.files import MODES, read, shared, sources
from tests.support.promises import assert_modes_agree

WIDTHS = [1, 10, 20, 30, 45, 100]


def formatted(text, **settings):
    output = format_text(text, "boogie", **settings)
    assert format_text(output, "boogie", **settings) == output
    return output


def texts(source):
    return [token.text for token in parse(source, "boogie").tokens()][:-1]


def nodes(source, kind):
    found = parse(source, "boogie").walk()
    return [node for node in found if isinstance(node, Node) and node.kind == kind]


def code_of(source, kind):
    return [node.code.strip() for node in nodes(source, kind)]


def deepest_indent(output):
    return max(len(line) - len(line.lstrip()) for line in output.splitlines())


@pytest.mark.parametrize(
    "lexeme",
    [
        *r"a.b x' #0 ? `q ~a^b $_ \int".split(),
        *"12 5bv8 1e-3 1.5 1.5e3 -0xe.fe-1f24e8 0NaN24e8 0nan5e3 0+oo24e8".split(),
        r'"say \"hi\""',
        r'"C:\tmp\"',
    ],
)
def test_is_one_token(lexeme):
    assert texts(f"axiom {lexeme};") == ["axiom", lexeme, ";"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "axiom a*(b div c)+((d))-(e-f)>0;",
            "axiom a * (b div c) + ((d)) - (e - f) > 0;",
        ),
        (r"const \if,\var:\real;", r"const \if, \var: \real;"),
        ("axiom x [ 8 : 0 ]==y : bv8;", "axiom x[8:0] == y: bv8;"),
        ("axiom n -> next is Nil;", "axiom n->next is Nil;"),
        ("var { : linear } m : < t > [ t ] t;", "var {:linear} m: <t>[t]t;"),
        ("var {:layer 1, 2} {:at 1,2} x:int;", "var {:layer 1,2} {:at 1, 2} x: int;"),
        ("const {:type}{:if 1} c:int;", "const {:type} {:if 1} c: int;"),
        ("axiom --x==- 1;", "axiom - -x == -1;"),
        ("axiom f(- 0x1.0e0f24e8);", "axiom f(- 0x1.0e0f24e8);"),
        ("axiom #f(- 0x1.0e0f24e8);", "axiom #f(- 0x1.0e0f24e8);"),
        ("axiom 0 -oo24e8==0-oo24e8;", "axiom 0 - oo24e8 == 0-oo24e8;"),
    ],
)
def test_spacing(source, expected):
    assert formatted(source) == expected + "\n"


LATER_KEYWORDS = """
    action asserts atomic both complete creates datatype eliminates extends hide
    hideable is left measure par pop preserves pure push refines reveal revealed right
    uses using
""".split()


@pytest.mark.parametrize("word", LATER_KEYWORDS)
def test_keyword_of_some_versions_is_a_name(word):
    source = """\
type W W;
var {:W} W: Map W W;
function W(W: W): W;

procedure W(W: W) returns (W: W)
  modifies W;
{
W:
  W := W(W)[W];
  W[W], W := W, W;
  W(W) := W;
  call W := W(W);
  goto W;
}
""".replace("W", word)
    assert formatted(source) == source


@pytest.mark.parametrize(
    ("source", "type_"),
    [
        ("const c: Set int uses { axiom true; }", "Set int"),
        ("function f(): Set int uses {}", "Set int"),
        ("function f(): Set uses { g() }", "Set uses"),
        ("const c: [int]Set T extends d complete;", "Set T"),
        ("var v: Set extends;", "Set extends"),
        ("axiom e: Option T is None;", "Option T"),
        ("axiom e: Set T < 0;", "Set T"),
    ],
)
def test_where_type_arguments_end(source, type_):
    assert code_of(source, "applied_type") == [type_]


@pytest.mark.parametrize(
    "text",
    [
        "const {:a} unique {:b} c: int;\n",
        "axiom { F(0) } {:a} F(0);\n",
        "var { F(0), G(1) } x: int;\n",
    ],
)
def test_what_only_the_reference_grammar_allows(text):
    assert formatted(text.replace(" ", "  ")) == text


def test_an_attribute_without_its_colon_is_no_trigger():
    with pytest.raises(ParseError, match="':'"):
        parse("function {inline} F(): int;", "boogie")


def test_uses_blocks_keep_their_axioms_and_comments():
    source = "function g(): int {1} uses {/* a */ axiom g()>0; // b\n}"
    expected = "function g(): int { 1 } uses { /* a */\n  axiom g() > 0; // b\n}\n"
    assert formatted(source) == expected


def test_constructor_test_binds_tighter_than_a_comparison():
    output = format_text("axiom t is Leaf == done;", "boogie", line_width=20)
    assert output == "axiom t is Leaf ==\n        done;\n"


def test_comment_stays_with_its_constructor():
    expected = "datatype T {\n  A(), // first\n  B()\n}\n"
    assert formatted("datatype T{A(), // first\nB()}") == expected


@pytest.mark.parametrize(
    ("rest", "declarations"),
    [
        ("invariant J(x: int);", 1),
        ("invariant J(x: int); preserves x > 0;", 2),
        ("preserves true; invariant J(x: int);", 2),
        ("invariant J({:linear} x: int);", 2),
    ],
)
def test_invariant_is_a_clause_or_a_declaration(rest, declarations):
    source = f"yield invariant I(); {rest}"
    assert len(nodes(source, "named_invariant")) == declarations


@pytest.mark.parametrize(
    ("source", "place", "words"),
    [
        ("const a: bool;\naxiom a && a || a;", (2, 14), "add parentheses"),
        ("axiom a || a && a;", (1, 14), "add parentheses"),
        ("axiom a\naxiom b;", (1, 8), "expected ';', found 'axiom'"),
        ("axiom a ==> b <== c;", (1, 15), "found '<=='"),
        ("axiom a < b < c;", (1, 13), "found '<'"),
        ("axiom forall x: int :: true;", (1, 7), "an expression"),
        ("const c: int where c > 0;", (1, 14), "found 'where'"),
        ("function f(x: int where x > 0): int;", (1, 19), "found 'where'"),
        ("procedure P() {\n  x := 1;\n  var y: int;\n}", (3, 3), "a statement"),
        ("procedure assert();", (1, 11), "a name"),
        ("implementation P();", (1, 19), "'{'"),
        ("axiom 5 % 2 == 1;", (1, 9), "found '%'"),
        ("const\n#n: int;", (2, 1), "first column"),
        ("#line twelve\n", (1, 1), "'#line NUMBER [FILE]'"),
        ("/* the\n# of items */", (2, 1), "first column"),
        ("const\n  #iffy: int;", (2, 3), "'#endif'"),
        ("type T; /* a /* b */", (1, 9), "'*/'"),
    ],
)
def test_refused(source, place, words):
    with pytest.raises(ParseError) as caught:
        parse(source, "boogie")
    assert (caught.value.line, caught.value.column) == place
    assert words in caught.value.message


@pytest.mark.parametrize("line_breaks", MODES)
@pytest.mark.parametrize("width", WIDTHS)
def test_hash_name_never_becomes_a_pragma_or_a_directive(width, line_breaks):
    source = """\
function F(#ifLong: int, #elsifLonger: int, #n: int, #endif: int): int { #else }
axiom (forall #if0: int, #if1: int :: { F(#endif) } #if0 > #if1 && #if1 > #n);
procedure P() { #top: #if0 := #else; #ifLabel: goto #top, #ifLabel;
   #next:
   /* the
      # of steps */
   #n := 1; }
"""
    output = formatted(source, line_width=width, line_breaks=line_breaks)
    assert texts(output) == texts(source)
    for line in output.splitlines():
        assert not line.startswith("#")
        assert not line.strip().startswith(("#if", "#elsif"))
        assert line.strip() not in ("#else", "#endif")


def test_a_break_that_a_hash_name_forbids_indents_nothing():
    text = "axiom boat->(#iffy := lock_is_empty_below + paddles_that_are_open);\n"
    assert "\n  lock_is_empty_below" in format_text(text, "boogie", line_width=50)
    assert_modes_agree(text, "boogie", line_width=50)


def test_other_hash_names_start_lines_like_any_name():
    output = formatted("axiom #elsewhere && #endiffy;", line_width=20)
    assert output == "axiom #elsewhere &&\n      #endiffy;\n"


@pytest.mark.parametrize(
    ("source", "slip"),
    [
        ("axiom #n > 0;", "axiom\n#n > 0;"),
        ("axiom #line;", "axiom\n#line\n;"),
        ("axiom #iffy;", "axiom\n    #iffy;"),
        ("axiom #endif;", "axiom\n  #endif\n;"),
        ("#line 5\ntype T;", " #line 5\ntype T;"),
        ("/* a\n # b */", "/* a\n# b */"),
        ('axiom f("a\\"\n, "b");', 'axiom f("a\\", "b");'),
    ],
)
def test_token_check_catches_a_slip(source, slip):
    syntax = syntax_of("boogie")
    with pytest.raises(InternalError):
        check_tokens(syntax.parse(source), slip, syntax)


def test_pragmas_and_directives_are_copied_between_any_two_tokens():
    source = "axiom a\n#line  7  a b.c\n&&b\n  #if X\n( /*\n  #endif\n;"
    expected = "axiom a\n#line  7  a b.c\n      && b\n  #if X\n( /*\n  #endif\n"
    assert formatted(source).startswith(expected)


def test_directives_act_inside_a_comment():
    source = "/* a\n#if X\n*/ not code\n#endif\n#line 9 */\n*/\ntype T;\n"
    assert texts(source) == ["type", "T", ";"]
    assert formatted(source) == source


@pytest.mark.parametrize("rest", ['{:b "x"} c: int;', 'c: int; // "x"'])
def test_no_quote_follows_a_string_that_ends_in_a_backslash(rest):
    first_line = formatted(f'const {{:a "C:\\"}}\n{rest}').splitlines()[0]
    assert first_line.count('"') == 2


def test_string_that_ends_in_a_backslash_needs_no_break_by_itself():
    assert formatted('const {:a "C:\\"}\nc: int;') == 'const {:a "C:\\"} c: int;\n'


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(", " && Holds(heap, this))"),
        ("(", " - Size(heap, this))"),
        ("(Holds(heap, this) || ", ")"),
        ("(Holds(heap, this) ==> ", ")"),
        ("(if Holds(heap, this) then 1 else ", ")"),
        ("(var next := Step(heap, this); ", ")"),
    ],
)
def test_generated_nesting_makes_no_staircase(before, after):
    output = formatted(f"axiom {before * 60}last{after * 60};")
    assert deepest_indent(output) < 10
    assert 60 <= output.count("\n") <= 64


def test_reported_inputs():
    for path in sources(shared("reports", "boogie"), "boogie"):
        if path.name != "mixed-and-or.bpl":
            for width in WIDTHS:
                assert texts(formatted(read(path), line_width=width)) == texts(
                    read(path)
                )


@pytest.mark.slow
def test_large_generated_files_stay_in_the_left_half():
    paths = sources(shared("corpus", "boogie", "valid", "v3"), "boogie")
    large = [path for path in paths if path.stat().st_size > 200_000]
    assert large
    for path in large:
        assert deepest_indent(format_text(read(path), "boogie")) <= 50, path
