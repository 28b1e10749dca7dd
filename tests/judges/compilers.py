"""How each compiler is asked what it reads in a program.

A reader takes texts, and gives a print-out of each: None for one that it cannot read.
"""

import re
import subprocess
from collections.abc import Callable
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tests.support.files import program

_MARKER = "type EndOfOneInput"
_PRINTED_MARKER = re.compile(rf"^{_MARKER}\b.*", re.MULTILINE)
# Dafny's warnings quote positions.
_DAFNY_WARNING = re.compile(r"^\d+\.dfy\(.*\n", re.MULTILINE)


@contextmanager
def _folder_of(files):
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_bytes(text.encode("utf-8", "surrogateescape"))
        yield Path(folder)


def _run(folder, name, *words):
    command = [program(name), *words]
    run = subprocess.run(command, cwd=folder, capture_output=True, timeout=1200)
    return run.returncode, run.stdout.decode("latin-1")


def _read_together(command, extension, texts):
    """Boogie and Dafny start slowly, so one process reads many, parted by a marker."""
    marker = f"marker{extension}"
    files = {f"{number}{extension}": text for number, text in enumerate(texts)}
    words = [word for name in files for word in (name, marker)]
    options = ["/noResolve", "/env:0", "/verifySeparately"]
    with _folder_of(files | {marker: f"{_MARKER};"}) as folder:
        _, output = _run(folder, *command.split(), *options, *words)
    parts = [part.strip() for part in _PRINTED_MARKER.split(output)[:-1]]
    printouts = [None if "parse errors detected" in p else p for p in parts]
    if len(printouts) < len(texts):
        # Some inputs abort the process.
        printouts.append(None)
        if rest := texts[len(printouts) :]:
            printouts += _read_together(command, extension, rest)
    return printouts


def _read_with_dafny(texts):
    command = "dafny /nologo /compile:0 /dafnyVerify:0 /noIncludes /dprint:-"
    printouts = _read_together(command, ".dfy", texts)
    return [printout and _DAFNY_WARNING.sub("", printout) for printout in printouts]


def _futhark_program(text):
    with _folder_of({"a.fut": text}) as folder:
        status, output = _run(folder, "futhark", "dev", "--pretty-print", "a.fut")
    return None if status else output


def _futhark_tests(text):
    """With `true` for an interpreter every case fails, so `futhark test` reports each,
    and saves the values that it expected."""
    words = "test", "--interpreted", "--no-terminal", "--futhark=true", "a.fut"
    with _folder_of({"a.fut": text}) as folder:
        status, output = _run(folder, "futhark", *words)
        values = [path.read_bytes() for path in sorted(folder.glob("*.expected"))]
    has_cases = "Entry point: " in output or "Expected failure" in output
    return f"{output}{values}" if status and has_cases else None


def _one_by_one(read):
    # Several layouts of a short program are often one text.
    remembering = lru_cache(maxsize=1000)(read)
    return lambda texts: [remembering(text) for text in texts]


class Judge(NamedTuple):
    language: str
    corpus: str
    read: Callable[[list[str]], list[str | None]]


JUDGES = {
    "boogie-2": Judge(
        "boogie",
        "valid/v2.4",
        partial(_read_together, "boogie /nologo /print:-", ".bpl"),
    ),
    "boogie-3": Judge(
        "boogie", "valid/v3", partial(_read_together, "boogie3 /print:-", ".bpl")
    ),
    "dafny": Judge("dafny", "valid", _read_with_dafny),
    "futhark": Judge("futhark", "valid", _one_by_one(_futhark_program)),
    "futhark-test": Judge("futhark", "valid", _one_by_one(_futhark_tests)),
}
