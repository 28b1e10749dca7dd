"""Shows what a change does to real code: `python -m tests.compare --help`."""

import argparse
import os
import sys
from collections import Counter
from difflib import SequenceMatcher, unified_diff
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from tests.compare.formatter_copy import (
    Request,
    Revision,
    copy_of_commit,
    copy_of_working_tree,
)
from tests.support.files import LANGUAGES, MODES, ROOT, read, sources

COLUMNS = ["files", "lines", "changed files", "changed lines", "in 100,000"]
FAULTS = ["newly refused", "newly accepted", "unstable"]


def chosen_sources(language, arguments):
    """Each file's path and text. Of several identical files, only the first."""
    paths = {}
    for folder in arguments.on:
        for path in sources(folder, language):
            paths.setdefault(read(path), path)
    short = [(p, t) for t, p in paths.items() if t.count("\n") <= arguments.max_lines]
    if left_out := len(paths) - len(short):
        print(f"== {language}: {left_out} left out by --max-lines")
    return short[:: arguments.every]


def compare(old, new, requests, arguments):
    """Print what differs for one language and mode, and return the counts."""
    counts, changed = Counter(files=len(requests)), {}
    results = [revision.results([*requests.values()]) for revision in (old, new)]

    def report(path, fault, detail):
        counts[fault] += 1
        print(f"{path}: {fault}: {detail}")

    for path, before, after in zip(requests, *results, strict=True):
        if before.error and not after.error:
            report(path, "newly accepted", f"it gave {before.error}")
        elif after.error and not before.error:
            report(path, "newly refused", after.error)
        elif not after.error:
            counts["lines"] += before.text.count("\n")
            if after.text != before.text:
                changed[path] = before.text, after.text

    again = [requests[path]._replace(text=text) for path, (_, text) in changed.items()]
    for path, first, second in zip(changed, again, new.results(again), strict=True):
        if second.text != first.text:
            detail = second.error or diff(first.text, second.text, arguments.diff_lines)
            report(path, "unstable", f"the second run gives\n{detail}")

    # Evenly spaced, so that the samples do not all come from the first project.
    step = max(1, len(changed) // max(1, arguments.samples))
    for path in [*changed][::step][: arguments.samples]:
        print(f"{path}: changed\n{diff(*changed[path], arguments.diff_lines)}")
    lines = sum(changed_lines(*texts) for texts in changed.values())
    counts["changed files"], counts["changed lines"] = len(changed), lines
    counts["in 100,000"] = round(lines * 100_000 / max(1, counts["lines"]), 1)
    return counts


def changed_lines(before, after):
    """Where two lines become three, that counts as three."""
    edits = SequenceMatcher(None, before.split("\n"), after.split("\n")).get_opcodes()
    return sum(max(j - i, n - m) for kind, i, j, m, n in edits if kind != "equal")


def diff(before, after, limit):
    lines = unified_diff(before.split("\n"), after.split("\n"), n=2, lineterm="")
    shown = "\n".join(islice(lines, 2, 2 + limit))
    return shown.encode(errors="backslashreplace").decode()


def compare_all(old, new, arguments):
    """The counts for each language and mode that has files."""
    table = {}
    for language in arguments.language or LANGUAGES:
        texts = chosen_sources(language, arguments)
        for mode in (arguments.line_breaks or MODES) if texts else []:
            print(f"== {language}, {mode}", flush=True)
            settings = {"line_breaks": mode, "line_width": arguments.line_width}
            requests = {path: Request(text, language, settings) for path, text in texts}
            table[language, mode] = compare(old, new, requests, arguments)
    return table


def print_table(table):
    headings = COLUMNS + FAULTS
    print(f"\n{'':18}" + "".join(f"  {heading:>7}" for heading in headings))
    for (language, mode), counts in table.items():
        cells = [f"  {counts[name]:>{max(7, len(name))}}" for name in headings]
        print(f"{language:8} {mode:9}" + "".join(cells))


def command_line():
    parser = argparse.ArgumentParser(
        prog="python -m tests.compare",
        description="Format folders with two revisions, and show what differs."
        " A file whose output differs is formatted again, to see that it is stable.",
    )
    add = parser.add_argument
    add("old", help="a commit")
    add("new", nargs="?", help="a commit; by default, the working tree")
    add("--on", nargs="+", type=Path, required=True, metavar="FOLDER")
    add("--check", action="store_true", help="exit with 1 on any difference")
    add("--language", choices=LANGUAGES, action="append")
    add("--line-breaks", choices=MODES, action="append")
    add("--line-width", type=int, metavar="N")
    add("--every", type=int, default=1, metavar="N", help="take every Nth file")
    # One generated file can have more lines than all the others together.
    add("--max-lines", type=int, default=3000, metavar="N", help="of a file: 3000")
    add("--samples", type=int, default=2, metavar="N", help="diffs a language and mode")
    add("--diff-lines", type=int, default=30, metavar="N", help="the length of a diff")
    add("--jobs", type=int, default=os.cpu_count(), metavar="N")
    cache = user_cache_path("cstfmt-compare")
    add("--cache", type=Path, default=cache, help=f"for commits' results: {cache}")
    return parser


def main(argv=None, repository=ROOT):
    parser = command_line()
    arguments = parser.parse_args(argv)
    for folder in arguments.on:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    with TemporaryDirectory() as scratch:
        try:
            old = copy_of_commit(repository, arguments.old, arguments.cache)
            if arguments.new:
                new = copy_of_commit(repository, arguments.new, arguments.cache)
            else:
                new = copy_of_working_tree(repository, Path(scratch))
        except ValueError as error:
            parser.error(str(error))
        revisions = [Revision(folder, arguments.jobs) for folder in (old, new)]
        table = compare_all(*revisions, arguments)
    if not any(counts["lines"] or counts[FAULTS[0]] for counts in table.values()):
        parser.error("the folders hold no file that the old revision formats")
    print_table(table)
    differences = ["changed files", *FAULTS]
    differs = any(counts[name] for counts in table.values() for name in differences)
    return 1 if arguments.check and differs else 0


if __name__ == "__main__":
    sys.exit(main())
