"""The compilers read the same before and after formatting."""

import pytest

from fmt import format_text
from tests.judges import trial
from tests.judges.compilers import JUDGES
from tests.judges.trial import corpus_of, try_files

pytestmark = pytest.mark.slow

CIVL = "var {:layer 0,1} x: int; atomic action {:layer 1} A() modifies x; { x := 5; }"


@pytest.mark.parametrize(
    "name, every, least_read",
    [
        ("boogie-2", 1, 590),
        ("boogie-3", 1, 740),
        ("dafny", 1, 840),
        ("futhark", 10, 275),
        ("futhark-test", 10, 150),
    ],
)
def test_the_corpus_reads_the_same(name, every, least_read):
    judge = JUDGES[name]
    judged, faults = try_files(judge, corpus_of(judge)[::every])
    assert faults == []
    assert judged >= least_read


@pytest.mark.parametrize(
    "name, text, part, slip",
    [
        ("boogie-2", "axiom a - b < 0;", "a - b", "b - a"),
        ("boogie-3", CIVL, "x := 5", "x := 6"),
        ("dafny", "const c := a - b", "a - b", "b - a"),
        ("futhark", "def a = f [x]", "f [x]", "f[x]"),
        ("futhark", "def a = - -x", "- -x", "--x"),
        ("futhark-test", "-- ==\n-- input { 1 }\n-- output { 2 }", "\n--", "\n\n--"),
        ("futhark-test", "-- ==\n-- input { 1 } output { 2 }", "2", "3"),
        ("futhark-test", "-- ==\n-- error: odd", "-- ==", "  -- =="),
    ],
)
def test_a_judge_notices_a_slip(monkeypatch, tmp_path, name, text, part, slip):
    """Only in the last of three files, behind one that the compiler cannot read."""
    paths = [tmp_path / file for file in ("kept", "unreadable", "damaged")]
    for path, content in zip(paths, [text, ")", f"{text}\n"], strict=True):
        path.write_text(content)

    def careless(source, language, **_):
        return source if source == text else source.replace(part, slip)

    monkeypatch.setattr(trial, "format_text", careless)
    judged, faults = try_files(JUDGES[name], paths)
    assert judged == 2
    assert {fault.partition(":")[0] for fault in faults} == {str(paths[2])}


def test_an_input_that_aborts_boogie_spares_the_rest():
    texts = ["axiom a;", "procedure P() { call forall Q(*); }", "axiom b;"]
    assert JUDGES["boogie-2"].read(texts) == ["axiom a;", None, "axiom b;"]


@pytest.mark.parametrize("name", ["boogie-2", "boogie-3"])
def test_hash_names_and_directives_print_the_same_at_any_width(name):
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
    before, *after = JUDGES[name].read([source, *outputs])
    assert "#ifLong" in before
    assert set(after) == {before}


def test_futhark_test_finds_blocks_where_formatting_could_move_them(tmp_path):
    path = tmp_path / "a.fut"
    path.write_text("""\
module m = {
-- ==
-- entry: one
-- input { 1 } output { 2 }
  -- input { 7 } output { 7 }
def step (x: i32) =
-- ==
-- entry: two
-- input { 3 } error: odd
x + 1 }
   -- ==
   -- input { 8 } output { 8 }
entry one = m.step -- ==
-- input { 9 } output { 9 }
entry two = m.step
""")
    judge = JUDGES["futhark-test"]
    [report] = judge.read([path.read_text()])
    assert report.count("Entry point: ") == 2
    assert try_files(judge, [path]) == (1, [])
