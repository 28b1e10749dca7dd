"""The edits that the language server sends."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fmt.lsp.edits import edits_between

GAPS = st.lists(st.sampled_from([" ", "\t", "\n", "\r\n", "\r"]), max_size=3).map(
    "".join
)


@pytest.mark.parametrize(
    ("old", "new", "edits"),
    [
        ("a:=1", "a := 1\n", [(1, 1, " "), (3, 3, " "), (4, 4, "\n")]),
        ("a\n    b", "a\n  b", [(4, 6, "")]),
        ("a  \n  b", "a\n  b", [(1, 3, "")]),
        ("a\r\nb", "a\nb", [(1, 3, "\n")]),
        ("a\nb", "a\r\nb", [(1, 2, "\r\n")]),
        ("a b c", "a x c", [(2, 3, "x")]),
        ("a b", "a b", []),
    ],
)
def test_edits_are_minimal(old, new, edits):
    assert edits_between(old, new) == edits


def test_of_thousands_of_edits_the_nearest_are_joined():
    old, new = "a  b  c  long_name\n" * 999, "a b c long_name\n" * 999
    edits = edits_between(old, new)
    assert [old[start:end] for start, end, _ in edits] == [" b  c  "] * 999
    assert {edit.text for edit in edits} == {"b c "}


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(GAPS, GAPS), max_size=4))
def test_edits_touch_only_blanks_and_never_split_a_crlf(gaps):
    old, new = ("x".join(pair[side] for pair in gaps) for side in (0, 1))
    text = old
    for start, end, replacement in reversed(edits_between(old, new)):
        assert not (old[start:end] + replacement).strip()
        assert "\r\n" not in (old[start - 1 : start + 1], old[end - 1 : end + 1])
        text = text[:start] + replacement + text[end:]
    assert text == new
