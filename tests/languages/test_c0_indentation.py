"""The output draws none of the warnings that `cc0 -w` gives of indentation."""

from itertools import product

import pytest

from fmt import format_text
from tests.languages.c0_indentation import misalignments
from tests.support.files import MODES, NARROW, read, samples, shared, sources

each_mode = pytest.mark.parametrize("line_breaks", MODES)


def function(body):
    return f"void f() {{\n  {body}\n}}\n"


@pytest.mark.parametrize(
    ("text", "line", "what", "wanted_column"),
    [
        (" int f();", 1, "declaration", 1),
        ("struct s {\n int a;\n};", 2, "field", 3),
        ("struct s {\n  int a;\n   int b;\n};", 3, "field", 3),
        ("int f()\n//@requires a;\n//@ ensures b;\n;", 3, "contract", 4),
        ("int f()\n/*@requires a\n&& b; @*/;", 3, "expression", 6),
        (function("a();\n    b();"), 3, "statement", 3),
        (function("int a; int b;\n  c();"), 3, "statement", 10),
        (function("a();\n//@assert b;"), 3, "contract", 6),
        (function("if (a) b();\n  else if (c)\n   d();"), 4, "statement", 5),
        (function("for (a = 0;\n    a < b; a++) {}"), 3, "statement", 8),
        (function("return a +\n   b;"), 3, "expression", 5),
        (function("return a ? b\n : c;"), 3, "expression", 5),
        (function("g(\n   a);"), 3, "argument", 5),
        (function("g(a,\n     b);"), 3, "argument", 5),
        (function("g(a,\n    (b));"), 3, "argument", 5),
        (function("g(a, h(\n      b));"), 3, "argument", 10),
        (function("return g(\n    a);"), 3, "argument", 7),
        (function("x = (int*)g(\n      a);"), 3, "argument", 9),
    ],
)
def test_the_restated_rule_finds(text, line, what, wanted_column):
    [found] = misalignments(text)
    assert (found.line, found.what, found.wanted_column) == (line, what, wanted_column)


PLACES = [
    "E;",
    "x = E;",
    "string a_long_name_for_the_result = E;",
    "return E;",
    "assert(E);",
    "if (E) a();",
    "if (a) b(); else if (E) c(); else return E;",
    "if (a) {} else if (E) {}",
    "while (E) {}",
    "for (int i = E; E; i += E) {}",
    "/*@assert E; @*/",
]
VALUES = [
    "C",
    "!C",
    "!(C)",
    "(void*)C",
    "*(int*)C",
    "C->next",
    "table[C]",
    "C && C",
    "a + b * C < C",
    "C ? C : C",
    "outer(C, C)",
    "outer(a, C + 1)",
    "outer(a, (C), ((C)))",
    "outer((C), C)",
    "alloc_array(int, C)",
]
CALLS = [
    "a_function_whose_name_is_long(first_argument, second_argument, third_argument)",
    'report("a text that is wider than most of the others", first_argument, second)',
]


@each_mode
def test_a_long_call_draws_no_warning_wherever_it_stands(line_breaks):
    for place, value, call, width in product(PLACES, VALUES, CALLS, [NARROW, 60, 80]):
        text = function(place.replace("E", value.replace("C", call)))
        output = format_text(text, "c0", line_width=width, line_breaks=line_breaks)
        assert misalignments(output) == [], output


@pytest.mark.parametrize("line_breaks", ["hints", "keep"])
@pytest.mark.parametrize(
    "statement",
    [
        "string line = string_join(heading,\n    ending);",
        "return total_of_the_readings * rate_for(the_zone_in_which_it_is(a,\n    b));",
        "plot(north,\n       (east + 1));",
        "plot((north + 1),\n       east);",
    ],
)
def test_a_kept_argument_moves_under_the_first(statement, line_breaks):
    text = function(statement)
    assert [found.what for found in misalignments(text)] == ["argument"]
    assert misalignments(format_text(text, "c0", line_breaks=line_breaks)) == []


def test_neighbouring_annotations_start_in_one_column():
    text = function("a(); //@assert b;\n       //@assert c;")
    assert misalignments(text) == []
    assert format_text(text, "c0") == function("a();\n  //@assert b;\n  //@assert c;")


def assert_no_new_warning(paths, line_breaks):
    clean = [path for path in paths if not misalignments(read(path))]
    assert clean
    for path, width in product(clean, [NARROW, None]):
        output = format_text(
            read(path), "c0", line_width=width, line_breaks=line_breaks
        )
        assert misalignments(output) == [], (path, width)


@each_mode
def test_no_sample_gains_a_warning(line_breaks):
    assert_no_new_warning(samples("c0"), line_breaks)


@pytest.mark.slow
@each_mode
def test_no_corpus_file_gains_a_warning(line_breaks):
    assert_no_new_warning(sources(shared("corpus", "c0", "valid"), "c0"), line_breaks)
