"""Formatting only what touches some lines."""

import random

import pytest

from cst import ParseError
from fmt import InternalError
from fmt.api import format_source
from fmt.partial.intervals import Intervals
from fmt.settings import Settings
from tests.support.files import LANGUAGES, read, samples
from tests.support.untidy import each_program


def run(text, *lines, language="dafny"):
    return format_source(text, language, Settings(), lines).text


@each_program
@pytest.mark.parametrize("line", [1, 2, 3, 4, 5])
def test_one_line(program, line):
    output = run(program.text(), (line, line), language=program.language)
    assert output == program.text(line)
    assert run(output, (line, line), language=program.language) == output


@each_program
@pytest.mark.parametrize(
    ("ranges", "lines"),
    [
        ([], []),
        ([(6, 90)], []),
        ([(4, 90)], [4, 5]),
        ([(4, 4), (2, 2)], [2, 4]),
        ([(1, 4), (2, 2)], [1, 2, 3, 4]),
    ],
)
def test_several_ranges(program, ranges, lines):
    output = run(program.text(), *ranges, language=program.language)
    assert output == program.text(*lines)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "lines", "expected"),
    [
        pytest.param(
            "method M() {\na:=1;\nF(1,\n2,\n3);\nb:=2;\n}\n",
            [(4, 4)],
            "method M() {\na:=1;\nF(1, 2, 3);\nb:=2;\n}\n",
            id="a statement is taken whole",
        ),
        pytest.param(
            "method M() {\na:=\n1; b:=2;\nc:=3;\n}\n",
            [(2, 2)],
            "method M() {\na := 1;\nb := 2;\nc:=3;\n}\n",
            id="with those that share its lines",
        ),
        pytest.param(
            "method M(a:int,\nb:int)\nrequires a>b\n{\nc:=3;\n}\n",
            [(1, 1)],
            "method M(a: int, b: int)\nrequires a>b\n{\nc:=3;\n}\n",
            id="a header without its clauses and body",
        ),
        pytest.param(
            "method M() {\nif a {\nb:=1;\n}\nelse\n{\nb:=2;\n}\n}\n",
            [(5, 5)],
            "method M() {\nif a {\nb:=1;\n} else {\nb:=2;\n}\n}\n",
            id="between two blocks",
        ),
        pytest.param(
            "  // a\n  /* b\n     c */\n  const x:=1   // d\n  // e\n",
            [(3, 4)],
            "  // a\n/* b\n   c */\nconst x := 1 // d\n  // e\n",
            id="comments",
        ),
        pytest.param(
            "const a:=1\n\n\n\nconst b:=2\n\n\n\nconst c:=3\n",
            [(3, 5)],
            "const a:=1\n\nconst b := 2\n\n\n\nconst c:=3\n",
            id="blank lines in the range",
        ),
        pytest.param(
            "method A() {\na:=1;\n}\nmethod B() {\nb:=1;\n}\nmethod C() {\nc:=1;\n}\n",
            [(3, 6)],
            "method A() {\na:=1;\n}\n\nmethod B() {\n  b := 1;\n}\n"
            "method C() {\nc:=1;\n}\n",
            id="a blank line is added only inside",
        ),
        pytest.param(
            "\ufeff\n\nconst a:=1\nconst b:=2",
            [(3, 3)],
            "\ufeff\n\nconst a := 1\nconst b:=2",
            id="the ends of the file stay",
        ),
        pytest.param(
            "\ufeff const a:=1\nconst b:=2\nconst c:=3",
            [(1, 1), (3, 3)],
            "\ufeffconst a := 1\nconst b:=2\nconst c := 3\n",
            id="the ends of the file change",
        ),
        pytest.param(
            "// fmt: off\nconst a:=1\n// fmt: on\nconst b:=2\nconst c:=3\n",
            [(1, 4)],
            "// fmt: off\nconst a:=1\n// fmt: on\nconst b := 2\nconst c:=3\n",
            id="directives hold",
        ),
        pytest.param(" \n\n", [(1, 2)], "", id="only blanks"),
    ],
)
def test_what_a_range_takes(text, lines, expected, newline):
    assert run(text.replace("\n", newline), *lines) == expected.replace("\n", newline)


@pytest.mark.parametrize(
    ("language", "header", "formatted", "end"),
    [
        ("dafny", "function  F(a:int):int {", "function F(a: int): int {", "}"),
        ("futhark", "def  f  a =", "def f a =", ""),
    ],
)
def test_a_header_goes_without_a_long_expression(language, header, formatted, end):
    line = f"if a then {'b' * 60} else\n"
    short, long = (f"\n{line * count}0\n{end}" for count in (1, 9))
    assert run(header + long, (1, 1), language=language) == formatted + long
    assert run(header + long, (3, 3), language=language).startswith(f"{header}\n  if")
    whole = format_source(header + short, language, Settings()).text
    assert run(header + short, (1, 1), language=language) == whole


def test_other_lines_keep_their_own_line_endings():
    text = "const a:=1\nconst b:=2\r\nconst c:=3\r\n"
    assert run(text, (2, 2)) == "const a:=1\nconst b := 2\nconst c:=3\r\n"


@pytest.mark.parametrize("language", LANGUAGES)
def test_ranges_lead_to_the_whole_file_result(language):
    chance = random.Random(0)
    for path in samples(language):
        text = read(path)
        count = text.count("\n") + 1
        whole = format_source(text, language, Settings()).text
        assert run(text, (1, count), language=language) == whole, path
        first = chance.randint(1, count)
        part = run(text, (first, first + 3), language=language)
        assert format_source(part, language, Settings()).text == whole, path


def test_the_whole_file_must_parse():
    with pytest.raises(ParseError):
        run("const a:=1\nconst := \n", (1, 1))


def test_the_token_check_sees_the_final_text(monkeypatch):
    monkeypatch.setattr(
        "fmt.partial.ranges.restrict_to", lambda *_: ("const a := 2\n", Intervals([]))
    )
    with pytest.raises(InternalError):
        run("const a:=1\n", (1, 1))
