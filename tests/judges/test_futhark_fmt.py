"""What docs/futhark.md says of `futhark fmt` and of the compiler."""

import subprocess

import pytest

from fmt import format_text
from tests.judges.compilers import JUDGES
from tests.support.files import program

pytestmark = pytest.mark.slow


def by_futhark_fmt(text):
    return subprocess.check_output([program("futhark"), "fmt"], input=text, text=True)


@pytest.mark.parametrize(
    "text, theirs",
    [
        ("let a = 1", "def a = 1"),
        ("def a =\n  let x = 1 in\n  let y = 2\n  in x", "let x = 1\n  let y"),
        ("def a =\n  [ 1,\n    2,\n  ]", "2\n  ]"),
        ("def a + b = a", "def (+) a b = a"),
        ("def f {a: t} = a", "{a = a: t}"),
        ("def a = 1 -- one\ndef b = 2", "\n-- one\ndef b"),
        ("def a =\n  let x = 1\n\n  let y = 2\n  in x", "let x = 1\n  let y"),
    ],
)
def test_it_rewrites_what_we_keep(text, theirs):
    text += "\n"
    assert theirs not in text
    assert theirs in by_futhark_fmt(text)
    assert format_text(text, "futhark") == text


def test_it_breaks_where_the_author_did_and_we_by_width():
    long = f"def a = f{' argument' * 12}\n"
    assert by_futhark_fmt(long) == long != format_text(long, "futhark")

    short = "def a =\n  ( 1\n  , 2\n  )\n"
    assert by_futhark_fmt(short).strip() == short.strip()
    assert format_text(short, "futhark") == "def a = (1, 2)\n"
    assert format_text(short, "futhark", line_breaks="keep") == short


@pytest.mark.parametrize("comment", ["{- block -}", "-- | misplaced\n"])
def test_comments_that_only_we_read(comment):
    plain, commented = (f"def a = 1 + {between} 2\n" for between in ("", comment))
    readable, refused = JUDGES["futhark"].read([plain, commented])
    assert readable and refused is None
    assert comment in format_text(commented, "futhark")
