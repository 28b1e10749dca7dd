"""Places, as the language server gives them."""

from types import SimpleNamespace

import pytest
from pygls.workspace import PositionCodec, TextDocument

from fmt.lsp.ranges import Ranges


@pytest.mark.parametrize(
    ("encoding", "first", "second"),
    [("utf-8", 5, 7), ("utf-16", 2, 3), ("utf-32", 2, 2)],
)
def test_columns_count_the_editors_units(encoding, first, second):
    codec = PositionCodec(encoding)
    ranges = Ranges(TextDocument("a:", "\ufefféx\r\n😀漢y", position_codec=codec))
    starts = [ranges.at(1, 2).start, ranges.at(2, 3).start]
    assert [(s.line, s.character) for s in starts] == [(0, first), (1, second)]


def test_a_long_line_is_not_measured_again_for_each_edit():
    measured = []
    codec = SimpleNamespace(client_num_units=lambda text: measured.append(text) or 2)
    text = "😀" + "x" * 1000
    ranges = Ranges(SimpleNamespace(source=text, position_codec=codec))
    ends = [ranges.between(1, end).end.character for end in range(1, len(text))]
    assert ends == list(range(2, len(text) + 1))
    assert measured == ["😀"]
