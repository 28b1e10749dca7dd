"""A range in a file with another indentation stays level with the lines round it."""

import random

import pytest

from fmt import format_text
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import LANGUAGES, read, samples
from tests.support.untidy import each_program, join


def marked(text, language, width=None):
    """Formats the lines that start with `>`, in a text whose others start with `|`."""
    rows = [line.lstrip(" ") for line in text.strip().splitlines()]
    lines = [(n, n) for n, row in enumerate(rows, 1) if row[0] == ">"]
    source = join(row[1:] for row in rows)
    return format_source(source, language, Settings(width), lines).text.splitlines()


@each_program
@pytest.mark.parametrize("margin", ["", "  ", "   ", "    ", " " * 8, "\t"], ids=repr)
@pytest.mark.parametrize("own", ["", " " * 5, None], ids=repr)
def test_between_two_statements(program, margin, own):
    header, *body, end = program.untidy
    lines = [header, *(margin + line.strip() for line in body), end]
    expected = join([*lines[:2], margin + program.tidy[2].strip(), *lines[3:]])
    lines[2] = (margin if own is None else own) + lines[2].strip()
    output = format_source(join(lines), program.language, Settings(), [(3, 3)]).text
    assert output == expected


def test_a_new_block_takes_the_steps_of_the_file():
    text = """
        |void f() {
        |\ta=1;
        >if (a) { g(first_argument, second_argument); }
        |}
    """
    assert marked(text, "c0", width=30)[2:-1] == [
        "\tif (a) {",
        "\t\tg(first_argument,",
        "\t\t  second_argument);",
        "\t}",
    ]


def test_an_only_statement_takes_the_step_of_other_blocks():
    text = """
        |method M() {
        |    if a {
        >  b:=1;
        >  }
        |}
    """
    assert marked(text, "dafny")[2:4] == ["        b := 1;", "    }"]


def test_a_whole_declaration_at_the_left_edge_takes_the_settings():
    text = """
        |method M() {
        |    a:=1;
        |}
        >method N() {
        >    b:=1;
        >}
    """
    assert marked(text, "dafny")[3:] == ["method N() {", "  b := 1;", "}"]


def test_what_is_aligned_stays_aligned():
    text = """
        |module M {
        |    const c := 1
        >    datatype D = | A(first: int, second: int) | B
        |}
    """
    _, _, _, opening, *_, closing, _, _ = marked(text, "dafny", width=24)
    assert (opening, closing) == ("        | A(", "          )")


def test_a_label_says_nothing_of_the_declarations_round_it():
    text = """
        |procedure P() {
        |  a: return;
        >}
        |
        >procedure  Q() {
        |  b: return;
        |}
    """
    assert marked(text, "boogie")[2:6] == ["}", "", "procedure Q()", "{"]


def test_a_brace_goes_with_its_header_and_not_with_the_contracts():
    text = """
        |void f()
        |  //@requires true;
        > {
        |  g();
        |}
    """
    assert marked(text, "c0")[2] == "{"


@pytest.mark.parametrize("margin", ["    ", "\t"], ids=repr)
def test_comments_move_with_their_code_and_strings_do_not(margin):
    text = f"""
        |method M() {{
        |{margin}a:=1;
        >/* one
        > * two */
        >b:=@"x
        > y"; // three
        |{margin}c:=1;
        |}}
    """
    assert marked(text, "dafny")[2:7] == [
        f"{margin}/* one",
        f"{margin} * two */",
        f"{margin}b :=",
        f'{margin}{margin}@"x',
        ' y"; // three',
    ]


def test_what_a_directive_keeps_does_not_move():
    text = """
        |method M() {
        |    a:=1;
        > b:=1; // fmt: skip
        > c:=1;
        |}
    """
    assert marked(text, "dafny")[2:4] == [" b:=1; // fmt: skip", "    c := 1;"]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "habit", [{"indent_width": 8}, {"indent_style": "tab"}], ids=str
)
def test_no_range_changes_what_a_whole_run_gives(language, habit):
    chance = random.Random(0)
    for path in samples(language):
        text = format_text(read(path), language, **habit)
        first = chance.randint(1, text.count("\n"))
        part = format_source(text, language, Settings(), [(first, first + 3)]).text
        assert format_text(part, language) == format_text(text, language), path
