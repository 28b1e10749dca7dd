"""What formatting would hide from an author, or make worse, is said."""

from textwrap import indent

import pytest

import fmt
from fmt.api import format_source
from fmt.counterparts import Landmarks
from fmt.settings import CHOICES, Settings

SWALLOWED = """\
predicate Ripe(pears: seq<nat>, day: int) {
  && |pears| > 0
  && forall p :: 0 <= p < |pears| ==> pears[p] > 3
  && day >= 0
}
"""
ENSURES = "//@ensures \\result == (w+1)*(h+1)-(w-1)*(h-1) || \\result == (w+2)*h-w*h;"
PUSHED = f"int f(int w, int h)\n{ENSURES}\n{{\n  return 0;\n}}\n"
every_mode = pytest.mark.parametrize("mode", CHOICES["line_breaks"])


def places(text, language="dafny", **settings):
    result = fmt.format_with_warnings(text, language, **settings)
    assert result.text == fmt.format_text(text, language, **settings)
    return [(warning.line, warning.column) for warning in result.warnings]


@every_mode
def test_a_swallowed_bullet_is_explained_once(mode):
    result = fmt.format_with_warnings(SWALLOWED, "dafny", line_breaks=mode)
    assert result.warnings == [
        fmt.Notice(
            4,
            3,
            "'&& day >= 0' is read as part of the right side of '==>' in the 'forall',"
            " but was indented as if outside it; if that is not what you meant, add"
            " parentheses",
        )
    ]
    assert places(result.text, line_breaks=mode) == []


def test_parentheses_mend_it():
    assert places(SWALLOWED.replace("forall", "(forall").replace("> 3", "> 3)")) == []


def test_each_misread_operand_gets_one():
    clause = "  requires a ==> b\n    && c\n"
    assert places(f"lemma L()\n{clause}{clause}") == [(3, 5), (5, 5)]


@every_mode
@pytest.mark.parametrize("lines", [None, [(1, 9)], [(1, 3), (8, 8)]])
def test_a_declaration_that_is_spared_draws_its_warning_every_time(mode, lines):
    held = indent(SWALLOWED.replace(": int", ":int"), " " * 5)
    text = f"class C {{\n  const  a := 1\n{held}  const  b := 1\n}}\n"
    settings = Settings(line_breaks=mode)
    first = format_source(text, "dafny", settings, lines, spares_misleading=True)
    assert held in first.text and "const  " not in first.text
    again = format_source(first.text, "dafny", settings, spares_misleading=True)
    assert held in again.text
    assert [w.message for w in again.warnings] == [first.warnings[0].message]


def test_what_is_not_to_be_formatted_is_not_warned_of_as_spared():
    def warnings(text, lines=None):
        result = format_source(text, "dafny", Settings(), lines, spares_misleading=True)
        return result.warnings

    assert warnings(f"const  n := 1\n\n{SWALLOWED}", [(1, 1)]) == []
    assert warnings(f"// fmt: skip\n{SWALLOWED}const  n := 1\n") == []


def test_an_attribute_outside_a_declaration_is_spared_too():
    header = "class {:a p ==> q &&\n  r} C {\n"
    text = f"const  a := 1\n\n{header}  const  b := 1\n}}\n"
    result = format_source(text, "dafny", Settings(), spares_misleading=True)
    assert result.text == text.replace("const  ", "const ")


def test_code_that_is_left_alone_is_left_to_dafny():
    assert places(f"// fmt: off\n{SWALLOWED}// fmt: on\nconst  n := 1\n") == []
    text = f"const  n := 1\n\n{SWALLOWED}"
    assert format_source(text, "dafny", Settings(), [(1, 1)]).warnings == []
    assert len(format_source(text, "dafny", Settings(), [(3, 7)]).warnings) == 1


@every_mode
def test_a_line_carried_past_the_width(mode):
    result = fmt.format_with_warnings(PUSHED, "c0", line_breaks=mode)
    [warning] = result.warnings
    width = len(result.text.splitlines()[1])
    assert (warning.line, warning.column) == (2, len(ENSURES))
    assert f"{width} columns wide, past the width of 80" in warning.message
    assert places(PUSHED, "c0", line_breaks=mode, line_width=width) == []


NOTE, NAME = "// " + "n" * 23, "v" * 33


@pytest.mark.parametrize(
    ("body", "advice", "followed"),
    [
        (f"g(a,b,c,d); {NOTE}", "move its comment", f"{NOTE}\ng(a,b,c,d);"),
        (f"{NOTE}{'n' * 14}", "wrap it", f"{NOTE}\n// {'n' * 14}"),
        (f"return\n{NAME}vvvvv;", "shorten its longest name", "return v;"),
        (
            f"//@assert {'a+' * 14}a;",
            "between /*@ and @*/",
            f"/*@assert {'a+' * 14}a; @*/",
        ),
    ],
)
def test_the_advice_for_a_long_line_works(body, advice, followed):
    def warnings(body):
        text = f"int f() {{\n{body}\n}}\n"
        return fmt.format_with_warnings(text, "c0", line_width=40).warnings

    [warning] = warnings(body)
    assert advice in warning.message
    assert warnings(followed) == []


def test_a_line_that_was_too_long_already_is_no_news():
    assert places(PUSHED, "c0", line_width=len(ENSURES) - 1) == []


@pytest.mark.parametrize(
    ("start", "line"),
    [("", 1), ("\ufeff", 1), ("/* \u6f22\u5b57 */\r\n\r\n", 3)],
)
def test_a_place_is_found_again_after_formatting(start, line):
    old = f"{start}const  a:=b>\n  c\n"
    new = Landmarks(fmt.format_text(old, "dafny"))
    assert Landmarks(old).counterpart((line + 1, 3), new) == (line, 16)
