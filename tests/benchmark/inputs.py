"""The texts that the benchmark formats."""

import random
import subprocess
from itertools import cycle

from fmt import format_text
from tests.support.files import SHARED, read, sources

MEGABYTE = 1_000_000
_LARGEST_FILE = 100_000


def corpus(language):
    return sources(SHARED / "corpus" / language / "valid", language)


def megabyte_of(paths, is_wanted=lambda path: True):
    """The same random choice each time, repeated if there are too few."""
    paths = [path for path in paths if path.stat().st_size < _LARGEST_FILE]
    random.Random(0).shuffle(paths)
    chosen, size = [], 0
    for path in cycle(filter(is_wanted, paths)):
        chosen.append(path)
        size += path.stat().st_size
        if size >= MEGABYTE:
            return chosen
    raise ValueError("there are no files to choose from")


def unformatted(language):
    """Other files would skip the token check. `futhark fmt` must read them too."""

    def is_wanted(path):
        if format_text(read(path), language) == read(path):
            return False
        return language != "futhark" or _suits_futhark_fmt(path)

    return megabyte_of(corpus(language), is_wanted)


def _suits_futhark_fmt(path):
    run = subprocess.run(
        ["futhark", "fmt"], input=path.read_bytes(), capture_output=True
    )
    return run.returncode == 0


def joinable_text(language):
    """A tenth of a megabyte of corpus files that can follow one another."""
    text = ""
    paths = corpus(language)
    for path in paths[:: max(1, len(paths) // 300)]:
        more = read(path) + "\n"
        first_only = ("include ", "import ", "#if", "#line", "\\")
        if more.isascii() and len(more) < 10_000 and "\r" not in more:
            if not any(f"\n{word}" in f"\n{more}" for word in first_only):
                text += more
        if len(text) > MEGABYTE // 10:
            break
    return text


def nested_calls():
    """2 MB of Dafny, each line of which nests 300 deep."""
    line = f"const c := {'f(a, ' * 300}a{')' * 300}\n"
    return line * (2 * MEGABYTE // len(line))


def dense_code():
    """A line of Dafny in which nearly every character is a token."""
    return "const x:=a+b*f(c,d[i])-1\n"
