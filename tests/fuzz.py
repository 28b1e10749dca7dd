"""Fuzzes one language with atheris: `python -m tests.fuzz LANGUAGE [SECONDS]`.

The only outcomes allowed are a `ParseError`, or a lossless tree that formats stably.
Run it on the pure-Python source, which atheris can instrument.
"""

import shutil
import sys
import tempfile

import atheris

with atheris.instrument_imports(include=["cst", "rules"]):
    from cst import ParseError, parse
    from fmt import format_text
    from tests.support.files import SAMPLES
    from tests.support.promises import assert_stable

    format_text("", sys.argv[1])


def try_one(data):
    language, text = sys.argv[1], data.decode("utf-8", "surrogateescape")
    try:
        tree = parse(text, language)
    except ParseError:
        return
    assert tree.code == text
    assert_stable(text, language, line_width=1 + len(data) % 80)


def main():
    seconds = sys.argv[2] if len(sys.argv) > 2 else "600"
    folder = tempfile.mkdtemp(prefix="fmt-fuzz-")
    shutil.copytree(SAMPLES / sys.argv[1], folder, dirs_exist_ok=True)
    options = [f"-max_total_time={seconds}", f"-artifact_prefix={folder}/"]
    atheris.Setup(
        [sys.argv[0], folder, "-max_len=600", "-timeout=20", *options], try_one
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main()
