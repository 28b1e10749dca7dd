"""What is particular to Futhark's syntax: its readings, its spacing and its errors."""

import pytest

from cst import Node, ParseError, parse
from cst.languages import syntax_of
from fmt import InternalError, format_text
from fmt.token_check import check_tokens
from tests.support.promises import assert_stable


def formatted(text, **settings):
    return assert_stable(text, "futhark", **settings)


def outline(element):
    if not isinstance(element, Node):
        return element.text
    return f"{element.kind}<{' '.join(map(outline, element.children))}>"


def reading(expression):
    declaration = parse(f"def v = {expression}", "futhark").children[0]
    return outline(declaration.children[-1])


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("x*-1", "x *- 1"),
        ("a+--b", "a +-- b"),
        ("a--b", "a"),
        ("a M.N.+ b", "a M.N.+ b"),
        ("f'a' 'a' '\\''", "f'a' 'a' '\\''"),
        ("t.0.1", "t . 0 . 1"),
        ("1.0...2.5", "1.0 ... 2 . 5"),
        ("f 0b12 1i32x", "f 0b1 2 1i32 x"),
        ("f 0rXIVi8 0x1.fp-2f32 1_0e+3 1f16", "f 0rXIVi8 0x1.fp-2f32 1_0e+3 1f16"),
    ],
)
def test_the_longest_token_wins(text, tokens):
    found = [token.text for token in parse(f"def v = {text}", "futhark").tokens()]
    assert found[3:-1] == tokens.split()


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("f[x]", "postfix<f index<[ x ]>>"),
        ("f [x]", "application<f array<[ x ]>>"),
        ("f{- -}[x]", "application<f array<[ x ]>>"),
        ('"ab"[0]', 'application<"ab" array<[ 0 ]>>'),
        ("f x .a", "application<f postfix<x . a>>"),
        ("f .5", "postfix<f . 5>"),
        ("(.5)", "section<( section_path<. 5> )>"),
        ("1 + .5", "binary<1 + fraction<. 5>>"),
        ("f -1", "binary<f - 1>"),
        ("(- x)", "parenthesised<( unary<- x> )>"),
        ("(M.- x)", "section<( M.- x )>"),
        ("a..(b)...c", "binary<a .. parenthesised<( b )> ... c>"),
        ("a[i:n]", "postfix<a index<[ slice<i : n> ]>>"),
        ("\\x -> x : T | y", "binary<lambda<\\ x -> ascription<x : T>> | y>"),
        ("let F x = 1 in 2", "let<binding<let local_signature<F x> = 1> in 2>"),
        ("let a = unsafe let b = 1 in b",
         "let<binding<let a = unsafe> binding<let b = 1> in b>"),
        ("unsafe let b = 1 in b", "guarded<unsafe let<binding<let b = 1> in b>>"),
        ("match a case _ -> match b case 1 -> 2 case 3 -> 4",
         "match<match a case<case _ ->"
         " match<match b case<case 1 -> 2> case<case 3 -> 4>>>>"),
    ],
)  # fmt: skip
def test_a_real_program_is_read_as_the_compiler_reads_it(text, tree):
    assert reading(text) == tree


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("__x + _'", "binary<__x + _'>"),
        ("f let a = 1 in a", "application<f let<binding<let a = 1> in a>>"),
        ("f assert a b", "application<f guarded<assertion<assert a> b>>"),
        ("0..assert a 1...9", "binary<0 .. guarded<assertion<assert a> 1> ... 9>"),
        ("M.! x", "unary<M.! x>"),
        ("a M.!= M.~b", "binary<a M.!= unary<M.~ b>>"),
        ("\\.5 -> 1", "lambda<\\ fraction<. 5> -> 1>"),
        ("let a = (f let b = 1 in b) in a",
         "let<binding<let a = parenthesised<("
         " application<f let<binding<let b = 1> in b>> )>> in a>"),
    ],
)  # fmt: skip
def test_what_todays_compiler_refuses_is_read_leniently(text, tree):
    assert reading(text) == tree


@pytest.mark.parametrize(
    "text",
    [
        "def a = let b = f let c = g in c",
        "def a = let b = \\x -> if x then f else g let c = 1 in c",
        "def a = let b.0 = 1 in b",
        "def a = f let b = g let c = h",
        "let a = f #[inline] let b = let c = 1 in c",
        "let a = unsafe let b = 1 in b",
        "def a - 1 = (- a, (+ a))",
    ],
)
def test_one_lenient_spelling_leaves_the_rest_of_its_file_alone(text):
    strict = parse(text, "futhark").children[:-1]
    lenient = parse(f"{text} def z = __z", "futhark").children[:-2]
    assert list(map(outline, lenient)) == list(map(outline, strict))


def test_two_underscores_are_two_parameters_where_the_compiler_can_read_them():
    assert formatted("def f __x = _x") == "def f _ _x = _x\n"
    assert formatted("def f __x = __x") == "def f __x = __x\n"


@pytest.mark.parametrize(
    "text",
    [
        "def a = map (_ + 1)",
        "def a = b = c",
        'def a = "\t"',
        "def a = b -> c",
        "def a = f !b",
        "type t = #a #b",
        "type t = i32 * i32",
        "type t = [](n: i64) -> u",
        "type t = #a u [n] | #b",
        "def a = b : t + c",
        "def a = b : A | B",
        "def a = b[c :> t]",
        "def a = let b = f let c = 1 in c in b",
        "def a = 0..if b then 1 else 2...9",
        "def a = match match b case _ -> c case _ -> d",
        "def f x -1 = x",
        "def f (x: t: t) = x",
        "def #some a + b = a",
        "def a = (.b = c)",
        'module m = import "f" n',
        "module m = f : s n",
        "module m = \\(p: s): s with t = u -> p",
    ],
)
def test_the_forms_that_the_manual_lists_as_refused(text):
    with pytest.raises(ParseError):
        parse(text, "futhark")


def test_a_capitalised_word_is_a_constructor_only_where_no_name_could_stand():
    def kinds(text):
        return {element.kind for element in parse(text, "futhark").walk()}

    assert {"sum_type", "variant"} <= kinds("type t = Some i32 | None")
    assert "constructor_pattern" in kinds("def f (Some x) = x")
    assert "variant" not in kinds("type t = Matrix i32")
    assert "constructor_pattern" not in kinds("def f N x = x")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("def v = f x if a\nthen b else c", "def v = f x if a then b else c"),
        ("def v = f[x]  (g   [x])", "def v = f[x] (g [x])"),
        ('def v = f "ab"[0] {a}[0]', 'def v = f "ab" [0] {a} [0]'),
        ("def v = #[a]\n[x]", "def v = #[a] [x]"),
        ("def f[n] (x: [n] [n]t) = x", "def f [n] (x: [n][n]t) = x"),
        ("def v = M . (a . b)", "def v = M.(a.b)"),
        ("def v = t. 0 .1", "def v = t.0.1"),
        ("def v = 1 .0", "def v = 1. 0"),
        ("def v = t with 0 .1 = 2", "def v = t with 0. 1 = 2"),
        ("def v = t with a b [0] = 2", "def v = t with a b[0] = 2"),
        ("def v = 1.0 ... 2.5", "def v = 1.0 ... 2.5"),
        ("def v = 0 ..< -n", "def v = 0..<-n"),
        ("def v = (- - x, - ! x, ! - x, ! ! x)", "def v = (- -x, - !x, ! -x, ! !x)"),
        ("type t = * * u", "type t = * *u"),
        ("type ^ t ' a '^ b ' c' = a", "type^ t 'a '^b ' c' = a"),
        ("def v = a ` M . f ` b", "def v = a `M.f` b"),
    ],
)
def test_a_gap_is_closed_or_opened_only_where_it_means_nothing(text, expected):
    assert formatted(text) == expected + "\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("def v = f[x]", "def v = f [x]"),
        ("def v = f [x]", "def v = f[x]"),
        ("def v = f a[i] [j]", "def v = f a[i][j]"),
        ("def v = let a = 1 in [a]", "def v = let a = 1 in[a]"),
        ("def v = #[a] [x]", "def v = #[a][x]"),
        ("def v = let a[i] = 1 in a", "def v = let a [i] = 1 in a"),
        ("def v = let f [n] x = 1 in f", "def v = let f[n] x = 1 in f"),
        ("def v = (.a[i])", "def v = (.a [i])"),
        ("def v = a M.+ b", "def v = a M. + b"),
        ("def v = t.0.1", "def v = t. 0.1"),
        ("def v = 1 .0", "def v = 1.0"),
        ("def v = 1.0 ... 2.5", "def v = 1.0...2.5"),
        ("def v = - -x", "def v = --x"),
        ("def v = ! !x", "def v = !!x"),
        ("def v = a + -- c\n b", "def v = a +-- c\n b"),
        ("def v = #a", "def v = # a"),
        ("def f 'a = 1", "def f'a = 1"),
        ("-- | a\n-- b\ndef v = 1", "-- | a\n\n-- b\ndef v = 1"),
        ("-- | a\n\n-- b\ndef v = 1", "-- | a\n-- b\ndef v = 1"),
        ("def u = 1 -- | a\n-- b\ndef v = 1", "def u = 1 -- | a\n\n-- b\ndef v = 1"),
        ("local\n-- | a\ndef v = 1", "-- | a\nlocal def v = 1"),
        ("--|> a\ndef v = 1", "-- |> a\ndef v = 1"),
        ("-- ==\n-- error:\n", "  -- ==\n  -- error:\n"),
        ("  -- ==\n", "-- ==\n"),
        ("-- ==\n  -- a\n", "-- ==\n-- a\n"),
        ("-- ==\n\n-- a\n", "-- ==\n-- a\n"),
        ("def v = 1 -- ==\n", "def v = 1\n-- ==\n"),
        ("-- Prose.\n\n-- > v\n", "-- Prose.\n-- > v\n"),
    ],
)
def test_the_token_check_sees_spacing_that_has_a_meaning(before, after):
    syntax = syntax_of("futhark")
    with pytest.raises(InternalError):
        check_tokens(syntax.parse(before), after, syntax)


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("def a = 1\ndef b = [2 * )", 2, 14, "expected an expression, found ')'"),
        ("def a =\n  let b = 1\ndef c = 2", 2, 12, "expected 'in'"),
        ("def a = if b then c", 1, 20, "expected 'else'"),
        ("def a = match b", 1, 16, "expected 'case'"),
        ("def a = 1..2", 1, 13, "'...'"),
        ("def a = (b,)", 1, 12, "expected an expression"),
        ("def a = b.[0]", 1, 11, "found '['"),
        ("def a ! b = 1", 1, 7, "found '!'"),
        ("type t = #a | b", 1, 15, "expected a constructor"),
        ("type t = (n: i64)", 1, 18, "'->'"),
        ("module type m = {\n  def a = 1\n}", 2, 3, "a specification"),
        ("def a = 1\n{- {- -}", 2, 1, "expected '-}'"),
    ],
)
def test_an_error_names_its_place_and_cause(text, line, column, words):
    with pytest.raises(ParseError) as caught:
        parse(text, "futhark")
    assert (caught.value.line, caught.value.column) == (line, column)
    assert words in caught.value.message


LONG = {
    "let": "let a = 1 " * 5_000 + "in a",
    "assert": "assert a " * 5_000 + "a",
    "case": "match a " + "case 1 -> 2 " * 5_000,
    "with": "a " + "with [0] = 1 " * 5_000,
    "arguments": "f " + "a " * 50_000,
}
DEEP = {
    "arrays": ("[1, ", "a", "]"),
    "calls": ("function (", "a", ")"),
    "branches": ("if a then ", "a", " else b"),
}


def assert_only_spacing_changes(text):
    output = format_text(text, "futhark")
    assert "".join(output.split()) == "".join(text.split())
    return output


@pytest.mark.slow
@pytest.mark.parametrize("name", LONG)
def test_length_is_not_nesting(name):
    output = assert_only_spacing_changes(f"def v = {LONG[name]}")
    assert max(map(len, output.splitlines())) <= 80


@pytest.mark.slow
@pytest.mark.parametrize("name", DEEP)
def test_a_thousand_levels(name):
    opening, middle, closing = DEEP[name]
    assert_only_spacing_changes(f"def v = {opening * 1000}{middle}{closing * 1000}")


@pytest.mark.slow
def test_a_thousand_levels_outside_expressions():
    assert_only_spacing_changes(f"type t = {'(T, ' * 1000}u{')' * 1000}")
    assert_only_spacing_changes(f"type t = {'T (' * 1000}u{')' * 1000}")
    assert_only_spacing_changes(f"def f {'(' * 1000}x{')' * 1000} = x")
    assert_only_spacing_changes("module m = { " * 1000 + "}" * 1000)
