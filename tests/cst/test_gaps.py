import pytest

from cst.languages import syntax_of
from cst.source.gaps import read_gaps


def read(language, source):
    parsed = syntax_of(language).parse(source)
    readings = read_gaps(parsed, source, parsed.tokens).values()
    return " ".join(place for reading in readings for place in reading.places)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("int a(); // x\n         // y\n         // z\n", "continuing continuing"),
        ("int a(); // x\n        // y\n         // z\n", "closing closing"),
        ("int a(); // x\n\n         // y\n", "leading"),
        ("int a(); // x\r         // y\r", "continuing"),
        ("\ufeffint a(); // x\n         // y\n", "continuing"),
        ("int a(); /* x */\n         /* y */ int b();\n", "leading"),
        ("int a(); /* x */ // y\n                 // z\n", "trailing continuing"),
        ("int a(); /* 日本 */ // y\n                    // z\n", "trailing continuing"),
        ("int a();\t// x\n\t\t\t// y\n", "continuing"),
        ("int a();\t// x\n\t\t// y\n", "continuing"),
        ("int a();\t// x\n\t// y\n", "closing"),
    ],
)
def test_what_continues_a_trailing_comment(source, expected):
    assert read("c0", source) == f"trailing {expected}"


CASES = "method M() {{\n  match x {{\n    case A =>\n      a();\n{}  }}\n}}\n"


@pytest.mark.parametrize(
    ("language", "source", "expected"),
    [
        ("dafny", CASES.format("      // x\n    // y\n case B =>\n"), "closing " * 2),
        ("dafny", CASES.format("      // x\n    // y\n"), "closing leading"),
        ("dafny", CASES.format("    // x\n      // y\n"), "leading leading"),
        ("dafny", CASES.format("    // x\n\n    case B =>\n"), "leading"),
        ("dafny", CASES.format("        // x\n      b();\n"), "leading"),
        ("dafny", "lemma A() ensures a\n// x\n\n// y\nlemma B()", "closing leading"),
        ("dafny", "lemma A() ensures a\n\n// x\n\nlemma B()", "leading"),
        ("dafny", "lemma A() ensures a\n  // x\n{}", "leading"),
        ("dafny", "lemma A() ensures a\n  // x\n", "closing"),
        ("dafny", "lemma A() {}\n  // x\n\nlemma B()", "leading"),
        ("dafny", "datatype D = A | B\n// x\n\nconst c := 1", "closing"),
        ("boogie", "procedure p() {\n  yield;\n  // x\nL:\n}", "closing"),
        ("c0", "int f() {\n  if (a)\n    b();\n    // x\n  c();\n}", "closing"),
        ("c0", "int f() {\n  if (a) {}\n    // x\n  c();\n}", "leading"),
        ("futhark", "def a =\n  1\n  -- x\n-- y\ndef b = 2", "closing leading"),
        ("futhark", "def a =\n  1\n  -- ==\ndef b = 2", "leading"),
    ],
)
def test_what_closes_a_body(language, source, expected):
    assert read(language, source) == expected.strip()
