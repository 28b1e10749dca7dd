"""Where `hints` follows the author: margins, sides, rows and closed lists."""

import pytest

from tests.support.files import NARROW
from tests.support.layouts import formatted_block, text_of
from tests.support.promises import assert_modes_agree

# The default layout would change each of these.
STAYING = {
    "dafny: a conclusion one level in from its clause": """
        lemma Rises(dough: Dough)
          ensures dough.warm ==>
            dough.rises
    """,
    "dafny: a conclusion that hangs": """
        lemma Rises(dough: Dough)
          ensures dough.warm ==>
                    dough.rises
    """,
    "dafny: operators left of the first operand": """
        lemma Weighs(loaf: Loaf)
          requires loaf.warm
                && loaf.risen
    """,
    "futhark: a lambda's body one level in, and an argument after it": """
        def weights trays =
          map (\\tray ->
            i32.sum tray) trays
    """,
    "futhark: arguments below their function": """
        def loaves =
          bake
            dough oven
    """,
    "futhark: parameters below their name": """
        def bake
            (dough: f32)
            (oven: i32) =
          dough
    """,
    "futhark: local beside a function of several lines": """
        local def bake dough =
          let risen = dough * 2
          in risen
    """,
    "futhark: a pipeline, a table and a matrix of one line": """
        def depth xs = xs |> reverse |> filter (> 0) |> i32.sum
        def sign n = if n < 0 then -1 else if n > 0 then 1 else 0
        def eye a = [[a, 0, 0], [0, a, 0], [0, 0, a]]
    """,
    "dafny: a table of one line": """
        function Trim(n: int): int { if n < 0 then 1 else if n > 0 then 2 else 0 }
    """,
    "dafny: a list that is closed round an open one": """
        method Bake() {
          Load(oven, Tray(
            rolls,
            buns
          ), quickly);
        }
    """,
    "leo: a list that is closed round a chain": """
        fn bake(heat: u8) {
            assert(heat > 1u8
                && heat < 9u8);
        }
    """,
    "futhark: a tuple that is closed round a conditional": """
        def bake warm =
          (if warm
           then 1
           else 2, warm)
    """,
    "futhark: a table whose else ends each line, and its last row": """
        def minutes loaf =
          if loaf == 1 then 20 else
          if loaf == 2 then 35 else 50
    """,
    "futhark: an else that leads after an early exit": """
        def mean xs =
          if null xs then 0
          else let n = length xs
               in f32.sum xs / n
    """,
    "boogie: a table whose else ends each line": """
        function minutes(loaf: int): int
        {
          if loaf == 1 then 20 else
          if loaf == 2 then 35 else
          50
        }
    """,
    "dafny: an else that ends its line before a block": """
        function Minutes(loaf: nat): nat {
          if loaf == 1 then 20 else
          var extra := loaf * 5;
          20 + extra
        }
    """,
    "dafny: parentheses that stand as braces do": """
        function Minutes(loaf: Loaf): nat {
          match loaf {
            case Tin => (
              35
            )
            case Cob(large) => (
              if large then (
                50
              ) else if Crusty(loaf) then (
                45
              ) else (
                40
              )
            )
          }
        }
    """,
    "dafny: parameters move along with a name below its attribute": """
        method {:extern "bake"}
          Bake(
            dough: Dough,
            oven: Oven
          )
    """,
    "dafny: an arrow that leads": """
        predicate Rises(dough: Dough) {
          dough.warm
          ==> dough.rises
        }
    """,
    "dafny: an arrow that trails several conditions": """
        predicate Rises(dough: Dough) {
          dough.warm
          && dough.fed ==>
            dough.rises
        }
    """,
    "boogie: an arrow that trails several conditions": """
        axiom warm &&
              fed ==>
                rises;
    """,
    "dafny: terms beside operators of two widths": """
        lemma Grows(n: nat) {
          calc {
             n;
          <  n + 1;
          <= n + 2;
          }
        }
    """,
    "futhark: rows of fields": """
        type loaf =
          { flour: f32, water: f32,
            salt: f32
          }
    """,
    "leo: structs of one line": """
        struct Loaf { grams: u16, risen: bool }
        struct Oven { heat: u8 }
    """,
    "leo: a result below its parameters, with no body": """
        interface Oven {
            fn bake(heat: u8)
                -> u8;
        }
    """,
    "leo: a value below its return is indented as a whole": """
        fn bake() -> [u8; 2] {
            return
                [
                    1u8,
                    2u8
                ];
        }
    """,
    "boogie: a blank line between operands": """
        axiom warm &&

              fed;
    """,
}

CHANGING = {
    "dafny: what follows a trailing else is level with the if": (
        """
        function Minutes(loaf: nat): nat {
          if loaf == 1 then 20 else
              loaf * 5
        }
        """,
        """
        function Minutes(loaf: nat): nat {
          if loaf == 1 then 20 else
          loaf * 5
        }
        """,
    ),
    "dafny: the margin is the author's where the operator changes sides": (
        """
        lemma Rises(dough: Dough)
          requires dough.warm &&
            dough.fed
        """,
        """
        lemma Rises(dough: Dough)
          requires dough.warm
            && dough.fed
        """,
    ),
    "dafny: an operator that changes sides does not stand left of its operands": (
        """
        predicate Rises(dough: Dough) {
          dough.fed &&
          (dough.warm ||
           dough.rested)
        }
        """,
        """
        predicate Rises(dough: Dough) {
          dough.fed
          && (dough.warm
              || dough.rested)
        }
        """,
    ),
    "boogie: a blank line before an operator that comes to trail": (
        """
        axiom warm

              && fed;
        """,
        """
        axiom warm &&

              fed;
        """,
    ),
    "futhark: lines that hang under a value move down with it": (
        """
        def weight_of_the_loaf = flour + water +
                                 salt + yeast
        """,
        """
        def weight_of_the_loaf =
          flour + water
          + salt + yeast
        """,
    ),
    "futhark: variants that hung under the sign move down with the first": (
        """
        type loaf = #tin
                  | #cob
        """,
        """
        type loaf =
            #tin
          | #cob
        """,
    ),
    "futhark: a list that opened beside its function stays one level in": (
        """
        def weights = sorted_by_weight lightest_first [
          (rolls, 60),
          (loaves, 800)
        ]
        """,
        """
        def weights =
          sorted_by_weight lightest_first
            [ (rolls, 60)
            , (loaves, 800)
            ]
        """,
    ),
    "c0: an argument after one of several lines starts a line, for cc0 -w": (
        """
        void bake() {
          load(tray(rolls,
                    buns), quickly);
        }
        """,
        """
        void bake() {
          load(tray(rolls,
                    buns),
               quickly);
        }
        """,
    ),
    "futhark: leading commas never mix with inner ones": (
        """
        def loaf =
          { flour, water
          , salt }
        """,
        """
        def loaf =
          { flour, water,
            salt
          }
        """,
    ),
    "leo: a closer on a line of its own opens the list": (
        """
        const A: u8 = f(1u8
            + 2u8
        );
        """,
        """
        const A: u8 = f(
            1u8
                + 2u8
        );
        """,
    ),
}

AT_40_COLUMNS = {
    "dafny: a closed list opens if its first line is too long": (
        """
        const Batch := Load(theOvenByTheDoor, Tray(
          rolls, buns
        ), quickly)
        """,
        """
        const Batch := Load(
          theOvenByTheDoor,
          Tray(
            rolls, buns
          ),
          quickly
        )
        """,
    ),
    "futhark: rows that are too long keep their commas": (
        """
        def loaf =
          { weight_of_the_flour, weight_of_the_water,
            salt }
        """,
        """
        def loaf =
          { weight_of_the_flour,
            weight_of_the_water,
            salt
          }
        """,
    ),
    "c0: lines are joined only if their comment still fits": (
        """
        void bake(int heat)
        { // until the crust is brown
          int minutes =
            heat * 2; // at the very least
          int trays =
            2; // or one
          if (heat > 0)
          { // lit
            wait();
            look();
          }
        }
        """,
        """
        void bake(int heat)
        { // until the crust is brown
          int minutes =
            heat * 2; // at the very least
          int trays = 2;  // or one
          if (heat > 0) { // lit
            wait();
            look();
          }
        }
        """,
    ),
}


def hinted(name, block, **layout):
    assert_modes_agree(text_of(block), name.partition(":")[0], **layout)
    return formatted_block(name, block, line_breaks="hints", **layout)


@pytest.mark.parametrize("name", STAYING)
def test_the_authors_shape_stays(name):
    text = text_of(STAYING[name])
    assert hinted(name, text) == text
    assert formatted_block(name, text) != text


@pytest.mark.parametrize("name", CHANGING)
def test_the_authors_shape_is_tidied(name):
    given, wanted = CHANGING[name]
    assert hinted(name, given) == text_of(wanted)


@pytest.mark.parametrize("name", AT_40_COLUMNS)
def test_the_width_has_the_last_word(name):
    given, wanted = AT_40_COLUMNS[name]
    assert hinted(name, given, line_width=NARROW) == text_of(wanted)
