"""Where the inputs are."""

import os
import random
import shutil
from importlib import import_module
from importlib.util import find_spec
from math import ceil
from pathlib import Path

import pytest

from cst.languages import EXTENSIONS, language_of
from fmt.settings import CHOICES

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests" / "samples"
SHARED = Path(os.environ.get("FMT_SHARED", ROOT.parent / "shared"))
# `.ci/run` sets this, so that the longest tests try only some of their cases.
IS_SAMPLED = bool(os.environ.get("FMT_SAMPLED"))

LANGUAGES = [name for name in EXTENSIONS if (SAMPLES / name).is_dir()]
NARROW = 40
MODES = CHOICES["line_breaks"]


def read(path):
    return Path(path).read_bytes().decode("utf-8", "surrogateescape")


def sources(folder, language):
    found = Path(folder).rglob("*")
    return sorted(p for p in found if language_of(p.name) == language and p.is_file())


def samples(language):
    return sources(SAMPLES / language, language)


def each_sample():
    """Parameters for a test that takes `language` and `path`."""
    return [
        pytest.param(language, path, id=f"{language}/{path.name}")
        for language in LANGUAGES
        for path in samples(language)
    ]


def sampled(cases):
    """All of `cases`, or with `FMT_SAMPLED` a quarter, which is the same each time."""
    cases = list(cases)
    if not IS_SAMPLED:
        return cases
    chosen = random.Random(0).sample(range(len(cases)), ceil(len(cases) / 4))
    return [cases[index] for index in sorted(chosen)]


def partly_sampled(cases, is_costly):
    """The list `cases`, in which only the costly ones are `sampled`."""
    costly = [case for case in cases if is_costly(case)]
    left_out = set(costly) - set(sampled(costly))
    return [case for case in cases if case not in left_out]


def shared(*parts):
    """A path among the shared material. Without it the test skips, except in CI."""
    path = SHARED.joinpath(*parts)
    if not path.exists():
        _unavailable(f"the corpus is not beside the project: no {path}")
    return path


def program(name):
    """An outside program's path. Without it the test skips, except in CI."""
    if name in os.environ.get("FMT_ABSENT_PROGRAMS", "").split():
        pytest.skip(f"there is no `{name}` for this system here")
    return shutil.which(name) or _unavailable(f"`{name}` is not installed")


def library(name):
    """An optional library. Without it the test skips, except in CI."""
    if not find_spec(name.partition(".")[0]):
        _unavailable(f"the library `{name}` is not installed")
    return import_module(name)


def _unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
