"""A compiler must read the same in a program before and after formatting."""

from difflib import unified_diff

from cst import ParseError
from fmt import InternalError, format_text
from tests.support.files import IS_SAMPLED, MODES, NARROW, read, shared, sources

# Every second one still has each mode and each width.
LAYOUTS = [
    {"line_width": width, "line_breaks": line_breaks}
    for width in (None, NARROW)
    for line_breaks in MODES
][:: 2 if IS_SAMPLED else 1]


def corpus_of(judge):
    return sources(shared("corpus", judge.language, judge.corpus), judge.language)


def try_files(judge, paths):
    """How many of the files the judge reads, and a description of each fault."""
    texts = {path: read(path) for path in paths}
    before = judge.read(list(texts.values()))
    if None in before:
        # A process carries state from one input to the next: Boogie 3 numbers anonymous
        # actions, and prints its library ever after a Civl program. So only runs over
        # the same programs compare.
        pairs = zip(paths, before, strict=True)
        return try_files(judge, [path for path, old in pairs if old is not None])

    faults = []
    for layout in LAYOUTS:
        outputs = dict(texts)
        for path, text in texts.items():
            try:
                outputs[path] = format_text(text, judge.language, **layout)
            except (ParseError, InternalError) as error:
                faults.append(f"{path}: not formatted with {layout}: {error}")
        after = judge.read(list(outputs.values()))
        faults += [
            f"{path}: read differently with {layout}\n{_difference(old, new)}"
            for path, old, new in zip(paths, before, after, strict=True)
            if new != old
        ]
    return len(paths), faults


def _difference(old, new):
    if new is None:
        return "The compiler refuses the output."
    lines = unified_diff(old.splitlines(), new.splitlines(), n=2, lineterm="")
    return "\n".join(list(lines)[2:16])
