"""Boogie 2.4.1 itself must print the same program before and after formatting."""

import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from fmt import format_text
from tests.support.files import NARROW, program, read, shared, sources

pytestmark = pytest.mark.slow

OPTIONS = ["/nologo", "/noResolve", "/env:0", "/print:-", "/verifySeparately"]
MARKER = "type EndOfOneInput;"


def printed_by_boogie(texts):
    """One print-out for each text. A single process reads them all, to save time."""
    with TemporaryDirectory() as folder:
        Path(folder, "marker.bpl").write_text(MARKER)
        command = [program("boogie"), *OPTIONS]
        for number, text in enumerate(texts):
            name = f"{number}.bpl"
            Path(folder, name).write_bytes(text.encode("utf-8", "surrogateescape"))
            command += [name, "marker.bpl"]
        run = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    output = run.stdout.decode("latin-1")
    # The exit status is 0 even then.
    assert "parse errors detected" not in output
    printouts = [printout.strip() for printout in output.split(MARKER)[:-1]]
    assert len(printouts) == len(texts)
    return printouts


@cache
def corpus():
    paths = sources(shared("corpus", "boogie", "valid", "v2.4"), "boogie")
    assert paths
    return paths, printed_by_boogie([read(path) for path in paths])


@pytest.mark.parametrize("width", [None, NARROW])
def test_corpus_prints_the_same(width):
    paths, before = corpus()
    outputs = [format_text(read(path), "boogie", line_width=width) for path in paths]
    after = printed_by_boogie(outputs)
    rows = zip(paths, before, after, strict=True)
    assert [path for path, old, new in rows if old != new] == []


def test_hash_names_and_directives_print_the_same_at_any_width():
    source = """\
function F(#ifLong: int, #n: int, #endif: int): int { #else }
#if UNDEFINED
axiom skipped;
#else
axiom F(#if0,
#line 3
  #n, #elsif) > - 0x1.0e0f24e8;
#endif
procedure {:path "C:\\"}
  {:name "P"} P() { #top: #if0 := #else; /* a
  # b */ goto #top; }
"""
    outputs = [format_text(source, "boogie", line_width=w) for w in range(1, 70)]
    before, *after = printed_by_boogie([source, *outputs])
    assert "#ifLong" in before
    assert set(after) == {before}


def test_judge_tells_programs_apart():
    texts = ["axiom a - b < 0;", "axiom a-b<0;", "axiom b - a < 0;"]
    spaced, tight, other = printed_by_boogie(texts)
    assert spaced == tight != other
