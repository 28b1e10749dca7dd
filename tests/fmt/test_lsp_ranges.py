"""Positions and files, as the language server gives them."""

import pytest

from fmt.lsp.protocol_ranges import Ranges
from fmt.lsp.uris import path_of, uri_of


@pytest.mark.parametrize(
    ("encoding", "first", "second"),
    [("utf-8", 5, 7), ("utf-16", 2, 3), ("utf-32", 2, 2)],
)
def test_columns_count_the_editors_units(encoding, first, second):
    text = "\ufefféx\r\n😀漢y"
    starts = [Ranges(text, encoding).at(text.index(c))["start"] for c in "xy"]
    assert [(s["line"], s["character"]) for s in starts] == [(0, first), (1, second)]


def test_a_uri_names_its_path(tmp_path):
    path = tmp_path / "a b#%41é" / "fmt.toml"
    assert path_of(uri_of(str(path))) == path_of(path.as_uri()) == str(path)
    assert path_of("untitled:Untitled-1") is None
