"""`fmt: off`, `fmt: on` and `fmt: skip`."""

import random
import subprocess
import sys
from typing import NamedTuple

import pytest

from cst import ParseError
from fmt import InternalError
from fmt.api import format_source
from fmt.settings import Settings
from tests.support.files import LANGUAGES, NARROW, ROOT, read, samples
from tests.support.untidy import each_program, join


class Result(NamedTuple):
    text: str
    warnings: list


def run(text, language="dafny", **settings):
    """The result, once it has proved stable."""
    result = format_source(text, language, Settings(**settings))
    again = format_source(result.text, language, Settings(**settings))
    assert again.text == result.text
    assert idle_directives(again) == idle_directives(result)
    return Result(result.text, result.warnings)


def idle_directives(result):
    return [w.message for w in result.warnings if w.message.startswith("'fmt:")]


def indent_of(program):
    return program.tidy[1].removesuffix(program.tidy[1].lstrip())


@each_program
def test_off_and_on_keep_the_lines_between_them(program):
    old, new, indent = program.untidy, program.tidy, indent_of(program)
    off, on = f"{program.comment} fmt: off", f"{program.comment} fmt: on"
    kept = ["", "", f"{old[2]}  ", ""]
    text = join([*old[:2], off, *kept, on, *old[3:]])
    expected = join([*new[:2], indent + off, *kept, indent + on, *new[3:]])
    assert run(text, program.language) == (expected, [])


@each_program
def test_off_alone_keeps_the_rest_of_the_file(program):
    text = f"{program.comment} fmt: off\n{program.text()}\n\n "
    assert run(text, program.language) == (text, [])


@each_program
@pytest.mark.parametrize("line", [0, 1, 2])
def test_skip_after_code_keeps_a_header_or_a_statement(program, line):
    old, new = list(program.untidy), list(program.tidy)
    old[line] = new[line] = f"{old[line]}   {program.comment} fmt: skip"
    assert run(join(old), program.language) == (join(new), [])


@each_program
def test_skip_after_the_end_keeps_the_whole_declaration(program):
    text = f"{program.text().rstrip()} {program.comment} fmt: skip\n"
    assert run(text, program.language) == (text, [])


@each_program
def test_skip_on_its_own_line_keeps_what_is_below(program):
    old, new, skip = program.untidy, program.tidy, f"{program.comment} fmt: skip"
    text = join([*old[:2], skip, *old[2:]])
    expected = join([*new[:2], indent_of(program) + skip, old[2], *new[3:]])
    assert run(text, program.language) == (expected, [])

    kept = f"{skip}\n{program.text()}\n"
    assert run(kept + program.text(), program.language).text == kept + program.formatted


@each_program
def test_on_without_off_warns_and_changes_nothing(program):
    comment = f"{program.comment} fmt: on\n"
    assert run(comment + program.text(), program.language) == (
        comment + program.formatted,
        [(1, 1, "'fmt: on' has no effect: formatting is not off")],
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(
            "const a:=[0,\n// fmt: off\n  1,  2,\n  3,  4,\n// fmt: on\n5]\n",
            "const a := [\n  0,\n  // fmt: off\n  1,  2,\n  3,  4,\n"
            "  // fmt: on\n  5\n]\n",
            id="region inside an expression",
        ),
        pytest.param(
            "method M() {\n// fmt: off\n a:=1;\n }\nconst  b:=2\n"
            "// fmt: on\nconst c:=3\n",
            "method M() {\n  // fmt: off\n a:=1;\n }\nconst  b:=2\n"
            "// fmt: on\nconst c := 3\n",
            id="region that leaves its block",
        ),
        pytest.param(
            "method M() {\nF(1,  2, // fmt: skip\n  3,  4);\nG( );\n}\n",
            "method M() {\nF(1,  2, // fmt: skip\n  3,  4);\n  G();\n}\n",
            id="skip inside a statement",
        ),
        pytest.param(
            "method M() {\na:=1; b:=2; // fmt: skip\nc:=3;\n}\n",
            "method M() {\na:=1; b:=2; // fmt: skip\n  c := 3;\n}\n",
            id="skip keeps its whole line",
        ),
        pytest.param(
            "method M() {\nif a {\nb:=1;\n}\nelse {\nb:=2;\n} // fmt: skip\nc:=3;\n}\n",
            "method M() {\nif a {\nb:=1;\n}\nelse {\nb:=2;\n} // fmt: skip\n"
            "  c := 3;\n}\n",
            id="skip after the last block of a statement",
        ),
        pytest.param(
            "method  M( )\nrequires  a\n ensures  b // fmt: skip\n",
            "method M()\n  requires a\n ensures  b // fmt: skip\n",
            id="skip takes the innermost statement that ends",
        ),
        pytest.param(
            "// fmt: skip\nmethod M( ) {\n// fmt: off\n}\nconst  a:=1\n"
            "// fmt: on\nconst b:=2\n",
            "// fmt: skip\nmethod M( ) {\n// fmt: off\n}\nconst  a:=1\n"
            "// fmt: on\nconst b := 2\n",
            id="a skip and a region overlap",
        ),
        pytest.param(
            "\ufeffconst  a:=1 // fmt: skip\nconst b:=2",
            "\ufeffconst  a:=1 // fmt: skip\nconst b := 2\n",
            id="byte-order mark",
        ),
        pytest.param(
            "// fmt: off\rconst  a:=1\r// fmt: on\rconst b:=2\r",
            "// fmt: off\rconst  a:=1\r// fmt: on\rconst b := 2\r",
            id="lone CR",
        ),
        pytest.param(
            'const a:="// fmt: off"\nconst b:=2 // fmt: the format string\n',
            'const a := "// fmt: off"\nconst b := 2 // fmt: the format string\n',
            id="strings and prose are not directives",
        ),
        pytest.param(
            "// // fmt: off\n#if X\n// fmt: off\n#endif\nconst b:=2\n",
            "// // fmt: off\n#if X\n// fmt: off\n#endif\nconst b := 2\n",
            id="disabled directives",
        ),
    ],
)
def test_what_is_kept(text, expected):
    assert run(text) == (expected, [])


@pytest.mark.parametrize(
    "comment",
    ["//fmt:skip", "//  fmt:  skip  ", "// fmt: skip: why", "// fmt: skip it"],
)
def test_spellings(comment):
    text = f"const  a:=1 {comment}\n"
    assert run(text) == (text, [])


def test_skip_after_a_c0_annotation():
    text = "int f(int x)\n//@requires x>0; // fmt: skip\n//@ensures x>0;\n{return x;}\n"
    lines = run(text, "c0").text.splitlines()
    assert lines[1:3] == ["//@requires x>0; // fmt: skip", "//@ensures x > 0;"]


def test_kept_lines_take_the_line_ending_but_their_strings_do_not():
    text = '// fmt: off\nconst  a:=@"x\ny" /* p\nq */\n'
    expected = '// fmt: off\r\nconst  a:=@"x\ny" /* p\r\nq */\r\n'
    assert run(text, line_ending="crlf").text == expected


def test_a_lone_cr_inside_a_comment_is_text():
    text = "// fmt: off a\rb\nint  f( ); // c\rd\n"
    assert run(text, "c0") == (text, [])


@pytest.mark.parametrize(
    ("text", "line", "column", "reason"),
    [
        ("const a:=1 // fmt: off\n", 1, 12, "it must be on a line of its own"),
        ("const a:=1\n// fmt: off\n", 2, 1, "there is no line for it to keep"),
        (" // fmt: off\n// fmt: on\nconst a:=1", 1, 2, "there is no line for it"),
        ("const a:=1\n// fmt: skip\n", 2, 1, "no statement or declaration starts"),
        ("const a:=\n  // fmt: skip\n1", 2, 3, "no statement or declaration starts"),
        ("/* fmt: off */\nconst a:=1", 1, 1, "it must be a line comment"),
        ("// fmt: of\nconst a:=1", 1, 1, "expected 'off', 'on' or 'skip'"),
        ("// fmt: skip-file\nconst a:=1", 1, 1, "expected 'off', 'on' or 'skip'"),
        ("const a:=1 // why // fmt: off", 1, 12, "it must come first in its comment"),
    ],
)
def test_a_directive_with_no_effect_warns(text, line, column, reason):
    output, [warning] = run(text)
    assert output == run(text.replace("fmt:", "xxx:")).text.replace("xxx:", "fmt:")
    assert warning[:2] == (line, column)
    assert f"has no effect: {reason}" in warning.message


def test_directives_inside_a_region_warn():
    text = (
        "// fmt: off\n// fmt: off\nconst  a:=1 // fmt: skip\nconst  b:=2 // fmt: on\n"
    )
    assert run(text) == (
        text,
        [
            (2, 1, "'fmt: off' has no effect: formatting is already off"),
            (3, 13, "'fmt: skip' has no effect: formatting is already off"),
            (4, 13, "'fmt: on' has no effect: it must be on a line of its own"),
        ],
    )


def test_a_directive_in_a_futhark_test_block_warns():
    output, [warning] = run("-- fmt: off\n-- ==\n-- input {}\ndef  a = 1\n", "futhark")
    assert output.endswith("\ndef a = 1\n")
    assert "a blank line must separate it from this test block" in warning.message


@pytest.mark.parametrize("language", LANGUAGES)
def test_directives_anywhere_give_a_stable_result(language):
    marker = "--" if language == "futhark" else "//"
    chance = random.Random(0)
    texts = [read(path) for path in samples(language)]
    kept_something = 0
    for _ in range(12):
        lines = chance.choice(texts).split("\n")
        for ending in (
            " {} fmt: skip",
            "\n{} fmt: skip",
            "\n{} fmt: off",
            "\n{} fmt: on",
        ):
            lines[chance.randrange(len(lines))] += ending.format(marker)
        text = join(lines)
        try:
            plain = run(text.replace("fmt:", "xxx:"), language, line_width=NARROW).text
        except ParseError:
            continue
        output = run(text, language, line_width=NARROW).text
        kept_something += output != plain.replace("xxx:", "fmt:")
    assert kept_something >= 6


def test_the_token_check_sees_the_final_text(monkeypatch):
    monkeypatch.setattr("fmt.partial.verbatim.restore", lambda *_: "const a := 2\n")
    with pytest.raises(InternalError):
        run("const a := 1 // fmt: skip\n")


def test_plain_formatting_imports_none_of_this():
    script = (
        "import fmt, sys; fmt.format_text('const a:=1', 'dafny');"
        "print([m for m in sys.modules if m.startswith(('fmt.partial', 'fmt.lsp'))])"
    )
    command = [sys.executable, "-c", script]
    assert subprocess.check_output(command, cwd=ROOT, text=True) == "[]\n"


@pytest.mark.parametrize("words", ["only the last", "offset by one", "skipper's case"])
def test_a_comment_that_starts_like_a_directive_is_an_ordinary_one(words):
    text = (
        "method M() {\n  match m {\n    case A =>\n      a := 1;   // fmt: WORDS\n"
        "      bbb := 2; // two\n      // fmt: WORDS\n    case B =>\n  }\n}\n"
    ).replace("WORDS", words)
    assert run(text) == (text, [])
