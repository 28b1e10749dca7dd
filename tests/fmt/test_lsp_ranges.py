"""Positions and files, as the language server gives them."""

import pytest

from fmt.lsp.editor import Severity
from fmt.lsp.marks import Mark, Ordinals, carried_over
from fmt.lsp.ranges import Ranges
from fmt.lsp.uris import path_of, uri_of

TEXT = "const a := 1\n\nconst b :=\n  x + y\n \r\nconst c := 3\n"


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


@pytest.mark.parametrize(
    ("old", "new", "stays"),
    [
        (":=\n  x + y", ":= x+y", True),
        ("a := 1", "long := 1 + 2", True),
        ("const a := 1\n\n", "", True),
        ("c := 3", "c := 3 + 4", True),
        ("y\n", "y\n\nfunction F()\n", True),
        ("x + y", "(x + y)", False),
        ("b :=", "d :=", False),
        (TEXT, "", False),
    ],
)
def test_a_warning_stays_until_the_code_of_its_paragraph_changes(old, new, stays):
    mark = Mark(Ordinals(TEXT).ordinal_at(TEXT.index("y")), Severity.WARNING, "")
    edited = TEXT.replace(old, new)
    ordinals = [mark.ordinal for mark in carried_over([mark], TEXT, edited)]
    offsets = [Ordinals(edited).offset_of(ordinal) for ordinal in ordinals]
    assert offsets == ([edited.index("y")] if stays else [])
