"""Files as people save them."""

import os

import pytest

from cst.limits import MAX_SIZE
from tests.fmt.command.support import TIDY, finish, git, start, write
from tests.support.platforms import not_on_windows

OLD = '/* café */\nmethod M(){s:="naïve";}\n'
NEW = '/* café */\nmethod M() {\n  s := "naïve";\n}\n'
MARKED = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
FORMS = [("", "utf-8"), ("", "cp1252"), *(("\ufeff", name) for name in MARKED)]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark, encoding", FORMS)
def test_a_file_keeps_its_form(run, mark, encoding, newline):
    old, new = ((mark + t.replace("\n", newline)).encode(encoding) for t in (OLD, NEW))
    path = write("a.dfy", old)
    assert run("-", "--language=dafny", stdin=old).stdout == new
    assert run(path).status == 0
    assert path.read_bytes() == new

    write(path, old)
    git("apply", stdin=run("--diff").stdout)
    assert path.read_bytes() == new


@pytest.mark.parametrize(
    "old, new",
    [
        (b"", b""),
        (b"\xef\xbb\xbf", b"\xef\xbb\xbf"),
        (b"// only this  ", b"// only this\n"),
        (TIDY.rstrip(), TIDY),
        (b"method M() {\r\n  x := 1;\n}\r", TIDY.replace(b"\n", b"\r\n")),
    ],
)
def test_edges(run, old, new):
    path = write("a.dfy", old)
    assert run(path).status == 0
    assert path.read_bytes() == new


@pytest.mark.parametrize(
    "content, words",
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary, not text: line 3 has a NUL byte"),
        (bytes(64), "binary"),
        (OLD.encode("utf-16-le"), "UTF-16 without a byte-order mark"),
        (OLD.encode("utf-16-be"), "UTF-16 without a byte-order mark"),
        (OLD.encode("utf-16")[:-1], "marked as UTF-16, but"),
    ],
)
def test_what_is_not_text_is_refused(run, content, words):
    path = write("a.dfy", content)
    result = run(path)
    assert result.status == 2
    assert words in result.err
    assert path.read_bytes() == content


@pytest.mark.parametrize("ending", ["auto", "lf", "crlf"])
def test_line_ends_inside_a_string_stay(run, ending):
    string = b'@"a\nb\r\nc"'
    path = write("a.dfy", b"const a:=1\r\nconst s:=" + string)
    assert run("--line-ending", ending, path).err == "1 file reformatted\n"
    assert string in path.read_bytes()


def test_a_huge_file_is_refused_unread(run, monkeypatch):
    os.truncate(write("a.dfy"), MAX_SIZE + 1)
    monkeypatch.delattr(os, "read")
    assert "a.dfy: error: the file is larger than 32 MB" in run("a.dfy").err


@not_on_windows("Windows keeps no named pipes among its files")
def test_a_named_pipe_is_refused(run):
    os.mkfifo("a.dfy")
    assert "not a regular file" in run("a.dfy").err
    assert "found no files" in run(".").err


def test_a_locale_that_is_not_utf8():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    write(".gitignore", "# 注释\n忽略.dfy\n")
    write("fmt.toml", '\ufeff# 注释\nexclude = ["排除.dfy"]')
    write(".editorconfig", "# 注释\n[*]\nindent_size = 3")
    for name in "忽略", "排除", "文件":
        write(f"{name}.dfy", OLD)
    write("错误.dfy", "/* é */ )")
    status, out, err = finish(start("--diff", env=ascii_only))
    assert status == 2
    assert out.count(b"+++") == 1
    assert '+   s := "naïve";' in out.decode()
    assert err.decode().startswith("错误.dfy:1:9: error: ")
    assert "| /* é */ )" in err.decode()


@pytest.mark.parametrize("mode", ["--check", "--diff"])
def test_a_run_says_when_only_line_endings_differ(run, mode):
    reason = "only line endings differ: CRLF becomes LF"
    write("a.dfy", TIDY.replace(b"\n", b"\r\n"))
    write("b.dfy", b"const a:=1\r\n")
    for _ in ("fresh", "cached"):
        said = run(mode, "--line-ending=lf").err
        assert said == f"a.dfy: note: {reason}\n2 files would be reformatted\n"
    for report in ("json", "github", "gitlab"):
        shown = run(mode, "--line-ending=lf", f"--output-format={report}").out
        assert shown.count(f"not formatted; {reason}") == 1
