"""An error names the cause of a slip, at the place where it can be mended."""

import re
import subprocess
import sys

import pytest

from cst import ParseError, parse
from cst.peg.matcher import Grammar
from tests.support.files import LANGUAGES, ROOT, read, samples

AROUND = {
    "boogie": "procedure P() {{\n{}\n}}\n",
    "c0": "int f() {{\n{}\n}}\n",
    "dafny": "method M() {{\n{}\n}}\n",
    "futhark": "def f x =\n{}\n",
    "leo": "fn f() {{\n{}\n}}\n",
}


def error(language, text):
    with pytest.raises(ParseError) as raised:
        parse(text, language)
    return str(raised.value)


@pytest.mark.parametrize(
    ("language", "body", "start"),
    [
        (
            "c0",
            "a = 1\n\n// b\nreturn a;",
            "2:6: expected ';', found 'return' on line 5",
        ),
        ("c0", "a = b\n*p = 1;", "2:6: expected ';', found '*' on line 3"),
        ("c0", "a =\nreturn a;", "2:4: expected an expression, found 'return'"),
        ("boogie", "}\naxiom a;\n\n--------\ntype T;", "5:1: expected '//' to start a"),
        ("leo", "let a = 1u8;\n------\nlet b = a;", "3:1: expected '//' to start a"),
        ("dafny", "a := 1;\n==== Part ====\n", "3:1: expected '//' to start a"),
        ("c0", "a = 1;\n********\nreturn a;", "3:1: expected '//' to start a"),
        ("c0", "g(a b);", "2:4: expected ',' or an operator, found 'b'"),
        (
            "c0",
            "a = 1;;",
            "2:7: expected '}', a statement or an annotation, found ';';",
        ),
        ("c0", "whlie (a) {}", "2:1: expected 'while', found 'whlie'; is it misspelt?"),
        ("c0", "Return a + 1;", "2:1: expected 'return', found 'Return'"),
        ("c0", "retrun true;", "2:1: expected 'return', found 'retrun'"),
        ("c0", r"//@assert \lenght(a);", r"2:11: expected '\length', found"),
        ("c0", "++i;", "2:1: expected 'i++', found '++i'; the operator goes after"),
        ("c0", "if (a = 1) {}", "2:7: expected '==', found '='"),
        ("c0", "if (a) {} elif (b) {}", "2:11: expected 'else if', found 'elif'"),
        ("c0", "int a[9];", "2:1: expected 'int[] a = alloc_array(int, 9)', found"),
        ("c0", "switch (a) {}", "2:1: expected C0, found 'switch', a keyword of"),
        ("c0", "if (a < = 1) {}", "2:7: expected '<=', found '< ='"),
        ("c0", "//@loop invariant a;", "2:4: expected 'loop_invariant', found"),
        ("c0", "if (a) {} else (b) {}", "2:11: expected 'else if (b)', found"),
        ("dafny", "assert 1 => b;", "2:10: expected '>=' or '==>', found '=>'"),
        ("dafny", "assert forall i : i > 0;", "2:17: expected '::', found ':'"),
        ("dafny", "var a: int[];", "2:8: expected 'array<int>', found 'int[]'"),
        ("dafny", "}\nmethod N {", "3:8: expected 'N() {', found 'N {'"),
        ("dafny", "}\nfunction F(): int { 1;", "3:22: expected '}', found ';'"),
        ("futhark", "x // halve it!", "2:3: expected '--' to start a comment"),
        ("futhark", "(x // g 2", "2:10: expected ')'"),
        ("futhark", "map (y -> y) x", r"2:5: expected '(\y ->', found '(y ->'"),
        ("c0", "a = b[1);", "2:8: expected ']', found ')'; the '[' at 2:6 is still"),
        ("c0", "a = (1));", "2:8: expected a '(' to match this ')', found none"),
        ("boogie", "Q(1);", "2:1: expected 'call' before 'Q'"),
        ("boogie", "a := f(i1 i2);", "2:10: expected ','"),
        ("boogie", "var a: T\na := 1;", "2:9: expected ';', found 'a' on line 3"),
        ("boogie", "a := b % 2;", "2:8: expected 'mod', found '%'"),
        ("dafny", "a = 1;", "2:3: expected ':=', found '='"),
        ("dafny", "if (a = 1) {}", "2:7: expected '==' or ':=', found '='; a compar"),
        (
            "dafny",
            "while a\n  invariant P(a;\n{\n  var b := 1;\n  b := 2;\n  while b {}\n}",
            "3:16: expected ')'",
        ),
        ("dafny", "var a = 1;", "2:7: expected ':=', found '='"),
        ("dafny", "int a := 1;", "2:1: expected 'var a: int :=', found 'int a :='"),
        ("dafny", "i++;", "2:1: expected 'i := i + 1', found 'i++'"),
        ("futhark", "let a = 1\na + x\ndef g = 1", "3:1: expected 'in' before 'a'"),
        ("futhark", "x\ng y = y", "3:1: expected 'def' before 'g'"),
        ("futhark", "if x than 1 else 2", "2:6: expected 'then', found 'than'"),
        ("futhark", "x\n/* a */", "3:1: expected '--' to start a comment, found '/*'"),
        ("futhark", "{a = g x b = 1}", "2:9: expected ',', found 'b'"),
        ("dafny", "a := G(1;\nb := 2;", "2:9: expected ')', found ';'; the '(' at 2:7"),
        ("leo", "var a = 1u8;", "2:1: expected 'let', found 'var'"),
        ("leo", "# a note", "2:1: expected '//' to start a comment, found '#'"),
    ],
)
def test_a_slip_in_a_body(language, body, start):
    assert error(language, AROUND[language].format(body)).startswith(start)


@pytest.mark.parametrize(
    ("language", "body", "place", "cause"),
    [
        ("c0", "int error = 0; return error;", "2:5", "'error', which is a reserved"),
        ("leo", "let field = 1u8;", "2:5", "'field', which is a reserved word"),
        ("c0", "if (a) b = 1; c = 2; else d = 3;", "2:22", "follow its 'if' branch"),
        ("boogie", "a := 1;\nvar b: int;", "3:1", "come before the first statement"),
        ("c0", "if a > 0 {}", "2:4", "the condition goes in parentheses"),
        ("c0", "int[] a = {1, 2};", "2:11", "use 'alloc_array'"),
        ("c0", "int* a = new int;", "2:14", "allocate with 'alloc'"),
        ("c0", "@assert a;", "2:1", "an annotation starts with '//@'"),
        ("c0", "}\nint g(int a, b) {", "3:15", "needs both a type and a name"),
        ("c0", "}\nint a;\nint g() {", "3:6", "only a function can be declared"),
        ("c0", "}\n//@requires a;\nint g() {", "3:4", "after its function's header"),
        ("dafny", "while a {\ninvariant b\n}", "3:1", "goes before the '{'"),
        ("dafny", "a := b ? 1 : 2;", "2:8", "write 'if', 'then' and 'else'"),
        ("dafny", "}\nfunction F(): int { return 1", "3:21", "leave out 'return'"),
        ("leo", "if (a) return;", "2:8", "the body goes in braces"),
        ("futhark", "'ab'", "2:1", "a string takes double quotes"),
        ("c0", "a = 020;", "2:5", "a leading zero; write '20'"),
        ("c0", "a = 2.5;", "2:5", "only whole numbers"),
        ("c0", "int 2a;", "2:5", "neither a number nor a name"),
        ("c0", r'g("a\n\qb");', "2:7", r"found '\q'"),
        ("dafny", r'print "\u12";', "2:8", r"found '\u12'"),
        ("c0", "g('ab');", "2:3", "a string takes double quotes"),
        ("c0", 'g("a, "b");', "2:3", "found the quote that opens another"),
        ("leo", 'g("a);\ng("b");', "2:3", "found the quote that opens another"),
        ("futhark", '"a\tb"', "2:3", "an invisible character (U+0009, tab)"),
        ("c0", "a\u200b = 1;", "2:2", "(U+200B, zero width space); delete it"),
        ("c0", "g(\u201ca\u201d);", "2:3", "quotation mark); type '\"' instead"),
        ("c0", "a = 1\uff1b", "2:6", "type ';' instead"),
        ("dafny", "\udca0print 1;", "2:1", "the byte 0xA0, which is not UTF-8"),
    ],
)
def test_the_cause_is_named(language, body, place, cause):
    message = error(language, AROUND[language].format(body))
    assert message.startswith(f"{place}: expected ")
    assert cause in message


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("boogie", "Q(1);"),
        ("c0", "++a;"),
        ("c0", "a = 1"),
        ("dafny", "a = 1;"),
        ("dafny", "asert a;"),
        ("leo", "var a = 1u8;"),
    ],
)
def test_a_slip_on_every_line_is_explained_like_a_single_one(language, line):
    once, thrice = (AROUND[language].format(f"{line}\n" * n) for n in (1, 3))
    explained = error(language, once).partition(", found '}'")[0]
    assert error(language, thrice).startswith(explained)


def test_a_slip_twice_in_one_line():
    message = error("c0", AROUND["c0"].format("if (a and b and c) {}"))
    assert message == "2:7: expected '&&', found 'and'"


def test_the_manual_quotes_true_messages():
    page = read(ROOT / "docs" / "errors.md")
    rows = re.findall(r"^\| (\w+) \| `(.*)` \| `(.*)` \|", page, re.MULTILINE)
    assert {name.lower() for name, _, _ in rows} == set(AROUND)
    for name, body, message in rows:
        language = name.lower()
        assert error(language, AROUND[language].format(body)).endswith(f": {message}")


def test_advice_offers_no_word_that_the_language_lacks():
    message = error("leo", AROUND["leo"].format("let a = {1, 2};"))
    assert message == "2:9: expected an expression, found '{'"


@pytest.mark.parametrize("code", ['g("{}");', 'g("{}", "a");', 'g("{}!");'])
@pytest.mark.parametrize(("text", "encoding"), [("表", "shift_jis"), ("乗", "gbk")])
def test_a_character_that_ends_in_a_backslash_byte(text, encoding, code):
    read = code.format(text).encode(encoding).decode("utf-8", "surrogateescape")
    assert "Shift-JIS, GBK" in error("c0", AROUND["c0"].format(read))


NESTED = """\
int f(int a,
      int b) {
  while (a > 0 &&
         b > 0) {
    if (a > b) {
      a--;
    } else {
      if (b > 9) { b--; }
    }
    b--;
  }
  return a;
}

int g() {
}
"""


@pytest.mark.parametrize(
    ("closer", "place", "opener"),
    [
        (0, "6:11", "5:16"),
        (1, "8:24", "8:18"),
        (2, "8:26", "7:12"),
        (3, "10:9", "4:17"),
        (4, "12:12", "2:14"),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("indent", ["  ", "\t"])
def test_indentation_shows_which_block_is_open(indent, newline, closer, place, opener):
    parts = NESTED.split("}")
    parts[closer : closer + 2] = [parts[closer] + parts[closer + 1]]
    text = "}".join(parts).replace("\n", newline).replace("  ", indent)
    message = error("c0", text)
    if indent == "\t":
        assert message.startswith(place.split(":")[0] + ":")
        assert f"'{{' at {opener.split(':')[0]}:" in message
    else:
        assert message.startswith(f"{place}: expected '}}'")
        assert message.endswith(f"; the '{{' at {opener} is still open")


def test_indentation_shows_which_block_was_not_opened():
    text = NESTED.replace("b > 0) {", "b > 0)")
    assert error("c0", text).startswith("4:16: expected '{', found 'if' on line 5")


@pytest.mark.parametrize(
    ("language", "body", "start"),
    [
        ("dafny", "a = 1;\nprint a, a, a;\nb = 2;", "2:3: expected ':=', found '='"),
        ("c0", "for (; a; ++a) { b[a] = 1; c = 00; }", "2:11: expected 'a++'"),
        ("c0", "  if (a) {\n    if (b) {\n      a--;\n  a++;", "4:11: expected '}'"),
    ],
)
def test_of_two_slips_the_first_is_named(language, body, start):
    assert error(language, AROUND[language].format(body)).startswith(start)


@pytest.fixture
def tokens_matched(monkeypatch):
    counts = []
    match = Grammar.match

    def counting(grammar, state, *reading):
        counts.append(len(state.tokens))
        return match(grammar, state, *reading)

    try:
        monkeypatch.setattr(Grammar, "match", counting)
    except TypeError:
        pytest.skip("the matcher is compiled")
    return counts


def test_repairs_are_tried_on_little_of_a_large_file(tokens_matched):
    lemma = "  lemma L(a: int)\n  requires a > 0\n  {\n    assert a > 0;\n  }\n"
    text = "module A {\n" + lemma * 500 + "  method M() { var a = 1; }\n}\n"
    assert "expected ':='" in error("dafny", text)
    assert sum(tokens_matched) < 4 * tokens_matched[0]


def test_a_valid_source_does_not_even_import_the_diagnosis():
    script = """
import pathlib, sys, fmt
for language, path in zip(sys.argv[1::2], sys.argv[2::2]):
    fmt.format_text(pathlib.Path(path).read_text("utf-8"), language)
assert "cst.diagnosis" not in sys.modules
"""
    arguments = [word for name in LANGUAGES for word in (name, samples(name)[0])]
    subprocess.run([sys.executable, "-c", script, *arguments], cwd=ROOT, check=True)
