"""The rules of `line-breaks = "hints"`."""

import pytest

from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import NARROW
from tests.support.layouts import formatted_block, text_of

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
    "leo: an open list opens those round it": (
        """
        const A: u8 = f(g(1u8,
          2u8));
        """,
        """
        const A: u8 = f(
            g(
                1u8,
                2u8
            )
        );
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


def test_a_function_of_one_line_opens_if_it_does_not_fit():
    given = "int bow() { return length_overall - overhang; }\n"
    assert hinted("c0", given, line_width=NARROW) == format_text(given, "c0")


def test_hints_hold_beside_a_directive_and_in_a_range():
    text = "const a:=[1,\n2] // fmt: skip\nconst b:=[3,\n4]\n"
    opened = "const b := [\n  3,\n  4\n]\n"
    assert hinted("dafny", text).endswith(f"2] // fmt: skip\n{opened}")
    text = text.replace(" // fmt: skip", "")
    part = format_source(text, "dafny", Settings(line_breaks="hints"), [(3, 4)]).text
    assert part.startswith("const a:=[1,\n2]\n") and part.endswith(opened)
