"""One small input for each rare decision of the engine that no sample reaches."""

import pytest

from tests.support.layouts import formatted_block, text_of

# Each has its mode, its line width, and a text that stays as it is.
STAYING = {
    "futhark: a line goes on level with one that has spanned lines": (
        "keep",
        80,
        """
        def weight =
          report (double
                   flour
                   water) -- in grams
          scales
        """,
    ),
    "futhark: a line hangs from an earlier bracket on its line": (
        "keep",
        80,
        """
        def weights n = (flour_in_grams, 0 ..< n
                          - 1)
        """,
    ),
    "boogie: a closer stands level with the line of its opener": (
        "keep",
        80,
        """
        axiom Weight(loaf) == (flour +
          water
        );
        """,
    ),
    "futhark: the rest of an early exit is level with the line of its if": (
        "keep",
        80,
        """
        def rise n =
          let warm = n > 20
          in if warm then 0 else
          let extra = n * 2
          in extra
        """,
    ),
    "futhark: a padded record stays padded round an item of several lines": (
        "keep",
        80,
        """
        type loaf =
          { dough: { flour: f32
                   , water: f32 }
          , risen: bool }
        """,
    ),
    "c0: empty braces touch where the default has two lines": (
        "keep",
        80,
        """
        void bake() {
          if (risen) {} else {
            wait();
          }
        }
        """,
    ),
    "dafny: a closed list gains no break before an item that starts in time": (
        "hints",
        40,
        """
        const Weights := seq<int>(3, i
          requires 0 <= i
            < 3 => i)
        """,
    ),
}

# Each has its mode, its line width, an input and the output.
CHANGING = {
    "dafny: a line far right aligns only if the author's did": (
        "hints",
        50,
        """
        type SomethingThatCanBeCompared(==,
                               !new, 0)
        """,
        """
        type SomethingThatCanBeCompared(==,
          !new, 0)
        """,
    ),
    "dafny: the first term of a calc stands with the others": (
        "hints",
        80,
        """
        lemma Grows(n: nat) {
          calc {
                 n;
          == n + 0;
          }
        }
        """,
        """
        lemma Grows(n: nat) {
          calc {
             n;
          == n + 0;
          }
        }
        """,
    ),
    "futhark: a closer moves down if a break is added after its opener": (
        "keep",
        30,
        """
        module type bits = {val flip: t -> -- each
          t}
        """,
        """
        module type bits = {
          val flip : t -> -- each
            t
        }
        """,
    ),
    "dafny: a brace moves down if a break is added in its header": (
        "keep",
        40,
        """
        method Bake(dough: Dough) returns (loaf: Loaf) {
        }
        """,
        """
        method Bake(dough: Dough)
          returns (loaf: Loaf)
        {
        }
        """,
    ),
    "futhark: a break on the rules' side of a comma teaches no side": (
        "keep",
        30,
        """
        def loaf =
          ( flour
          , water )
        def rolls = ( flour, water, salt, sourdough, )
        """,
        """
        def loaf =
          ( flour
          , water )
        def rolls =
          ( flour,
            water,
            salt,
            sourdough,
          )
        """,
    ),
    "futhark: a value beside its sign keeps its operators under it": (
        "hints",
        80,
        """
        def loaf =
          let weight=flour
                     + water
          in weight
        """,
        """
        def loaf =
          let weight = flour
                       + water
          in weight
        """,
    ),
    "c0: lines move with a row whose padding goes": (
        "hints",
        80,
        """
        void bake() {
          int weight                 = flour
                                       + water;
        }
        """,
        """
        void bake() {
          int weight = flour
                       + water;
        }
        """,
    ),
    "dafny: lines are joined if their comment ends a later line": (
        "hints",
        40,
        """
        method Bake()
        { Knead(); Prove(); var n := 1; // at least
        }
        """,
        """
        method Bake() {
          Knead(); Prove();
          var n := 1; // at least
        }
        """,
    ),
}


@pytest.mark.parametrize("name", STAYING)
def test_it_stays(name):
    mode, width, text = STAYING[name]
    output = formatted_block(name, text, line_breaks=mode, line_width=width)
    assert output == text_of(text)


@pytest.mark.parametrize("name", CHANGING)
def test_it_changes(name):
    mode, width, given, wanted = CHANGING[name]
    output = formatted_block(name, given, line_breaks=mode, line_width=width)
    assert output == text_of(wanted)
