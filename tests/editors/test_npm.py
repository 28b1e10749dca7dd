"""The npm package, installed from its packed file, beside the Python command."""

import json
import os
import signal
import subprocess
import sys

import pytest

from fmt import __version__
from tests.editors.built import built
from tests.editors.snippets import snippet
from tests.fmt.command.support import BROKEN, TIDY, UNTIDY, commit, git, write
from tests.support.files import ROOT, program, read
from tests.support.untidy import PROGRAMS

pytestmark = pytest.mark.bundled

DAFNY = PROGRAMS[0]
FILES = {
    **{f"src/{each.file_name}": each.text() for each in PROGRAMS},
    # Enough for the Python command to use its cache and its pool.
    **{f"many/{n}.dfy": f"// {'-' * 9000}\n{DAFNY.text()}" for n in range(40)},
    "clean/a.dfy": DAFNY.formatted,
    "odd/broken.dfy": "const a := (\n",
    "odd/it's é.dfy": 'const a:="😀"\r\nconst b:=1 // fmt: on\r\n',
    "odd/ignored.dfy": DAFNY.text(),
    "odd/.gitignore": "ignored.dfy\n",
    "wrong/fmt.toml": "line-width = 0\n",
    "wrong/a.dfy": DAFNY.text(),
    "page.md": f"```dafny\n{DAFNY.text()}```\n",
    "fmt.toml": "[leo]\nindent-width = 3\n",
    # It must not be imported in place of the formatter.
    "fmt.py": "raise SystemExit(9)\n",
}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """An empty folder, after `npm install`. Its `bin` has Node.js and no Python."""
    folder = tmp_path_factory.mktemp("npm")
    packed = built() / "npm" / f"cstfmt-{__version__}.tgz"
    install = [program("npm"), "install", "--offline", "--prefix", folder, packed]
    subprocess.run(install, check=True)
    (folder / "bin").mkdir()
    for name in ("node", "sh"):
        (folder / "bin" / name).symlink_to(program(name))
    return folder


@pytest.fixture
def command(installed):
    return [program("node"), installed / "node_modules" / ".bin" / "cstfmt"]


def outcome(words, folder):
    """What a command prints and returns, and the files that it leaves."""
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
    (folder / ".git").mkdir(exist_ok=True)
    (folder / "src" / DAFNY.file_name).chmod(0o640)
    result = subprocess.run(
        words,
        cwd=folder,
        env={"HOME": str(folder.parent), "PYTHONPATH": str(ROOT), "LANG": "C.UTF-8"},
        input=DAFNY.text().encode(),
        capture_output=True,
    )
    files = {p: (read(p), p.stat().st_mode) for p in folder.rglob("*") if p.is_file()}
    return result.returncode, result.stdout, result.stderr, files


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("--check clean", 0),
        ("--check --jobs=2 many", 1),
        ("--diff --output-format=json src page.md", 1),
        ("-v src odd wrong missing.dfy", 2),
        ("- --stdin-filename=a.dfy --lines=2-2", 0),
        ("--no-such-flag", 2),
    ],
)
def test_it_does_what_the_python_command_does(command, tmp_path, words, status):
    folder, words = tmp_path / "project", words.split()
    expected = outcome([sys.executable, "-P", "-m", "fmt", *words], folder)
    assert expected[0] == status
    assert outcome([*command, *words], folder) == expected


def test_npx_needs_only_node(installed):
    (installed / "a.leo").write_text("fn  f( ) {}\n")
    result = subprocess.run(
        [program("npx"), "--offline", "--no", "--", "cstfmt", "--check"],
        cwd=installed,
        env={"PATH": str(installed / "bin"), "HOME": str(installed)},
        capture_output=True,
        text=True,
    )
    assert (result.returncode, result.stdout) == (1, "a.leo\n"), result.stderr
    manifest = json.loads(read(installed / "node_modules" / "cstfmt" / "package.json"))
    assert manifest["version"] == __version__


def test_without_git_what_needs_it_is_refused_in_words(command, tmp_path):
    (tmp_path / ".git").mkdir()
    options = {"cwd": tmp_path, "env": {"PATH": str(tmp_path)}, "capture_output": True}
    result = subprocess.run([*command, "--staged"], **options)
    assert result.returncode == 2 and b"cannot run git: No such file" in result.stderr


@pytest.fixture
def staged(tmp_path, monkeypatch):
    """A repository, as the current folder, in which two untidy files are staged."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    git("init")
    git("config", "user.name", "test")
    git("config", "user.email", "test@example.invalid")
    write("fmt.toml", 'exclude = ["vendor/"]')
    commit()
    git("add", write("src/é a.dfy"), write("vendor/a.dfy"))
    return lambda: [git("show", f":{name}") for name in ("src/é a.dfy", "vendor/a.dfy")]


def test_it_runs_git(command, staged):
    subprocess.run([*command, "--staged", "--since=HEAD"], check=True)
    assert staged() == [TIDY, UNTIDY]


def test_the_recipe_for_lint_staged(installed, staged):
    write("package.json", snippet("json", "docs/ci.md", "lint-staged"))
    os.symlink(installed / "node_modules", "node_modules")
    lint_staged = built() / "node_modules" / ".bin" / "lint-staged"
    subprocess.run([lint_staged], check=True)
    assert staged() == [TIDY, UNTIDY]
    git("add", write("broken.dfy", BROKEN))
    result = subprocess.run([lint_staged], capture_output=True)
    assert result.returncode == 1 and b"broken.dfy:2:8: error" in result.stderr


def test_files_whose_numbers_round_to_one_are_told_apart(command, tmp_path):
    """NTFS has such numbers."""
    script = """
        const fs = require("node:fs");
        const { lstatSync } = fs;
        fs.lstatSync = (file, options) => {
            const status = lstatSync(file, options);
            const ino = (1n << 62n) + BigInt(status.ino);
            return Object.assign(status, { ino: options?.bigint ? ino : Number(ino) });
        };
    """
    paths = [write(tmp_path / f"{n}.dfy") for n in range(8)]
    preload = f"--require={write(tmp_path / 'numbers.cjs', script)}"
    subprocess.run([command[0], preload, command[1], tmp_path], check=True)
    assert {path.read_bytes() for path in paths} == {TIDY}


def test_an_interrupt_ends_it_while_it_waits_for_input(command):
    words = [*command, "-", "--language=dafny"]
    with subprocess.Popen(words, stdin=subprocess.PIPE) as process:
        # More than a pipe holds, so that this returns once the command is reading.
        os.write(process.stdin.fileno(), b" " * 200_000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) in (-signal.SIGINT, 128 + signal.SIGINT)
