"""The rules of `line-breaks = "keep"`."""

import pytest

from fmt import format_text
from tests.support.drift import pushed_lines
from tests.support.files import NARROW, each_sample, read
from tests.support.layouts import formatted_block, text_of
from tests.support.promises import assert_stable

STAYING = {
    "dafny: a call in a clause, one level in": """
        method Sow(bed: Bed)
          requires IsReady(
            bed, Spring
          )
    """,
    "futhark: tuples after a comma that ends a long line": """
        def corners =
          [
            (the_western_edge_of_the_chart, the_southern_edge),
            (the_eastern_edge_of_the_chart, the_northern_edge)
          ]
    """,
    "futhark: parameters under the first that is a value": """
        def moor [n] (berths: [n]i64)
                     (boat: i64) =
          berths
    """,
    "dafny: a call in a clause, hanging": """
        method Sow(bed: Bed)
          requires IsReady(
                     bed, Spring
                   )
    """,
    "dafny: a conclusion one level in from its line": """
        lemma Rows(bed: Bed)
          ensures forall row | row in bed.rows :: row.sown ==>
            row.watered
    """,
    "dafny: a conditional that opens beside a name": """
        method Sow() {
          var depthOfTheFurrow := if heavySoil then
            2
          else
            3;
        }
    """,
    "dafny: an early exit": """
        function Yield(rows: nat): nat {
          if rows == 0 then 0 else
          var each := 4;
          rows * each
        }
    """,
    "dafny: a list far right, under its first item": """
        method SowTheBedsAlongTheSouthernWallOfTheOldKitchenGardenByHand(first: Bed,
                                                                         last: Bed)
    """,
    "dafny: constructors under the sign": """
        datatype Crop = Beans
                      | Leeks
    """,
    "futhark: a record after a function": """
        def bed = with_defaults {
          rows = 3,
          width = 12
        }
    """,
    "futhark: a lambda's body one level in": """
        def yields rows =
          let each = map (\\row ->
            row * 4) rows
          in each
    """,
    "futhark: cases under the first": """
        def depth crop =
          match crop case #beans -> 5
                     case #leeks -> 15
    """,
    "futhark: a branch below a lone else": """
        def depth heavy =
          if heavy then
            2
          else
            3
    """,
    "futhark: arguments below a function that starts its line": """
        def sow
            (bed: []i32) =
          let rows = indices bed
          in
            scatter
              (copy bed)
              rows
    """,
    "c0: a closer level with its statement": """
        int area(bed* b) {
          return product(
              b->rows, b->spacing
          );
        }
    """,
    "c0: operands under the first": """
        bool ready(bed* b) {
          return b != NULL &&
                 b->dug;
        }
    """,
    "boogie: a label in a code expression": """
        procedure Check() {
          sown := |{ var dug: bool;
          Start: return dug;
          }|;
        }
    """,
    "boogie: a call inside parentheses that end their line": """
        axiom Sown() && (
          Watered(
            first, last
          )
        );
    """,
}

CHANGING = {
    "futhark: an opener that ends its line pulls its items left": (
        """
        def spacing = in_centimetres [
                                       10,
                                       25,
                                       40
                                     ]
        """,
        """
        def spacing = in_centimetres [
          10,
          25,
          40
        ]
        """,
    ),
    "futhark: a staircase of early exits is levelled": (
        """
        def depth n =
          if n == 0 then 0 else
            if n == 1 then 5 else
              let deep = n * 2 in
                deep
        """,
        """
        def depth n =
          if n == 0 then 0 else
          if n == 1 then 5 else
          let deep = n * 2 in
          deep
        """,
    ),
    "dafny: the author's own step is not kept": (
        """
        method Sow(bed: Bed)
            requires IsReady(
                bed
            )
        """,
        """
        method Sow(bed: Bed)
          requires IsReady(
            bed
          )
        """,
    ),
    "dafny: an else branch that would be crossed starts a line": (
        """
        function Yield(rows: nat): nat {
          if rows == 0 then 0
          else rows * (
            Each() + 1
          )
        }
        """,
        """
        function Yield(rows: nat): nat {
          if rows == 0 then 0
          else
            rows * (
              Each() + 1
            )
        }
        """,
    ),
    "dafny: so does the right side of an arrow": (
        """
        predicate Fine() {
          Sown() ==> Watered() && (
            Weeded() || Mulched()
          )
        }
        """,
        """
        predicate Fine() {
          Sown() ==>
            Watered() && (
              Weeded() || Mulched()
            )
        }
        """,
    ),
    "dafny: bullets after a left side of several lines move down": (
        """
        predicate Fine() {
          && Dug()
          && Sown() ==> && Watered()
                        && Weeded()
        }
        """,
        """
        predicate Fine() {
          && Dug()
          && Sown() ==>
            && Watered()
            && Weeded()
        }
        """,
    ),
    "dafny: arguments hang if the operand goes on after them": (
        """
        lemma Rows()
          ensures Sown(
            first
          ).Some? ==>
            Watered()
        """,
        """
        lemma Rows()
          ensures Sown(
                    first
                  ).Some? ==>
            Watered()
        """,
    ),
}

# At 40 columns.
BREAKING = {
    "c0: after an operator, as the author does": (
        """
        int area(bed* b) {
          return b->margin +
            b->rows * b->spacing + b->path_width + 1;
        }
        """,
        """
        int area(bed* b) {
          return b->margin +
            b->rows * b->spacing +
            b->path_width + 1;
        }
        """,
    ),
    "boogie: before an operator, as the author does": (
        """
        axiom Sown(first)
              && Watered(first) && Weeded(first, last);
        """,
        """
        axiom Sown(first)
              && Watered(first)
              && Weeded(first, last);
        """,
    ),
    "c0: on the side that the author takes elsewhere": (
        """
        int measure() {
          a = first +
              last;
          return length_of_the_long_bed + width_of_the_path;
        }
        """,
        """
        int measure() {
          a = first +
              last;
          return length_of_the_long_bed +
            width_of_the_path;
        }
        """,
    ),
    "dafny: a closer moves down only with its opener's break": (
        """
        method Sow() {
          Plant(bed,
                firstRowOfBeans, lastRowOfLeeks);
        }
        """,
        """
        method Sow() {
          Plant(bed,
                firstRowOfBeans,
                lastRowOfLeeks);
        }
        """,
    ),
    "futhark: a comma is never left alone": (
        """
        def bed =
          ( first_row,
            the_last_row_along_the_southern_wall,
            path
          )
        """,
        """
        def bed =
          ( first_row,
            the_last_row_along_the_southern_wall,
            path
          )
        """,
    ),
}


def kept(name, block, **settings):
    return formatted_block(name, block, line_breaks="keep", **settings)


@pytest.mark.parametrize("name", STAYING)
def test_a_careful_layout_stays(name):
    assert kept(name, STAYING[name]) == text_of(STAYING[name])


@pytest.mark.parametrize("name", CHANGING)
def test_margins_are_mended(name):
    given, wanted = CHANGING[name]
    assert kept(name, given) == text_of(wanted)


@pytest.mark.parametrize("name", BREAKING)
def test_where_a_long_line_breaks(name):
    given, wanted = BREAKING[name]
    assert kept(name, given, line_width=NARROW) == text_of(wanted)


@pytest.mark.parametrize("width", [NARROW, None])
@pytest.mark.parametrize(("language", "path"), each_sample())
def test_the_default_layout_stays(language, path, width):
    output = format_text(read(path), language, line_width=width)
    assert format_text(output, language, line_width=width, line_breaks="keep") == output


@pytest.mark.parametrize(("language", "path"), each_sample())
def test_a_change_at_the_end_moves_nothing_above_it(language, path):
    output = format_text(read(path), language)
    assert format_text(output + "\n\n", language, line_breaks="keep") == output


def test_the_default_layout_stays_after_a_commented_else():
    output = format_text("const Fee := if free then (0) else // why\n(2)", "dafny")
    assert format_text(output, "dafny", line_breaks="keep") == output


WOBBLY = {
    "dafny: a guard of several lines": """
        lemma Moored(boats: seq<Boat>) {
            assert forall b :: b in boats
                        && b.paid
                        ==> b.moored;
        }
    """,
    "dafny: after a skipped line": """
        function Fee(n: nat): nat {
            if n == 0 then 0 else // fmt: skip
                var days := n - 1;
                5 + days
        }
    """,
    "futhark: after lines that are switched off": """
        def fee (n: i32) = let base = 5
            in loop sum = base for day < n do
               -- fmt: off
               let sum  = sum + day
               -- fmt: on
               in sum
    """,
    "boogie: a break that is added before a brace": """
        procedure P() { while (*) { if (the_tide_is_high // c
        > the_keel_is_deep_and_wide_enough) { break; } } }
    """,
}


@pytest.mark.parametrize("width", [NARROW, None])
@pytest.mark.parametrize("name", WOBBLY)
def test_one_run_settles_it(name, width):
    output = kept(name, WOBBLY[name], line_width=width)
    assert output != text_of(WOBBLY[name])


def test_an_equals_sign_that_starts_a_line_is_not_left_alone():
    text = "def depth x\n  = sounding_at x (tide_at noon) keel_height\n"
    assert "\n  = sounding_at x" in kept("futhark", text, line_width=NARROW)


def test_a_comment_keeps_its_column_beside_code_that_cannot_fit():
    given = "const AVeryLongNameForTheNumberOfRowsInTheBed    // at most\n"
    assert kept("dafny", given + "const b:int", line_width=NARROW).startswith(given)


def test_the_measure_of_drift_counts_lines_pushed_far_right():
    text = "const a := F(b,\n  c,\n   d)\n"
    pushed = "const a := F(b,\n              c,\n              d)\n"
    assert pushed_lines(text, pushed, "dafny") == [
        (text.rindex("c"), pushed.rindex("c"))
    ]


def test_a_break_that_is_added_moves_no_margin_on_the_next_run():
    product = "NightsBetween(arrival, departure) * RateFor // c\n(berth, season)"
    text = f"lemma L() {{\n  assert {product}\n        == total;\n}}\n"
    assert_stable(text, "dafny", line_width=NARROW, line_breaks="keep")
