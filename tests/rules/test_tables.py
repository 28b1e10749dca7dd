"""What the author padded to one column stays in one, with `hints` and `keep`."""

import pytest

from fmt import format_text
from tests.support.files import NARROW
from tests.support.layouts import formatted_block, text_of
from tests.support.promises import assert_modes_agree, assert_stable

# What is given, and what is wanted: None if that is the same, or a text for each mode.
CASES = {
    "c0: the least padding": (
        """
        void moor() {
          bow          = 1;
          stern_line   = 2;
        }
        """,
        """
        void moor() {
          bow        = 1;
          stern_line = 2;
        }
        """,
    ),
    "dafny: code that grows takes its column along": (
        """
        method M() {
          a[i+1] := 1;
          b      := 2;
        }
        """,
        """
        method M() {
          a[i + 1] := 1;
          b        := 2;
        }
        """,
    ),
    "leo: types": (
        """
        struct Berth {
          id:     u8,
          length: u16,
        }
        """,
        """
        struct Berth {
            id:     u8,
            length: u16,
        }
        """,
    ),
    "dafny: a grid of numbers keeps its distances": (
        """
        const Tides := [
            [  1,    20],
            [300,     4]
        ]
        """,
        """
        const Tides := [
          [  1,    20],
          [300,     4]
        ]
        """,
    ),
    "leo: an arrow that comes to start a line leaves its table": (
        """
        program a.aleo {
            mapping registered_at_gate: field => bool;
            mapping modes: field              => u8;
        }
        """,
        """
        program a.aleo {
            mapping registered_at_gate: field
                => bool;
            mapping modes: field => u8;
        }
        """,
    ),
    "dafny: wide characters count twice": (
        """
        method M() {
          m["港"]   := 1;
          m["port"] := 2;
        }
        """,
        """
        method M() {
          m["港"]   := 1;
          m["port"] := 2;
        }
        """,
    ),
    "boogie: padding that lines up with nothing goes": (
        """
        procedure P()
        {
          a    := 1;
          bc := 2;
        }
        """,
        """
        procedure P()
        {
          a := 1;
          bc := 2;
        }
        """,
    ),
    "c0: a row before the first lined-up one, or after the last, stays out": (
        """
        void f() {
          boats = 0;
          x   = 1;
          yaw = 2;
          tonnage = 3;
        }
        """,
        None,
    ),
    "c0: a blank line ends a table": (
        """
        void f() {
          x   = 1;
          yaw = 2;

          y     = 1;
          pitch = 2;
        }
        """,
        None,
    ),
    "c0: a nested block has rows of its own": (
        """
        void f() {
          x     = 1;
          if (x > 0) {
            y = 2;
          }
          pitch = 3;
        }
        """,
        None,
    ),
    "c0: a row that would push the others past the width stands apart": (
        """
        void f() {
          x   = first + second + third;
          yaw = first + second + fourth;
          a_very_long_name_indeed = 0;
          y   = 2;
        }
        """,
        None,
    ),
    "c0: a row that the new column lands on joins the table": (
        """
        void f() {
          x     = 1;
          yaw   = 2;
          y = 3;
          fin = 4;
        }
        """,
        """
        void f() {
          x   = 1;
          yaw = 2;
          y   = 3;
          fin = 4;
        }
        """,
    ),
    "c0: lines that hang under a value move with it": (
        """
        void f() {
          draught = 1;
          x = sum(first,
                  second);
          y       = 2;
        }
        """,
        """
        void f() {
          draught = 1;
          x       = sum(first,
                        second);
          y       = 2;
        }
        """,
    ),
    "c0: so does a chain of operators, however far": (
        """
        void f() {
          the_longest_name_here = 1;
          x                     = first
                                  + second;
        }
        """,
        None,
    ),
    "leo: a value that opens a list one level in does not": (
        """
        fn f() {
            let b: B = B {
                id:      Id {
                    a: 1u8,
                },
                tonnage: 2u8,
            };
        }
        """,
        None,
    ),
    "leo: operators that end in one column": (
        """
        fn f() {
            x     = 1u8;
            yaw **= 2u8;
            y    += 3u8;
        }
        """,
        None,
    ),
    "dafny: padding before a colon, and a second column": (
        """
        const Bow     : int  := 1
        const Midship : real := 2.0
        """,
        None,
    ),
    "dafny: a space before a colon is no table": (
        """
        const Bow : int
        const Midship : int
        const Aft : int
        """,
        """
        const Bow: int
        const Midship: int
        const Aft: int
        """,
    ),
    "c0: arguments line up whatever they hold": (
        """
        void f() {
          put(at(1, 2), north);
          put(here,     south);
        }
        """,
        None,
    ),
    "c0: a column of comments goes on past a row without one": (
        """
        void f() {
            x = 1;    // east
            y = 2;
            yaw = 30; // left

            z = 1;    // up
        }
        """,
        {
            "hints": """
            void f() {
              x = 1;    // east
              y = 2;
              yaw = 30; // left

              z = 1; // up
            }
            """,
            "keep": """
            void f() {
              x = 1;      // east
              y = 2;
              yaw = 30;   // left

              z = 1;      // up
            }
            """,
        },
    ),
    "c0: padding that would pass the width goes": (
        """
        void f() {
          a              = first + second + third;
          much_longer_id = 2;
        }
        """,
        """
        void f() {
          a = first + second + third;
          much_longer_id = 2;
        }
        """,
    ),
}


@pytest.mark.parametrize("line_breaks", ["hints", "keep"])
@pytest.mark.parametrize("name", CASES)
def test_tables(name, line_breaks):
    given, wanted = CASES[name]
    wanted = wanted[line_breaks] if isinstance(wanted, dict) else wanted or given
    settings = {"line_breaks": line_breaks, "line_width": NARROW}
    assert formatted_block(name, given, **settings) == text_of(wanted)


def test_the_default_layout_has_no_tables():
    given, _ = CASES["c0: the least padding"]
    assert "  bow = 1;\n" in formatted_block("c0", given)


# For each language: the text round a table, a row, and what follows the row's name.
SHAPES = [
    ("boogie", "procedure P()\n{\n%s}\n", "  {} := 1;", ""),
    ("boogie", "%s", "var {} : int;", ""),
    ("c0", "void f() {\n%s}\n", "  int {} = 1;", ""),
    ("dafny", "function F(): int {\n  match x\n%s}\n", "  case {} => 1", ""),
    ("futhark", "def f =\n%s  in 0\n", "  let {} = 1", ""),
    ("leo", "struct S {\n%s}\n", "    {} u8,", ":"),
]
NAMES = ["ab", "abcd", "a", "abcdef", "abc", "abcde"]


def rows_of(names, row, suffix):
    width = max(map(len, names)) + len(suffix)
    return [row.format((name + suffix).ljust(width)) + "\n" for name in names]


def edits_of(row, suffix):
    """The names after each edit, and the rows as an editor leaves them."""
    rows = rows_of(NAMES, row, suffix)
    for at in range(len(NAMES)):
        before, after = NAMES[:at], NAMES[at + 1 :]
        yield before + after, rows[:at] + rows[at + 1 :]
        for name in ["z", "zyx", "zyxwvutsrq"]:
            if at:
                typed = row.format(name + suffix) + "\n"
                yield [*before, name, *NAMES[at:]], [*rows[:at], typed, *rows[at:]]
            renamed = rows[at].replace(f" {NAMES[at]}{suffix} ", f" {name}{suffix} ")
            yield [*before, name, *after], [*rows[:at], renamed, *rows[at + 1 :]]


@pytest.mark.parametrize("line_breaks", ["hints", "keep"])
@pytest.mark.parametrize(("language", "frame", "row", "suffix"), SHAPES)
def test_a_table_is_whole_after_an_edit(language, frame, row, suffix, line_breaks):
    for names, rows in edits_of(row, suffix):
        output = assert_stable(frame % "".join(rows), language, line_breaks=line_breaks)
        assert output == frame % "".join(rows_of(names, row, suffix)), "".join(rows)


@pytest.mark.parametrize("width", [12, 16, 20, 80])
def test_a_grid_of_numbers_is_stable(width):
    grid = "def turn = [ 0, -1,\n            -1,  0]\n"
    assert_modes_agree(grid, "futhark", line_width=width)


@pytest.mark.parametrize("line_breaks", ["hints", "keep"])
def test_the_first_number_of_a_grid_keeps_its_column(line_breaks):
    grid = "def edge = [ 0, -1,  0,\n            -1,  4, -1,\n             0, -1,  0]\n"
    output = format_text(grid, "futhark", line_breaks=line_breaks)
    assert len({line.index(",") for line in output.splitlines() if "," in line}) == 1
