"""The npm package, installed from its packed file, beside the Python command."""

import json
import os
import signal
import subprocess
import sys

import pytest

from fmt import __version__
from tests.editors.built import built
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


@pytest.mark.parametrize(
    "words",
    ["--since=HEAD src", "--staged", "--merge clean/a.dfy src/a.dfy many/0.dfy a.dfy"],
)
def test_what_needs_git_is_refused_in_words(command, tmp_path, words):
    status, _, said, files = outcome([*command, *words.split()], tmp_path / "project")
    assert status == 2 and b"cannot run git; use the Python package" in said
    assert sorted(text for text, _ in files.values()) == sorted(FILES.values())


def test_an_interrupt_ends_it_while_it_waits_for_input(command):
    words = [*command, "-", "--language=dafny"]
    with subprocess.Popen(words, stdin=subprocess.PIPE) as process:
        # More than a pipe holds, so that this returns once the command is reading.
        os.write(process.stdin.fileno(), b" " * 200_000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) in (-signal.SIGINT, 128 + signal.SIGINT)
