import re
from textwrap import dedent

import pytest

from cst import ParseError, parse
from fmt import format_text
from tests.languages.dafny_indentation import unusual_indentation
from tests.support.files import MODES, NARROW, read, sampled, samples, shared, sources


def formatted(text, **settings):
    return format_text(text, "dafny", **settings)


def value(expression):
    return formatted(f"const c := {expression}").removeprefix("const c := ").strip()


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("a>>b", "a >> b"),
        ("F<seq<int> >(x)", "F<seq<int>>(x)"),
        ("F(a<b, c>(d))", "F(a<b, c>(d))"),
        ("F(a<b, c>d)", "F(a < b, c > d)"),
        ("x as int<y>>2", "x as int < y >> 2"),
        ("x<-1", "x < -1"),
        ("set x<-s", "set x <- s"),
        ("| |s| |", "| |s| |"),
        ("s[0 : |t|]", "s[0: |t|]"),
        ("s[0 : -1]", "s[0: -1]"),
        ("t . 0 . 1", "t.0. 1"),
        ("s[1. ..]", "s[1. ..]"),
        ("a / /* c */ b", "a / /* c */ b"),
        ("!inv&&x!in s", "!inv && x !in s"),
        ("'a'+'a'b+x'", "'a' + 'a'b + x'"),
        ("1as int", "1 as int"),
        ("F@L( x )", "F@L(x)"),
        ("F(set x | x in s, y+1)", "F(set x | x in s, y + 1)"),
    ],
)
def test_tokens_that_touch_or_must_not(written, printed):
    assert value(written) == printed


def test_an_at_sign_after_a_space_starts_the_next_declaration():
    assert formatted("lemma A() ensures F @B(1) lemma C()") == (
        "lemma A()\n  ensures F\n\n@B(1)\nlemma C()\n"
    )


def test_newer_keywords_are_names_in_old_programs():
    text = "method for(is: int, expect: int) {\n  opaque := is + expect;\n}\n"
    assert formatted(text) == text


def test_verbatim_string_keeps_its_blanks_and_line_endings():
    string = '@"one  \r\n\t two\n"'
    assert formatted(f"module M {{\nconst s := {string} }}") == (
        f"module M {{\n  const s :=\n    {string}\n}}\n"
    )


def test_line_pragma_stays_in_the_first_column():
    text = "module M {\n#line 7 Other.dfy\n  const a\n}\n"
    assert formatted(text) == text


def test_only_enabled_branches_are_formatted():
    text = "#if !X\nconst  a:=1\n  #elsif !Y\nconst  b:=(\n#if Z\n#endif\n#endif\n"
    assert formatted(text) == text.replace("const  a:=1", "const a := 1")


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("/* a /* b */", "1:1: expected '*/' to close the comment that opens here"),
        ('const s := @"a', "1:12: expected '\"' to close the string that opens here"),
        ("#if X\nconst a", "1:1: expected '#endif' for this '#if'"),
        ("const a := 1 +\n}", "1:15: expected an expression, found '}'"),
        ("method M() {\n  x := 1\n}", "2:9: expected ';', found '}' on line 3"),
    ],
)
def test_errors(text, error):
    with pytest.raises(ParseError) as raised:
        parse(text, "dafny")
    assert str(raised.value).startswith(error)


# Each is a layout that another formatter was reported to get wrong.
REPORTED = {
    "by method": """
        module M {
          function F(): int {
            1
          } by method {
            return 1;
          }
        }
    """,
    "parenthesised else": """
        function F(n: int): int {
          if n == 0 then
            0
          else (
            var m := n - 1;
            // Count down.
            F(m)
          )
        }
    """,
    "commented display": """
        const SIZES := [
          8, // small
          64 // large
        ]
    """,
    "bullets in a quantifier": """
        predicate P(s: set<int>) {
          exists x | x in s ::
            || x < 0 // negative
            || x > 9
        }
    """,
    "long constant": f"""
        const TEXT :=
          "{"long " * 23}"
    """,
    "wrapped collection": """
        const all :=
          set x <-
              evens + // first
              odds
            :: x + 1
    """,
    "default parameter": """
        function F(
          known: map<int, int> := map[], // a cache
          depth: nat := 0
        ): nat {
          depth
        }
    """,
    "range of a forall statement": """
        lemma L() {
          forall i
            | && i > 0 // positive
              && (i < 5 // low
                  || i > 50)
            ensures P(i)
          {
          }
        }
    """,
    "sole constructor": """
        datatype Point = Point(x: int, y: int)
    """,
}


@pytest.mark.parametrize("name", REPORTED)
def test_reported_layout_is_restored(name):
    wanted = dedent(REPORTED[name]).lstrip()
    assert formatted("\n".join(line.strip() for line in wanted.split("\n"))) == wanted


def test_block_comment_moves_as_a_whole():
    text = "module M {\n      /* a\n    b\n         c */\n/** Doc. */\nconst x\n}\n"
    assert formatted(text) == (
        "module M {\n  /* a\nb\n     c */\n  /** Doc. */\n  const x\n}\n"
    )


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ("A &&\n  B ==> C", "left side of this '==>'"),
        ("A\n    ==> B", "left side of this '==>'"),
        ("A ==> B &&\n  C", "right side of '==>'"),
        ("A <==\n  B", "right side of '<=='"),
        ("if c then 1 else a +\n  b", "'else' branch"),
        ("var x := 1; x +\n  1", "body of the 'var'"),
        ("forall x :: P(x) &&\n  Q", "body of the 'forall'"),
        ("if x :| x in s\n  && P then 1 else 0", "condition after ':|'"),
        ("match m case N => a +\n  b", "last 'case'"),
    ],
)
@pytest.mark.parametrize("line_breaks", MODES)
def test_unusual_indentation_is_found_and_cured(body, warning, line_breaks):
    text = f"function F(): int {{\n  {body}\n}}\n"
    [(_, message)] = unusual_indentation(text)
    assert warning in message
    assert unusual_indentation(formatted(text, line_breaks=line_breaks)) == []


@pytest.mark.parametrize(
    "body",
    [
        "var a := 1;\n  /* why */ assert a > 0;\n            a",
        "var a := 1;\n  /* why */ Lemma(a);\n            // So:\n            a",
        "var a := 1;\n  /* 1 */ Lemma(a);\n  /* 2 */ Lemma(a);\n  /* 3 */ a",
        "var a := 1;\n  /* why */ var b := a;\n  a + b",
    ],
)
@pytest.mark.parametrize("line_breaks", MODES)
def test_a_lets_body_lines_up_after_a_comment_in_front_of_it(body, line_breaks):
    text = f"function F(): int {{\n  {body}\n}}\n"
    assert unusual_indentation(text) == []
    assert formatted(text, line_breaks=line_breaks) == text
    flush = re.sub(r"\n +", "\n  ", text)
    assert formatted(flush, line_breaks=line_breaks) == text


@pytest.mark.parametrize("value", ["((a, b))", "(((a, b)))", "(())"])
@pytest.mark.parametrize("line_breaks", ["canonical", "hints"])
def test_parentheses_round_a_tuple_do_not_open_after_else(value, line_breaks):
    """Dafny 4 would warn that the tuple lies left of its outer parenthesis."""
    text = f"function F(): T {{ if c then (var x := 1; (x, x)) else {value} }}"
    output = formatted(text, line_breaks=line_breaks)
    assert "then (\n" in output and f" {value}\n" in output
    assert formatted(output, line_breaks=line_breaks) == output


@pytest.mark.parametrize("lemma", ["Lemma(\n  a);", "Lemma(a)\n  ;"])
def test_a_kept_break_leaves_no_later_statement_left_of_a_lets_body(lemma):
    text = f"function F(): int {{\n  var a := 1; assert a > 0; {lemma} a\n}}\n"
    assert unusual_indentation(formatted(text, line_breaks="keep")) == []


@pytest.mark.parametrize(("face", "units"), [("😀😀", 4), ("e\u0301", 2), ("漢", 1)])
def test_the_restated_warning_counts_utf16_units(face, units):
    def warnings(shift):
        margin = " " * (len('const a := "" == f ==> ') + units + shift)
        return len(unusual_indentation(f'const a := "{face}" == f ==> b &&\n{margin}c'))

    assert (warnings(-1), warnings(0)) == (1, 0)


@pytest.mark.parametrize("word", ["नमस्ते", "\U0001d538\U0001d539", "😀漢"])
@pytest.mark.parametrize("mode", MODES)
def test_no_layout_draws_a_warning_after_text_that_dafny_counts_wider(word, mode):
    margin = " " * 40
    for body in (
        f'w == "{word}" ==> polite &&\n{margin}warm',
        f'F("{word}", forall i :: first(i) &&\n{margin}second(i) ==> third(i))',
        f'"{word}" == if a then b else ccccccc +\n{margin}ddddddd + eeeeeee',
        f'"{word}" in (var x := 1; first(x) +\n{margin}second(x))',
    ):
        for width in range(20, 70, 3):
            text = f"predicate P() {{\n  {body}\n}}\n"
            output = formatted(text, line_breaks=mode, line_width=width)
            assert unusual_indentation(output) == [], output


@pytest.mark.parametrize("verdict", ["warned", "clean"])
def test_the_restated_warning_agrees_with_dafny(verdict):
    paths = sources(shared("indentation", verdict), "dafny")
    warned = [path for path in paths if unusual_indentation(read(path))]
    assert paths and warned == (paths if verdict == "warned" else [])
    for line_breaks in MODES:
        assert_no_warning(paths, line_breaks, [20, None])


def assert_no_warning(paths, line_breaks, widths):
    for path in paths:
        for width in widths:
            output = formatted(read(path), line_width=width, line_breaks=line_breaks)
            assert unusual_indentation(output) == [], (path, width)


@pytest.mark.parametrize("line_breaks", MODES)
def test_samples_draw_no_indentation_warning(line_breaks):
    assert_no_warning(samples("dafny"), line_breaks, [1, 20, NARROW, None])


@pytest.mark.slow
@pytest.mark.parametrize("line_breaks", MODES)
def test_corpus_draws_no_indentation_warning(line_breaks):
    paths = sources(shared("corpus", "dafny", "valid"), "dafny")
    assert_no_warning(sampled(paths), line_breaks, [NARROW, None])


@pytest.mark.parametrize("word", ["const", "witness", "export", "unchanged"])
def test_a_later_keyword_is_a_name_only_in_a_file_of_dafny_1(word):
    text = f"static function F({word}: int): real {{\n  real({word})\n}}\n"
    assert formatted(" ".join(text.split())) == text
    with pytest.raises(ParseError, match="reserved word"):
        parse(text.removeprefix("static "), "dafny")


def test_keep_is_stable_where_a_body_overflows_beside_its_colons():
    text = "const c := map s | point :: Opaque"
    output = formatted(text, line_breaks="keep", line_width=10)
    assert formatted(output, line_breaks="keep", line_width=10) == output
