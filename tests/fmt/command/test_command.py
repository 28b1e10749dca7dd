"""Modes, exit statuses, usage errors, and the flags that explain."""

import re
import shlex
import subprocess

import pytest

import fmt
from fmt.command.arguments import parse_arguments
from fmt.command.flags import build_parser
from tests.fmt.command.support import (
    BROKEN,
    TIDY,
    UNTIDY,
    finish,
    git,
    start,
    write,
)
from tests.support.files import ROOT, program


def test_rewrites_in_place(run):
    untidy = write("a.dfy")
    write("b.dfy", TIDY)
    assert run(".") == (0, b"", "1 file reformatted, 1 already formatted\n")
    assert untidy.read_bytes() == TIDY


@pytest.mark.parametrize("mode", ["--check", "--diff"])
def test_checking_writes_nothing_and_takes_the_current_folder(run, mode):
    path = write("src/a.dfy")
    assert run(mode).status == 1
    assert path.read_bytes() == UNTIDY
    write(path, TIDY)
    assert run(mode) == (0, b"", "1 file already formatted\n")


def test_an_error_outranks_a_change_and_stops_nothing(run):
    write("a.dfy", BROKEN)
    good = write("b.dfy")
    result = run("--check")
    assert (result.status, result.lines) == (2, ["b.dfy"])
    heading, *rest = result.err.splitlines()
    assert re.fullmatch(r"a\.dfy:2:8: error: expected .*found .;.", heading)
    assert rest == [
        "    2 |   x := ;",
        "      |        ^",
        "1 file would be reformatted, 1 failed",
    ]
    assert run(".").status == 2
    assert good.read_bytes() == TIDY


@pytest.mark.parametrize(
    "error, words",
    [
        (KeyError("kind"), "a.dfy: error: internal error: KeyError in hook: 'kind'."),
        (RecursionError(), "Please report this as a bug"),
        (fmt.InternalError("lost", 1, 8), "a.dfy:1:8: error: internal error: lost."),
        (MemoryError(), "a.dfy: error: out of memory"),
    ],
)
def test_a_crash_is_an_error_for_its_file(run, before_formatting, error, words):
    def hook(text):
        if "crash" in text:
            raise error

    before_formatting(hook)
    bad, good = write("a.dfy", b"// crash\n" + UNTIDY), write("b.dfy")
    result = run(".")
    assert result.status == 2
    assert words in result.err
    assert (bad.read_bytes(), good.read_bytes()) == (b"// crash\n" + UNTIDY, TIDY)


@pytest.mark.parametrize(
    "line, words",
    [
        ("", "coreutils"),
        ("--line-width 72", "coreutils"),
        ("-w 72 a.dfy", "coreutils"),
        ("--chekc", "did you mean '--check'?"),
        ("--line-width 0 .", "from 1 to 10000, found 0"),
        ("--indent-width wide .", "--indent-width: expected a whole number"),
        ("--indent-style tabs .", "did you mean 'tab'?"),
        ("--language daphne -", "dafny"),
        ("--jobs 0 .", "expected a number from 1"),
        ("--lines 5-2 a.dfy", "like 10-20"),
        ("--lines 0-2 a.dfy", "like 10-20"),
        ("--lines 1-2 .", "exactly one file"),
        ("--lines 1-2 a.dfy b.dfy", "exactly one file"),
        ("--lines 1-2 --since main a.dfy", "cannot be used together"),
        ("--check --lsp", "cannot be used together"),
        ("--lsp a.dfy", "takes no paths"),
        ("--dump-tree", "exactly one file"),
        ("--output-format json .", "needs --check or --diff"),
        ("-", "--stdin-filename NAME or --language"),
        ("- a.dfy --language dafny", "other paths"),
        ("- --language dafny --since main", "needs files"),
        ("a.dfy --stdin-filename b.dfy", "needs `-`"),
    ],
)
def test_usage_errors(run, line, words):
    path = write("a.dfy")
    result = run(*line.split())
    assert (result.status, result.stdout) == (2, b"")
    assert result.err.startswith("fmt: error: ")
    assert words in result.err
    assert path.read_bytes() == UNTIDY


def test_paths_and_flags_mix_and_a_double_dash_ends_the_flags(run):
    for name in "a.dfy", "b.dfy", "--c.dfy":
        write(name)
    result = run("a.dfy", "--check", "b.dfy", "--", "--c.dfy")
    assert result.lines == ["a.dfy", "b.dfy", "--c.dfy"]


def test_version(run):
    version = re.escape(fmt.__version__)
    assert re.fullmatch(rf"fmt {version} \((compiled|pure Python)\)\n", run("-V").out)


def test_the_examples_in_the_help_are_valid(run):
    examples = re.findall(
        r"^  cstfmt (.*?)(?:  | [<|])", run("--help").out, re.MULTILINE
    )
    assert len(examples) > 5
    for example in examples:
        assert parse_arguments(shlex.split(example)).paths


def test_the_manual_has_every_flag():
    manual = (ROOT / "docs" / "command.md").read_text("utf-8")
    names = [name for flag in build_parser().flags for name in flag.option_strings]
    flags = [name for name in names if name.startswith("--")]
    assert [flag for flag in flags if f"`{flag}" not in manual] == []


def test_dumps(run):
    path = write("a.dfy")
    tree, document = run("--dump-tree", path), run("--dump-document", path)
    assert (tree.status, document.status) == (0, 0)
    assert "':='" in tree.out and "indent" not in tree.out
    assert "':='" in document.out and "indent" in document.out
    assert run("--dump-tree", "-", "--language", "dafny", stdin=UNTIDY) == tree
    assert path.read_bytes() == UNTIDY
    assert run("--dump-tree", write("b.dfy", BROKEN)).err.startswith("b.dfy:2:8: error")


@pytest.mark.parametrize(
    "typed, offered", [("--line-w", "--line-width"), ("--color al", "always")]
)
def test_bash_completes(run, typed, offered):
    script = run("--completion", "bash").out
    function = re.search(r"-F (\w+) fmt$", script, re.MULTILINE)[1]
    script += f"COMP_WORDS=(fmt {typed}); COMP_CWORD={len(typed.split())}\n"
    script += f'{function}; echo "${{COMPREPLY[@]}}"'
    answer = subprocess.check_output([program("bash"), "-c", script], text=True)
    assert answer.split() == [offered]


@pytest.mark.parametrize("shell", ["zsh", "fish"])
def test_other_shells_get_a_script(run, shell):
    assert "force-exclude" in run("--completion", shell).out


def test_lines(run):
    path = write("a.dfy", "const a:=1\nconst b:=2\nconst c:=3\n")
    assert run("--lines", "1-1", "--lines", "3", path).status == 0
    assert path.read_text() == "const a := 1\nconst b:=2\nconst c := 3\n"


def test_since(run):
    edited, untouched = write("a.dfy", "const a:=1\nconst b:=2\n"), write(
        "b.dfy", BROKEN
    )
    git("init")
    git("add", ".")
    git("commit", "-m", "first")
    write(edited, "const a:=1\nconst b:=3\n")
    new = write("c.dfy")
    assert run("--since", "nowhere", ".").err.count("no revision 'nowhere'") == 1
    assert run("--since", "HEAD", ".").status == 0
    assert edited.read_text() == "const a:=1\nconst b := 3\n"
    assert (untouched.read_bytes(), new.read_bytes()) == (BROKEN, TIDY)


def test_the_server_gets_the_flags(run, monkeypatch):
    def serve(configure):
        return configure().settings_for("a.dfy", "dafny").line_width

    monkeypatch.setattr("fmt.lsp.serve", serve)
    assert run("--lsp", "--line-width", "7").status == 7


def test_one_small_file_loads_nothing_heavy():
    write("a.dfy")
    prelude = """if True:
        import atexit
        known = set(sys.modules)
        atexit.register(lambda: print(*set(sys.modules) - known))
    """
    _, out, _ = finish(start("a.dfy", prelude=prelude))
    loaded = set(out.decode().split())
    heavy = """dataclasses difflib hashlib json markdown_it multiprocessing
        pathlib pathspec platformdirs shtab shutil subprocess tempfile tomllib"""
    assert "cst.languages.dafny" in loaded
    assert not loaded.intersection(heavy.split())


def test_one_small_file_compiles_no_annotation():
    """A `NamedTuple` compiles those that are strings, and the first one takes long."""
    write("a.dfy")
    prelude = """if True:
        import builtins
        def compile(text, name, *more, real=builtins.compile, **options):
            if name == "<string>":
                print("compiled", text)
            return real(text, name, *more, **options)
        builtins.compile = compile
    """
    status, out, _ = finish(start("a.dfy", prelude=prelude))
    assert (status, out) == (0, b"")
