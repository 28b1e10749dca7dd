"""Futhark's layout, where a snapshot would not say why it is so."""

from textwrap import dedent

import pytest

from tests.support.promises import assert_stable

LAYOUTS = {
    "asserts stand in one column with what they guard": """
        def at i xs =
          assert (i >= 0)
          assert (i < length xs)
          let x = xs[i : i + 1]
          in x
    """,
    "an operator is specified with or without parentheses": """
        module type m = {
          val (*) : t -> t -> t
          val - : t -> t -> t
          val (<|>) [n] : [n]t -> t
        }
    """,
    "fields of a pattern are neither expanded nor shortened": """
        def f {a, b = b, c: i32, d = e} = a
    """,
    "refinements keep their order": """
        module type m =
          base
          with second = i64
          with first = f32
          with third = u8
    """,
    "an in before another let ends its line": """
        def f =
          let a = 1 in
          let b =
            let c = 2
            in c
          in
          let d = 3
          in d
    """,
    "arguments follow a first lambda": """
        def f =
          map2 (\\a b ->
                  let c = a + b
                  in c)
               xs
               (iota n)
    """,
    "a body goes below a signature that spans lines": """
        def mix (first: f32)
                (second: f32)
                (third: f32) : f32 =
          first
    """,
    "arguments take a line each": """
        def f =
          reduce (+)
                 f32.zero
                 (map weight candidates)
    """,
    "unless all after the first are short": """
        def f =
          blend (map weight candidates)
                f32.zero limit 3
    """,
    "an operator ranks with its built-in prefix": """
        def f =
          first_value M.**. second_value
          ++ third_value /! fourth_value
    """,
    "a pipe binds more loosely than logic": """
        def f =
          first_value || second_value
          |> third_value <| fourth_value
    """,
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout_from_one_line(name):
    expected = dedent(LAYOUTS[name]).strip() + "\n"
    one_line = " ".join(expected.split())
    assert assert_stable(one_line, "futhark", line_width=40) == expected


@pytest.mark.parametrize(
    "text",
    [
        "def a =\n  ( 1\n  , 2\n  )\n",
        "def a =\n  ( 1\n  , -- b\n    2\n  )\n",
        "def a =\n  { b = 1, -- c\n    d = 2\n  }\n",
        "def a =\n  map (\\x ->\n         x)\n      xs\n",
        "type t =\n    #a\n  | #b\n",
    ],
)
def test_kept_line_breaks_keep_their_shape(text):
    assert assert_stable(text, "futhark", line_breaks="keep") == text
