"""A compiler must read the same in a program before and after formatting."""

from difflib import unified_diff
from itertools import cycle, islice

from cst import ParseError
from fmt import InternalError, format_text
from tests.support.files import IS_SAMPLED, MODES, NARROW, read, shared, sources

LAYOUTS = [
    {"line_width": width, "line_breaks": line_breaks}
    for width in (None, NARROW)
    for line_breaks in MODES
]


def corpus_of(judge):
    return sources(shared("corpus", judge.language, judge.corpus), judge.language)


def try_files(judge, paths):
    """How many of the files the judge reads, and a description of each fault."""
    texts = {path: read(path) for path in paths}
    before = judge.read(list(texts.values()))
    judged = [path for path, old in zip(paths, before, strict=True) if old is not None]

    faults = []
    # In each round the files take the layouts by turns, so one round has them all.
    for first in range(1 if IS_SAMPLED else len(LAYOUTS)):
        layouts = dict(zip(judged, islice(cycle(LAYOUTS), first, None), strict=False))
        # A process carries state from one input to the next: Boogie 3 numbers anonymous
        # actions, and prints its library ever after a Civl program. So the files that
        # the judge cannot read stay in every run, as they are.
        outputs = dict(texts)
        for path, layout in layouts.items():
            try:
                outputs[path] = format_text(texts[path], judge.language, **layout)
            except (ParseError, InternalError) as error:
                faults.append(f"{path}: not formatted with {layout}: {error}")
        after = judge.read(list(outputs.values()))
        faults += [
            f"{path}: read differently with {layouts[path]}\n{_difference(old, new)}"
            for path, old, new in zip(paths, before, after, strict=True)
            if old is not None and new != old
        ]
    return len(judged), faults


def _difference(old, new):
    if new is None:
        return "The compiler refuses the output."
    lines = unified_diff(old.splitlines(), new.splitlines(), n=2, lineterm="")
    return "\n".join(list(lines)[2:16])
