"""What the tests of the command share. They run in an empty folder of their own."""

import os
import re
import subprocess
import sys
from pathlib import Path

from tests.support.files import ROOT, program

UNTIDY = b"method M(){x:=1;}\n"
TIDY = b"method M() {\n  x := 1;\n}\n"
BROKEN = b"method M() {\n  x := ;\n}\n"


def indented(margin):
    return TIDY.replace(b"  x", margin + b"x")


def write(path, content=UNTIDY):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def write_many(count=12):
    """Enough source to start a pool, yet quick to format."""
    padding = b"// " + b"x" * 20_000 + b"\n"
    return [write(f"f{number:02}.dfy", padding + UNTIDY) for number in range(count)]


def listing():
    return sorted(str(path) for path in Path().rglob("*") if not path.is_dir())


def start(*words, prelude="", env=(), **options):
    """The command as a real process, which first runs the code `prelude`."""
    code = f"import os, sys\n{prelude}\nfrom fmt.__main__ import main\nsys.exit(main())"
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(
        [sys.executable, "-c", code, *words],
        env=os.environ | {"PYTHONPATH": str(ROOT)} | dict(env),
        **streams | options,
    )


def finish(process, stdin=None):
    out, err = process.communicate(stdin, timeout=120)
    return process.returncode, out, err


def git(*words, stdin=None, check=True):
    command = [program("git"), *words]
    result = subprocess.run(command, input=stdin, capture_output=True)
    assert not (check and result.returncode), result.stderr.decode()
    return result.stdout


def git_version():
    return tuple(map(int, re.findall(rb"\d+", git("--version"))[:2]))


def commit(message="Change"):
    """Commits everything on the disk."""
    git("add", "--all")
    git("commit", "--allow-empty", "--message", message)


def add_submodule(path, files):
    """A repository of its own with `files`, which the current one then pins."""
    git("init", path)
    for name, content in files.items():
        write(Path(path, name), content)
    git("-C", path, "add", "--all")
    git("-C", path, "commit", "--message", "Vendor")
    git("submodule", "add", f"./{path}", path)
    git("submodule", "absorbgitdirs")
