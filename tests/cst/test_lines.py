"""The quick ways with lines agree with the plain ones."""

from itertools import product

import pytest

from cst.text.lines import LINE_END, count_line_ends, shared_length, split_lines


def test_lines_are_split_at_every_kind_of_ending():
    for characters in product("a\r\n\f", repeat=5):
        text = "".join(characters)
        assert split_lines(text) == LINE_END.split(text)
        assert count_line_ends(text) == len(LINE_END.findall(text))


@pytest.mark.parametrize("length", [0, 1, 2, 3, 1023, 1024, 1025, 2048, 5000])
def test_the_shared_length(length):
    start = "x" * length
    for end, other_end in product(["", "a", "b", "é" * 3000], repeat=2):
        wanted = length + (len(end) if end == other_end else 0)
        assert shared_length(start + end, start + other_end) == wanted
