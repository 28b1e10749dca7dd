"""The rules of `line-breaks = "hints"`."""

import pytest

from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import NARROW
from tests.support.layouts import formatted_block, text_of
from tests.support.promises import assert_modes_agree

# The default layout would change each of these.
STAYING = {
    "dafny: a list, one item a line": """
        const Tides := [
          Ebb,
          Flood
        ]
    """,
    "c0: rows of arguments": """
        void chart() {
          line(x0, y0,
               x1, y1);
        }
    """,
    "dafny: one conjunct a line": """
        predicate Afloat(b: Boat) {
          b.draught < b.depth
          && b.hull.Sound?
        }
    """,
    "futhark: a pipeline": """
        def depth xs =
          xs
          |> filter (> 0)
          |> i32.sum
    """,
    "futhark: a row of type parameters and values": """
        def moor [n] (berths: [n]i64) (boat: i64)
                 (tide: f32) =
          berths
    """,
    "leo: a chain of calls": """
        fn fee(a: u8) -> u8 {
            return a
                .mul(2u8)
                .add(1u8);
        }
    """,
    "dafny: a branch beside its then": """
        function Fee(n: nat): nat {
          if n == 0 then 0
          else n + 2
        }
    """,
    "c0: functions of one line": """
        int bow() { return 0; }
        int stern() { return 1; }
    """,
    "boogie: a function and a procedure of one line": """
        function trim(n: int): int { if n < 0 then 1 else 0 }
        procedure moor() { moored := true; }
    """,
    "leo: functions of one line need no blank line": """
        fn bow() -> u8 { return 0u8; }
        fn stern() -> u8 { return 1u8; }

        fn keel() -> u8 {
            return 2u8;
        }
    """,
    "dafny: a break before a sole call, an update or an index": """
        method Refit() {
          var hull :- survey
            .MapFailure(e => Rotten(e));
          boat := boat.(hull := hull)
            .(mast := mast);
          berths :=
            berths[1 := boat]
              [2 := tender];
        }
    """,
    "leo: a break before a sole call": """
        const FEE: u8 = fees
            .unwrap_or(1u8);
    """,
    "dafny: definitions below their headers": """
        const Draught :=
          Keel + 2
        type Fathoms =
          nat

        datatype Buoy =
          Buoy(depth: Fathoms)

        method {:extern "sound"}
          Sound()
    """,
    "dafny: an arrow alone between bullets": """
        lemma Tides()
          ensures
            && flood
            <==>
              && rising
              && deep
    """,
    "dafny: a proof below its assertion": """
        lemma Floats() {
          assert Light(hull)
          by { Weigh(hull); }
        }
    """,
    "boogie: a result below its parameters": """
        function draught(b: Boat)
          : int;
    """,
    "c0: a loop of one line": """
        void drain() {
          while (depth > 0) pump();
        }
    """,
    "c0: assignments that share a line": """
        void reset() {
          x = 0; y = 0;
          redraw();
        }
    """,
    "boogie: a conclusion below its arrow": """
        axiom moored ==>
                !sailing;
    """,
}

CHANGING = {
    "dafny: one break opens a list, in our shape": (
        """
        const Tides := [Ebb,
                        Flood]
        """,
        """
        const Tides := [
          Ebb,
          Flood
        ]
        """,
    ),
    "c0: a break moves to our side of its operator": (
        """
        bool ok() {
          return moored &&
            paid;
        }
        """,
        """
        bool ok() {
          return moored
            && paid;
        }
        """,
    ),
    "dafny: a break before :: moves to our side": (
        """
        const Calm := forall w: Wave
          :: w.low
        """,
        """
        const Calm :=
          forall w: Wave ::
            w.low
        """,
    ),
    "futhark: so does one before do": (
        """
        def wind x = loop x for i < 3
                     do x + 1
        """,
        """
        def wind x =
          loop x for i < 3 do
            x + 1
        """,
    ),
    "boogie: a result stays beside a closer that starts its line": (
        """
        function draught(b: Boat,
                         t: Tide)
          : int;
        """,
        """
        function draught(
          b: Boat,
          t: Tide
        ): int;
        """,
    ),
    "dafny: a let takes a line even in a function of one line": (
        """
        function Twice(n: int): int { var m := n; m + m }
        """,
        """
        function Twice(n: int): int {
          var m := n;
          m + m
        }
        """,
    ),
    "c0: braces and else are no joints": (
        """
        void f()
        {
          if (a)
          {
            b();
          }
          else
          {
            c();
          }
        }
        """,
        """
        void f() {
          if (a) {
            b();
          } else {
            c();
          }
        }
        """,
    ),
    "dafny: nor is a closer, or a local's :=": (
        """
        method M() {
          var a :=
            F(b, c
            );
        }
        """,
        """
        method M() {
          var a := F(b, c);
        }
        """,
    ),
}


def hinted(name, block, **settings):
    return formatted_block(name, block, line_breaks="hints", **settings)


@pytest.mark.parametrize("name", STAYING)
def test_what_the_author_grouped_stays(name):
    text = text_of(STAYING[name])
    assert hinted(name, text) == text
    assert formatted_block(name, text) != text


@pytest.mark.parametrize("name", CHANGING)
def test_the_shape_is_ours(name):
    given, wanted = CHANGING[name]
    assert hinted(name, given) == text_of(wanted)


def test_a_row_that_is_too_long_breaks_as_late_as_it_can():
    given = "const Marks := [\nnorth, east,\nsouth, south_west, west, north_west, home]"
    assert hinted("dafny", given, line_width=NARROW) == text_of("""
        const Marks := [
          north, east,
          south, south_west, west, north_west,
          home
        ]
        """)


@pytest.mark.parametrize(
    ("language", "given"),
    [
        ("c0", "int bow() { return length_overall - overhang; }"),
        (
            "futhark",
            "def depth soundings = soundings |> reverse |> tail |> i32.sum |> abs",
        ),
        ("dafny", "function F(): int { if ebb then 1 else if flood then 2 else 3 }"),
        ("leo", "fn bow() -> u8 { return length_overall; }\nconst A: u8 = 1u8;"),
    ],
)
def test_a_function_of_one_line_opens_if_it_does_not_fit(language, given):
    assert hinted(language, given, line_width=NARROW) == format_text(given, language)


def test_a_comment_before_a_proof_leaves_it_level_in_every_mode():
    text = "lemma L() {\n  assert Light(hull) // why\n  by { Weigh(hull); }\n}\n"
    assert format_text(text, "dafny") == text
    assert_modes_agree(text, "dafny")


def test_hints_hold_beside_a_directive_and_in_a_range():
    text = "const a:=[1,\n2] // fmt: skip\nconst b:=[3,\n4]\n"
    opened = "const b := [\n  3,\n  4\n]\n"
    assert hinted("dafny", text).endswith(f"2] // fmt: skip\n{opened}")
    text = text.replace(" // fmt: skip", "")
    part = format_source(text, "dafny", Settings(line_breaks="hints"), [(3, 4)]).text
    assert part.startswith("const a:=[1,\n2]\n") and part.endswith(opened)


def test_a_value_below_its_sign_is_not_beside_it_though_a_comment_leads_it():
    """The `>=` lands under the `if`, as it would in a chain that stays beside `=`."""
    text = text_of("""
        function toll() {
            let fee =
                /* a */ if lorry.axles
                        >= the_most_axles_for_a_small_fee
                    ? fee_for_a_long_lorry
                    : fee_for_a_short_lorry;
        }
        """)
    assert hinted("leo", text, line_width=NARROW) == text
