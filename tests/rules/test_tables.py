"""What the author padded to one column stays in one, with `hints` and `keep`."""

import pytest

from tests.support.files import NARROW
from tests.support.layouts import formatted_block, text_of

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
    "dafny: numbers that end in one column": (
        """
        const Tides := [
            [  1,    20],
            [300,     4]
        ]
        """,
        """
        const Tides := [
          [  1, 20],
          [300,  4]
        ]
        """,
    ),
    "dafny: a number that one space lines up": (
        """
        method M() {
          a  := F(100);
          b  := F( 99);
        }
        """,
        """
        method M() {
          a := F(100);
          b := F( 99);
        }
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
    "c0: so does padding that would pass the width": (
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
    settings = {"line_breaks": line_breaks, "line_width": NARROW}
    assert formatted_block(name, given, **settings) == text_of(wanted)


def test_the_default_layout_has_no_tables():
    given, _ = CASES["c0: the least padding"]
    assert "  bow = 1;\n" in formatted_block("c0", given)
