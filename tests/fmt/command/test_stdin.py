"""An editor replaces its buffer with whatever comes out."""

import io
import sys

import pytest

from fmt.__main__ import main
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, indented, listing, write
from tests.support.platforms import native


@pytest.mark.parametrize("text", [UNTIDY, TIDY])
@pytest.mark.parametrize("naming", ["--language=dafny", "--stdin-filename=new/a.DFY"])
def test_stdin_to_stdout(run, naming, text):
    assert run("-", naming, stdin=text) == (0, TIDY, "")
    assert listing() == []


def test_the_name_chooses_the_settings(run):
    write("sub/fmt.toml", "indent-width = 3")
    write(".editorconfig", "[*.dfy]\nindent_size = 5")
    named = run("-", "--stdin-filename", "sub/a.dfy", stdin=UNTIDY)
    assert named.stdout == indented(b"   ")
    assert run("-", "--language", "dafny", stdin=UNTIDY).stdout == indented(b"     ")


@pytest.mark.parametrize("name", ["vendor/a.dfy", "vendor/deep/notes.txt"])
def test_an_excluded_file_is_echoed(run, name):
    write("fmt.toml", 'exclude = ["vendor/"]')
    text = b"\xef\xbb\xbfnot {code\r\n\xe9\0"
    assert run("-", "--stdin-filename", name, stdin=text) == (0, text, "")
    assert run("-", "--check", "--stdin-filename", name, stdin=text) == (0, b"", "")


@pytest.mark.parametrize(
    "name, text, start",
    [
        ("a.dfy", BROKEN, "a.dfy:2:8: error: "),
        ("a.dfy", b"\x7fELF\2\0", "a.dfy: error: the file is binary"),
        ("a.txt", UNTIDY, "a.txt: error: not a file of a known language"),
        ("bad/a.dfy", UNTIDY, "bad/fmt.toml:1:1: error: unknown setting"),
    ],
)
def test_an_error_prints_nothing(run, name, text, start):
    write("bad/fmt.toml", "colour = 1")
    result = run("-", "--stdin-filename", name, stdin=text)
    assert (result.status, result.stdout) == (2, b"")
    assert result.err.startswith(native(start))


def test_check_and_diff(run):
    words = "-", "--stdin-filename", "a.dfy"
    assert run(*words, "--check", stdin=UNTIDY) == (1, b"a.dfy\n", "")
    assert run(*words, "--check", stdin=TIDY) == (0, b"", "")
    assert run(*words, "--diff", stdin=UNTIDY).lines[:2] == [
        "--- a/a.dfy",
        "+++ b/a.dfy",
    ]


def test_lines(run):
    result = run(
        "-", "--language=dafny", "--lines=2-2", stdin=b"const a:=1\nconst b:=2\n"
    )
    assert result.out == "const a:=1\nconst b := 2\n"


class SlowPipe(io.RawIOBase):
    """As a non-blocking pipe, it answers None while the writer has sent nothing."""

    def __init__(self, *chunks):
        self.chunks = list(chunks)

    def readable(self):
        return True

    def readinto(self, buffer):
        chunk = self.chunks.pop(0) if self.chunks else b""
        if chunk is None:
            return None
        buffer[: len(chunk)] = chunk
        return len(chunk)


@pytest.mark.parametrize("flags", [[], ["--exclude=a.dfy"]])
def test_a_non_blocking_pipe_is_read_to_its_end(monkeypatch, capsysbinary, flags):
    pipe = io.BufferedReader(SlowPipe(None, b"const a := 1\n", None, b"const b := 2\n"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(pipe))
    assert main(["-", "--stdin-filename=a.dfy", *flags]) == 0
    assert capsysbinary.readouterr().out == b"const a := 1\nconst b := 2\n"
