import sys
from unicodedata import category

from wcwidth import wcwidth

from cst.text.width import display_width


def test_every_character_has_the_width_that_wcwidth_gives():
    every = map(chr, range(1, sys.maxunicode + 1))
    assigned = [c for c in every if category(c) not in ("Cn", "Co")]
    assert [c for c in assigned if display_width(c) != abs(wcwidth(c))] == []


def test_a_text_is_as_wide_as_its_characters():
    assert display_width("∀ 漢字 e\u0301") == 8
