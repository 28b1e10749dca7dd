"""The cache changes how long a run takes, and nothing else."""

import os
import sys

import pytest

from fmt.command import cache
from tests.fmt.command.support import BROKEN, TIDY, finish, indented, start, write
from tests.support.platforms import needs_user_ids

WARNED = b"// fmt: on\n" + TIDY


@pytest.fixture(autouse=True)
def project():
    write("broken.dfy", BROKEN)
    write("tidy.dfy", TIDY)
    write("untidy.dfy")
    write("warned.dfy", WARNED)


@pytest.fixture
def formatted(before_formatting):
    texts = []
    before_formatting(texts.append)
    return texts


@pytest.mark.parametrize("output_format", ["text", "json"])
def test_a_second_check_says_the_same_without_work(run, formatted, output_format):
    first = run("--check", "--output-format", output_format)
    assert "warned.dfy:1:1: warning: " in first.err
    assert run("--check", "--output-format", output_format) == first
    assert len(formatted) == 4


def test_a_hit_loads_no_grammar(run):
    run("--check")
    prelude = "import atexit; atexit.register(lambda: print(*sys.modules))"
    _, out, err = finish(start("--check", "--verbose", prelude=prelude))
    assert err.count(b"(cached)") == 4
    assert b"fmt.command.cache" in out and b"languages.dafny" not in out


def test_a_cached_change_is_still_shown_and_made(run):
    run("--check")
    assert "+  x := 1;" in run("--diff").lines
    run(".")
    assert run("--check").lines == []


def test_an_edit_of_the_same_size_and_time_is_seen(run):
    os.utime("tidy.dfy", (1, 1))
    run("--check")
    write("tidy.dfy", indented(b"").replace(b";", b"  ;"))
    os.utime("tidy.dfy", (1, 1))
    assert os.path.getsize("tidy.dfy") == len(TIDY)
    assert "tidy.dfy" in run("--check").lines


def test_other_settings_miss(run):
    run("--check")
    write(".editorconfig", "[*]\nindent_size = 3")
    assert "tidy.dfy" in run("--check").lines


def test_a_range_is_no_verdict_on_the_whole(run):
    path = write("long.dfy", b"const a := 1\n// " + b"x" * 20_000 + b"\nconst b:=2\n")
    assert run("--check", "--lines=1-1", path).status == 0
    assert run("--check", path).status == 1


@pytest.mark.parametrize("name", ["a.py", "sub/a.peg", "sub/a.cpython-311.so"])
def test_other_code_misses(run, formatted, monkeypatch, name):
    monkeypatch.setattr(cache, "_PACKAGES", ["package"])
    package = type("Package", (), {"__path__": ["../package"]})
    monkeypatch.setitem(sys.modules, "package", package)
    for code, total in ("one", 4), ("one", 4), ("two", 8):
        write(f"../package/{name}", code)
        run("--check")
        assert len(formatted) == total


def test_a_crash_is_not_remembered(run, before_formatting):
    crashes = [KeyError()] * 4

    def crash(_):
        if crashes:
            raise crashes.pop()

    before_formatting(crash)
    assert "internal error" in run("--check").err
    assert "internal error" not in run("--check").err


def test_no_cache(run, formatted, cache_folder):
    run("--check", "--no-cache")
    assert not cache_folder.exists()
    run("--check")
    run("--check", "--no-cache")
    assert len(formatted) == 12


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-3], lambda b: b.replace(b"expec", b"XXXXX")]
)
def test_damage_is_a_miss(run, cache_folder, damage):
    first = run("--check")
    for path in cache_folder.iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert run("--check") == first


def test_an_unwritable_cache_is_a_miss(run, cache_folder):
    write(cache_folder, "a file, where the folder should be")
    assert run("--check") == run("--check", "--no-cache")


@needs_user_ids
def test_another_users_entries_are_a_miss(run, formatted, monkeypatch):
    run("--check")
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    run("--check")
    assert len(formatted) == 8


def test_old_entries_make_room(cache_folder, monkeypatch):
    monkeypatch.setattr(cache, "_ENTRIES_PER_FILE", 2)
    for key in b"\0a", b"\0b", b"\0c":
        store = cache.Cache(str(cache_folder), b"")
        store.put(cache.Outcome(cache_key=key))
        store.save()
    assert list(store._load(0)) == [b"\0b", b"\0c"]


@pytest.mark.skipif(sys.platform != "linux", reason="the folder differs")
def test_the_default_place(run, monkeypatch, tmp_path):
    monkeypatch.delenv("FMT_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    run("--check")
    assert list((tmp_path / "cstfmt").iterdir())
