"""Small inputs that once broke a promise, found by random testing."""

import pytest

from tests.support.files import MODES
from tests.support.promises import assert_modes_agree, assert_stable

FINDINGS = [
    ("dafny", "method Transfer( /* c */ source: Account, target: Account)"),
    ("dafny", "const c := F(if x then\n/* c */ a + b + c + d + e else f)"),
    ("dafny", "const shelf: imap<bag<x ~> object?, x>>"),
    ("dafny", "datatype Card = | Pip(rank\n:nat) /* c */ | Court(Suit, title)"),
    (
        "boogie",
        "procedure P() {\nwhile(*){if(j\n// c\n>i){break outer;}else if(j==i){}}}",
    ),
    ("c0", "struct book{string title; /* c */ x homes\n;};"),
    ("c0", "int f()\n//@requires g(a\r, b);\n;"),
    ("c0", "//fmt: off\n\r// c"),
    ("c0", "//fmt: off\ntypedef t d\r\r\n;"),
    ("futhark", "def x=( .\n 0 . 1)"),
    ("futhark", "-- ==\r "),
    ("futhark", "-- ==\rtext\ndef x = 1"),
    ("boogie", "procedure P() { if (x) {}\n  else {}\n\n    E:\n        havoc t; }"),
    ("dafny", "const a := if b then c else\n  if d then\n      e\n  else f"),
    ("futhark", "def a =\n  ( [ -1\n" + "    , 10\n" * 5 + "    ]\n  , b\n  )"),
    ("leo", "struct P {\n    x  :  u64,\n    y  :  u64\n}"),
    (
        "dafny",
        "const a := [3217899519, 2788029817, 1050875824,  3721613, 2510678132,\n"
        "            3448107468, 1645859758, 1193552952, 36369190, 741130572, 15]",
    ),
    ("futhark", "def v = [[0, 0 -- why\n, 0], x, {- inline -} [0, 0, 0]]"),
    ("futhark", "def t = (x, t.rows[1 {- a\n b -}].x, x, x, x, x) {- c\n d -}"),
    ("futhark", "def half =\n {- c -} (\nx + .1e2,x)"),
]


@pytest.mark.parametrize("line_breaks", MODES)
@pytest.mark.parametrize(("language", "text"), FINDINGS)
def test_stable_and_trim_at_every_width(language, text, line_breaks):
    for width in range(1, 70, 3):
        output = assert_stable(
            text, language, line_width=width, line_breaks=line_breaks
        )
        assert " \n" not in output


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("boogie", "axiom (var z := !(a || b <==> c <==> overhead); z);"),
        ("boogie", "invariant { a != b } moored();"),
        ("boogie", "var a: T where b || c <== /* inline */ d;"),
        ("dafny", "var berths: Table<(ghost Boat, object?) --> bool, Pier>;"),
        ("dafny", "const a := exists v | b, journey {:key} :: c"),
        ("dafny", "const a := forall b\n// leading\n, c :: d"),
        ("boogie", "axiom a && b\n/* leading */ ==> Logged(visitor, door);"),
        ("futhark", "def a = b |> c\n{- leading -} (\\x -> i64.f32 (x * x))\n|> d"),
        ("futhark", "module type a = {type t\n{- leading -} val make: Scalar.t -> t}"),
        ("futhark", "type a = (b\n{- leading -})"),
        ("boogie", "const unique /* first\n      second */ candidates, Crate: x;"),
        ("boogie", "axiom a && b[:= shelf_for_the_order[if c // why\nthen d else e]];"),
        ("futhark", "type a = b -> (null: f64.p ?[n].(keep: bool) -> c) -> d"),
        ("futhark", "def a = (if b -- why\nthen c else d, e, -- and\nf) -- last"),
        ("futhark", "type a = (first_of_the_columns -> b, #wheel |\n#key -> c -> d)"),
        ("futhark", "#[a\n{- leading -}] open (\nb)"),
    ],
)
def test_the_modes_agree_at_every_width(language, text):
    for width in range(1, 60, 3):
        assert_modes_agree(text, language, line_width=width)
