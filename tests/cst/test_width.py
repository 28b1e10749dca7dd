from wcwidth import wcwidth

from cst.width import NARROW, display_width


def test_the_characters_taken_for_narrow_are():
    codes = [code for first, last in NARROW for code in range(first, last + 1)]
    assert {abs(wcwidth(chr(code))) for code in codes} == {1}


def test_other_characters_are_looked_up():
    assert display_width("∀ 漢字 e\u0301") == 8
