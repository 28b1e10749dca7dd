"""Saves files in real editors, set up with the snippets of docs/editors.md."""

import json
import os
import shlex
import subprocess
import sys
import tomllib

import pytest

from cst.languages import EXTENSIONS
from fmt import format_text
from tests.editors.helix import save_in_helix
from tests.editors.snippets import snippet
from tests.support.files import ROOT, program, read
from tests.support.untidy import PROGRAMS

# For each file: what it holds before it is saved, and after.
FILES = {
    **{each.file_name: (each.text(), each.formatted) for each in PROGRAMS},
    "included.dfyi": ("const a:=1\n", "const a := 1\n"),
    "unended.dfy": ("const a:=1", "const a := 1\n"),
    "crlf.dfy": (
        "const a:=1\r\n\r\n\r\nconst b:=2\r\n",
        "const a := 1\r\n\r\nconst b := 2\r\n",
    ),
    "it's é.dfy": ('const a:="😀"+"漢"\n', 'const a := "😀" + "漢"\n'),
    "warning.dfy": ("const a:=1 // fmt: on\n", "const a := 1 // fmt: on\n"),
    "broken.dfy": ("const a:=(\n",) * 2,
    "excluded.dfy": ("const a:=1\n",) * 2,
    "other.txt": ("const a:=1\n",) * 2,
}
SETTINGS = 'exclude = ["excluded.dfy"]\n'


@pytest.fixture
def environment(tmp_path):
    """A home that holds `FILES`, and a path with `cstfmt` on it."""
    command = tmp_path / "cstfmt"
    command.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m fmt "$@"\n')
    command.chmod(0o755)
    (tmp_path / "fmt.toml").write_text(SETTINGS)
    for name, (before, _) in FILES.items():
        (tmp_path / name).write_bytes(before.encode())
    return {
        "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT),
        "HOME": str(tmp_path),
        "LANG": "C.UTF-8",
    }


@pytest.fixture
def check_saving(tmp_path, environment):
    """Runs an editor on `FILES`."""

    def run(*arguments):
        result = subprocess.run(
            [*arguments, *FILES],
            cwd=tmp_path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=120,
        )
        said = (result.stdout + result.stderr).decode()
        saved = {name: read(tmp_path / name) for name in FILES}
        assert saved == {name: after for name, (_, after) in FILES.items()}, said
        assert result.returncode == 0, said
        return said

    return run


# Debian's, and conda-forge's under the name that .ci/install-editors gives it.
each_neovim = pytest.mark.parametrize(
    "neovim", ["nvim", pytest.param("newest-nvim", marks=pytest.mark.slow)]
)


@each_neovim
def test_neovim(tmp_path, check_saving, neovim):
    (tmp_path / "init.lua").write_text(snippet("lua"))
    commands = ["-c", "argdo write", "-c", "qall"]
    said = check_saving(program(neovim), "--headless", "-u", "init.lua", *commands)
    assert "error" not in said.lower()


@each_neovim
def test_neovim_still_wraps_a_comment(tmp_path, environment, neovim):
    (tmp_path / "init.lua").write_text(snippet("lua"))
    (tmp_path / "long.dfy").write_text("// one two three\nconst a:=1\n")
    commands = ["+write", "+set textwidth=12 comments=://", "+normal gggqq", "+wq"]
    words = [program(neovim), "--headless", "-u", "init.lua", *commands, "long.dfy"]
    subprocess.run(
        words, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, timeout=120
    )
    assert read(tmp_path / "long.dfy") == "// one two\n// three\nconst a := 1\n"


@pytest.mark.slow
def test_vim(tmp_path, check_saving):
    (tmp_path / "vimrc").write_text(snippet("vim"))
    commands = ["-c", "argdo write", "-c", "qall"]
    said = check_saving(program("vim"), "-N", "-es", "-V1", "-u", "vimrc", *commands)
    assert "broken.dfy:1:11: error: expected" in said


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("gg0fb", "b := 2;"),
        ("gg0f+", "+ 1;"),
        ("G0", "}"),
        ("G0kk$", ";"),
        ("3G", ""),
    ],
)
def test_vim_keeps_the_cursor_and_marks_on_their_code(
    tmp_path, check_saving, keys, expected
):
    text = 'method A() {a:="é😀"+1;b:=2;}\n\n\n\nmethod B() {c:=\n\n\n\n\n3;\n\n}\n'
    (tmp_path / "marks.dfy").write_text(text)
    (tmp_path / "vimrc").write_text(snippet("vim"))
    rest_of_line = """strpart(getline(v:val), col(v:val) - 1)"""
    script = f"""
        edit marks.dfy
        normal! {keys}mamB
        write
        call writefile(map([".", "'a", "'B"], '{rest_of_line}'), "seen")
        argdo write
        qall
    """
    (tmp_path / "script").write_text(script)
    check_saving(program("vim"), "-N", "-es", "-u", "vimrc", "-S", "script")
    assert read(tmp_path / "marks.dfy") == format_text(text, "dafny")
    assert read(tmp_path / "seen").splitlines() == [expected] * 3


@pytest.mark.slow
@pytest.mark.parametrize("host", ["", "/shell:localhost:"], ids=["local", "remote"])
def test_emacs(tmp_path, check_saving, host):
    # The remote host is this one, reached through a shell instead of a network.
    save_all = f"""
        (require 'tramp)
        (push '("shell" (tramp-login-program "sh") (tramp-login-args (("-i")))
                (tramp-remote-shell "/bin/sh") (tramp-remote-shell-args ("-c")))
              tramp-methods)
        (push "{tmp_path}" tramp-remote-path)
        (dolist (name command-line-args-left)
          (with-current-buffer (find-file-noselect (concat "{host}{tmp_path}/" name))
            (set-buffer-modified-p t)
            (save-buffer)))
        (kill-emacs 0)
    """
    (tmp_path / "init.el").write_text(snippet("elisp") + save_all)
    said = check_saving(program("emacs"), "--batch", "--load", "init.el")
    assert "broken.dfy:1:11: error: expected" in said


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in FILES if name != "other.txt"])
def test_helix(tmp_path, environment, name):
    settings = tmp_path / ".config" / "helix" / "languages.toml"
    settings.parent.mkdir(parents=True)
    settings.write_text(snippet("toml"))
    os.utime(tmp_path / name, (0, 0))
    save_in_helix(program("hx"), tmp_path / name, environment)
    assert read(tmp_path / name) == FILES[name][1]
    assert (tmp_path / name).stat().st_mtime > 0


def test_helix_snippet_names_every_extension():
    languages = tomllib.loads(snippet("toml"))["language"]
    named = {x["name"]: tuple(f".{e}" for e in x["file-types"]) for x in languages}
    assert named == EXTENSIONS


def test_vscode_snippet_gives_each_language_a_block():
    manifest = json.loads(read(ROOT / "editors" / "vscode" / "package.json"))
    block = {
        "editor.defaultFormatter": "{publisher}.{name}".format(**manifest),
        "editor.formatOnSave": True,
    }
    blocks = {f"[{x['id']}]": block for x in manifest["contributes"]["languages"]}
    assert json.loads(snippet("json", "editors/vscode/README.md")) == blocks
