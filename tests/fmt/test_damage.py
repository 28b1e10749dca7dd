"""Text that parses by accident, or has odd line ends, is not made worse."""

import pytest

from cst import ParseError
from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings

CONFLICT = "<<<<<<< ours\n  x\n=======\n  y\n>>>>>>> theirs\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "markers",
    [
        CONFLICT,
        "<<<<<<<<< ours\n  x\n||||||||| base\n  z\n=========\n  y\n>>>>>>>>> theirs\n",
        "=======\n  y\n",
        ">>>>>>> theirs\n",
    ],
)
def test_conflict_markers_are_not_futhark_operators(markers, newline):
    text = f"def f x y =\n  g\n{markers}".replace("\n", newline)
    with pytest.raises(ParseError, match=r"^3:1: .*merge-conflict marker"):
        format_text(text, "futhark")


@pytest.mark.parametrize(
    "text", ["/*\n{}*/\nconst a := 1\n", 'const a :=\n  @"\n{}"\n']
)
def test_conflict_markers_may_be_quoted(text):
    text = text.format(CONFLICT)
    assert format_text(text, "dafny") == text
    with pytest.raises(ParseError, match="expected ':='"):
        format_text(text + "const b = 2\n", "dafny")


def test_a_conflict_inside_a_comment_stays_in_the_first_column():
    text = f"class C {{\n/*\n{CONFLICT}*/\nvar a: int\n}}\n"
    assert f"\n  /*\n{CONFLICT}*/\n  var a" in format_text(text, "dafny")


def test_a_conflict_that_opens_in_a_comment_is_reported_there():
    text = "/*\n<<<<<<< ours\n*/\n=======\n>>>>>>> theirs\n"
    with pytest.raises(ParseError, match=r"^2:1: .*merge-conflict marker"):
        format_text(text, "dafny")


@pytest.mark.parametrize(
    "text",
    [
        "def a = 1\n// another\ndef b = 2",
        "def a = 1\n\n// a\ndef b = 2",
        "def a = 1\n/// the end",
        "def a = 1\n//! another\ndef b = 2",
        "def a = 1\n//-- another\ndef b = 2",
        "def a = 1\n\n  // another\ndef b = 2",
        "module m = { def z = 0\n  // one note\n  // two notes\n  def b = 2 }",
        "def a = let b = 1\n  // the sum\n  let c = 2 in c",
    ],
)
def test_a_slash_comment_is_not_futhark_division(text):
    with pytest.raises(ParseError, match="expected '--' to start a comment"):
        format_text(text, "futhark")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("def f a b = a\n// b\ndef g = 1", "a // b"),
        ("def f a = a\n// i64.f32 2\ndef g = 1", "a // i64.f32 2"),
        ("def f a = a\n  // imported\ndef g = 1", "a // imported"),
    ],
)
def test_futhark_division_may_start_a_line(text, expected):
    assert expected in format_text(text, "futhark")


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("dafny", '\r\nconst s := f(@"a\nb")\r\n'),
        ("leo", '\r\nconst S: t = "a\nb";\r\n'),
        ("c0", "\r\n#pragma a \\\n"),
    ],
)
def test_a_line_end_in_a_token_does_not_choose_the_files(language, text):
    once = format_text(text, language)
    assert once.endswith("\r\n")
    assert format_text(once, language) == once


def test_a_skipped_leo_line_with_lone_crs_keeps_its_comment():
    text = "const A: u8 = 1u8;\nconst  B: u8 = 1u8; // fmt: skip\rconst C: u8 = 1u8;"
    assert format_text(text, "leo") == text


CRLF = Settings(line_ending="crlf")


def test_a_range_does_not_mix_line_endings():
    text, warnings, _ = format_source(
        "const a:=1\nconst b:=2\n", "dafny", CRLF, [(2, 2)]
    )
    assert text == "const a:=1\nconst b := 2\n"
    assert [w.message[:20] for w in warnings] == ["line endings stay LF"]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("const a := 1\nconst b := 2\n", [(2, 2), (1, 1)]),
        ("const a := 1\nconst b := 2\r\n", [(1, 1)]),
    ],
)
def test_a_range_sets_line_endings_where_that_mixes_none(text, lines):
    expected = "const a := 1\r\nconst b := 2\r\n"
    assert format_source(text, "dafny", CRLF, lines)[:2] == (expected, [])


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("futhark", "-- ==\r \r\n"),
        ("futhark", "-- a\r\r\n-- ==\r\r\ndef a = 1\r\r\n"),
        ("boogie", "// fmt: skip\nconst  a:int;\r\r\nconst  b:int;"),
    ],
)
def test_stray_crs_settle_in_one_run(language, text):
    once = format_text(text, language, line_ending="lf")
    assert "\r" not in once
    assert format_text(once, language) == once


def test_a_pragma_cannot_end_in_a_backslash_and_a_lone_cr():
    with pytest.raises(ParseError, match=r"^2:4: "):
        format_text("\n#a \\\r", "c0")


def test_a_range_takes_one_use_line():
    text = "  #use <a> \n    #use <b> \n  #use <c> \n"
    expected = "  #use <a> \n  #use <b>\n  #use <c> \n"
    assert format_source(text, "c0", Settings(), [(2, 2)]).text == expected


@pytest.mark.parametrize(
    "kept", ["// fmt: skip\n  #use <b>\n", "  #use <b> // fmt: skip\n"]
)
def test_a_use_line_can_be_skipped(kept):
    text = f"  #use <a>\n{kept}  #use <c>\n"
    assert format_source(text, "c0", Settings())[:2] == (
        f"#use <a>\n{kept}#use <c>\n",
        [],
    )
