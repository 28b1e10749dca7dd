"""The wanted layouts that lie beside the corpus, folder by folder."""

import pytest

from cst.languages import language_of
from fmt import format_text
from tests.support.files import MODES, read, shared
from tests.support.scramble import scramble

LAYOUTS = ["comments", "boogie", "c0", "dafny", "futhark", "leo"]
FOLDERS = [
    *[
        (f"layout/{name}", "keep" if name == "keep" else "canonical")
        for name in LAYOUTS
    ],
    *[(f"wanted/{mode}", mode) for mode in MODES],
    *[(f"review/{mode}", mode) for mode in MODES],
    ("wanted/tables", "hints"),
    ("wanted/tables", "keep"),
    ("review/tables", "hints"),
    ("review/tables", "keep"),
]

# These show layouts that real code needs too seldom to be worth their code.
NOT_BUILT = {
    "layout/c0/unbraced-bodies.c0",
    "layout/dafny/record-fields.dfy",
    "wanted/canonical/long-name.bpl",
    "wanted/canonical/trailing-asserts.c0",
}


def wanted_in(folder):
    paths = sorted(shared(folder).iterdir())
    paths = [path for path in paths if f"{folder}/{path.name}" not in NOT_BUILT]
    wanted = [path for path in paths if ".in" not in path.suffixes]
    assert wanted
    return wanted


def inputs_for(path, line_breaks):
    """Each text that must come out as `path`, by a name for it."""
    wanted = read(path)
    inputs = {"as shown": wanted}
    if (given := path.with_suffix(f".in{path.suffix}")).exists():
        inputs["from its input"] = read(given)
    # Where lines or their breaks are kept, a scrambled copy has a layout of its own.
    if line_breaks == "canonical" and "fmt: skip" not in wanted:
        for seed in range(5):
            inputs[f"scrambled {seed}"] = scramble(wanted, language_of(path.name), seed)
    return inputs


@pytest.mark.parametrize(("folder", "line_breaks"), FOLDERS)
def test_each_file_comes_out_as_shown(folder, line_breaks):
    wrong = []
    for path in wanted_in(folder):
        for name, text in inputs_for(path, line_breaks).items():
            output = format_text(text, language_of(path.name), line_breaks=line_breaks)
            if output != read(path):
                wrong.append(f"{path.name}, {name}:\n{output}")
                break
    assert not wrong, "\n".join(wrong)
