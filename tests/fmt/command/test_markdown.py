"""Code blocks change, and nothing else."""

import pytest
from markdown_it import MarkdownIt

from tests.fmt.command.support import write
from tests.support.files import ROOT
from tests.support.platforms import native

OLD = "method M(){x:=1;\n\ny:=2;}\n"
NEW = "method M() {\n  x := 1;\n\n  y := 2;\n}\n"


def fenced(code, opening="```dafny", closing="```", first="", margin=""):
    rest = [(margin + line).rstrip() + "\n" for line in [*code.splitlines(), closing]]
    return f"{first or margin}{opening}\n{''.join(rest)}"


@pytest.mark.parametrize(
    "shape",
    [
        {},
        {"opening": "~~~~ Dafny title='a'", "closing": "~~~~~  "},
        {"opening": "```dfy,ignore"},
        {"opening": "```{dafny}"},
        {"opening": "```{dafny, echo=FALSE}"},
        {"opening": '``` {#a .numberLines title="b .leo" .dafny}'},
        {"margin": "  "},
        {"margin": "> "},
        {"first": "- ", "margin": "  "},
        {"first": "> 10. ", "margin": ">     "},
        {"first": "-\t", "margin": " \t"},
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_blocks(run, shape, newline):
    def page(code):
        text = f"\ufeff{fenced(code, **shape)}\n*  caf\udce9\f \t\n\n{fenced(code)}end"
        return text.replace("\n", newline).encode("utf-8", "surrogateescape")

    path = write("a.md", page(OLD))
    assert run(path).status == 0
    assert path.read_bytes() == page(NEW)
    assert run("--check", path).status == 0


@pytest.mark.parametrize(
    "page",
    [
        fenced("method M( ..."),
        fenced(""),
        fenced(OLD, "```python"),
        fenced(OLD, "```{.python file=a.dfy}"),
        fenced(OLD, "```"),
        fenced(OLD, "```a.dfy"),
        fenced(OLD, margin="    "),
        fenced(fenced(OLD), "````markdown", "````"),
        f"<!--\n{fenced(OLD)}-->\n",
        f"```dafny\n{OLD}",
        f"> ```dafny\n> {OLD}",
        "```dafny",
        fenced("      /*\n      ```\n      */\nconst a:=1"),
    ],
)
def test_what_is_left_alone(run, page):
    path = write("a.md", page)
    counted = "; 1 Markdown block did not parse" if "M( ..." in page else ""
    assert run(path) == (0, b"", f"1 file already formatted{counted}\n")


@pytest.mark.parametrize(
    "code",
    [
        "def  double x = x * 2\n\ndouble 21\n",
        "def  scale k xs = map (* k) xs\n> scale 2 [1, 2]\n",
        " def  f x =\n   let y = x in y\n -- Gives 1.\n (f 1)\n",
        "type  t = i32\nf x\n",
    ],
)
def test_an_example_is_not_joined_to_the_futhark_definition_above(run, code):
    path = write("a.md", fenced(code, "```futhark"))
    assert run(path).err == "1 file already formatted; 1 Markdown block left alone\n"
    assert "would be joined to the definition above" in run("-v", path).err


@pytest.mark.parametrize(
    "code", ["def  f x =\nlet y = x\nin g\n y\n", "def  a = [\n1\n+ 2\n]\n"]
)
def test_futhark_that_is_only_unindented_is_formatted(run, code):
    assert run(write("a.md", fenced(code, "```futhark"))).err == "1 file reformatted\n"


def test_one_block_that_cannot_change_spares_the_others(run):
    stuck = fenced("      /*\n      ```\n      */\nconst a:=1")
    path = write("a.md", stuck + fenced("method (") + fenced(OLD))
    run(path)
    assert path.read_text() == stuck + fenced("method (") + fenced(NEW)


def test_a_stuck_block_costs_no_more_readings_of_the_page(run, monkeypatch):
    readings = []
    parse = MarkdownIt.parse
    monkeypatch.setattr(
        MarkdownIt, "parse", lambda *given: readings.append(1) or parse(*given)
    )
    stuck = fenced("      /*\n      ```\n      */\nconst a:=1\n")
    path = write("a.md", stuck + fenced(OLD) * 20)
    assert "a.md:1:1: note: left this dafny block alone" in run("-v", path).err
    assert path.read_text() == stuck + fenced(NEW) * 20
    assert len(readings) == 2


def test_a_block_that_does_not_parse_is_named_when_verbose(run):
    path = write("a.md", "Text\n\n" + fenced("method M() {\n  x;\n", margin="> "))
    assert run("-v", path).err.startswith(
        "a.md:3:3: note: left this dafny block alone, since it does not parse at 5:7:"
        " expected '}', found the end of the file; the '{' at 4:14 is still open\n"
    )
    assert run("--check", "--output-format=json", path).out == "[]\n"


@pytest.mark.parametrize(
    "kept",
    [
        f"<!-- fmt: off -->\n{fenced(OLD)}\n{fenced(OLD)}<!-- fmt: on -->\n",
        f"Text\n<!--fmt:off-->\n\n{fenced(OLD, margin='> ')}\n<!-- fmt: on -->\n",
        f"<!-- fmt: skip -->\n{fenced(OLD)}",
        "`<!-- fmt: off -->`\n" + fenced("<!-- fmt: off -->\n", "```html"),
    ],
)
def test_directives_protect_blocks(run, kept):
    path = write("a.md", fenced(OLD) + kept + fenced(OLD))
    counted = "; 1 file holds 'fmt: off'" if "fmt: on" in kept else ""
    assert run(path).err == f"1 file reformatted{counted}\n"
    assert path.read_text() == fenced(NEW) + kept + fenced(NEW)


def test_an_idle_directive_gets_a_warning(run):
    said = run(write("a.md", "Text\n\n<!-- fmt: on -->\n")).err
    assert said.startswith("a.md:3:1: warning: 'fmt: on' has no effect")


def test_folders_need_the_setting(run):
    write("a.md", fenced(OLD)), write("docs/b.MD", fenced(OLD))
    write("docs/fmt.toml", "markdown = true")
    assert run("--check").lines == [native("docs/b.MD")]


def test_blocks_get_their_languages_settings_but_the_pages_line_ends(run):
    write(".editorconfig", "[*.md]\nindent_size=8\n[*.dfy]\nindent_size=3")
    result = run(
        "-", "--language=markdown", "--line-ending=crlf", stdin=fenced(OLD).encode()
    )
    assert result.out == fenced(NEW.replace("  ", "   "))


def test_warnings_point_into_the_page(run):
    path = write("a.md", "Text\n\n" + fenced("// fmt: on\n" + NEW, margin="> "))
    assert run(path).err.startswith("a.md:4:3: warning: ")


def test_lines(run):
    code = "const a:=1\nconst b:=2\n"
    path = write("a.md", fenced(code) * 2)
    run("--lines=7-9", path)
    assert path.read_text() == fenced(code) + fenced("const a:=1\nconst b := 2\n")


def test_our_own_docs_pass(run):
    result = run("--check", *ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md"))
    assert (result.status, result.lines) == (0, [])
