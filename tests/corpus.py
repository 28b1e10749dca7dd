"""The corpus runner: `python -m tests.corpus --help`."""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from difflib import SequenceMatcher, unified_diff
from functools import cache, partial
from pathlib import Path

from cst import ParseError, parse
from fmt import InternalError, format_text
from rules.languages import style_of
from tests.support.drift import FAR, pushed_lines
from tests.support.files import (
    LANGUAGES,
    MODES,
    NARROW,
    SHARED,
    partly_sampled,
    read,
    sources,
)
from tests.support.grouping import surviving
from tests.support.overlong import overlong_lines
from tests.support.scramble import scramble

PROMISES = ["accepted", "lossless", "same tokens", "stable", "canonical", "kept"]
INAPPLICABLE = {"canonical": [], "hints": ["canonical"], "keep": ["canonical", "kept"]}
MAX_OVERLONG = 1 / 1000
MAX_PUSHED = 12 / 10_000
MIN_REFUSED = 9 / 10


def examine(path, language, modes):
    """For each mode, what one file counts towards the table, and its faults."""
    text = read(path)
    try:
        tree = parse(text, language)
    except ParseError as error:
        return {mode: (Counter(), [f"{path}:{error}"]) for mode in modes}

    # The modes often print the same text, which then needs to be tried only once.
    @cache
    def run(source, width, mode):
        return format_text(source, language, line_width=width, line_breaks=mode)

    find_overlong = cache(partial(overlong_lines, language=language))
    default = style_of(language).line_width
    is_lossless = tree.code == text

    def examine_in(mode):
        broken = {} if is_lossless else {"lossless": ""}
        counts, faults = Counter(), []
        scrambled = scramble(text, language) if mode == "canonical" else None
        try:
            for width in (default, NARROW):
                broken |= _broken_promises(run, text, scrambled, width, mode)
        except InternalError as error:
            broken |= dict.fromkeys(PROMISES[2:], f"at width {width}: {error}")
        else:
            output = run(text, default, mode)
            overlong = find_overlong(output, width=default)
            counts.update(lines=output.count("\n"), overlong=len(overlong))
            faults += [f"{path}: overlong at {number}: {s}" for number, s in overlong]
        counts.update(promise for promise in PROMISES if promise not in broken)
        return counts, [f"{path}: not {p} {why}" for p, why in broken.items()] + faults

    return {mode: examine_in(mode) for mode in modes}


def _broken_promises(run, text, scrambled, width, mode):
    """Each promise that the layout of `text` breaks, with the difference."""
    broken, output = {}, run(text, width, mode)
    trials = [("stable", output, mode), ("canonical", scrambled, mode)]
    trials += [("kept", output, later) for later in MODES[MODES.index(mode) + 1 :]]
    for promise, source, by in trials:
        if source is not None and (other := run(source, width, by)) != output:
            broken[promise] = f"by {by} at width {width}\n{_diff(output, other)}"
    return broken


def _diff(expected, found):
    lines = unified_diff(expected.splitlines(), found.splitlines(), n=2, lineterm="")
    return "\n".join(list(lines)[2:16])


def is_refused(path, language):
    try:
        parse(read(path), language)
    except ParseError:
        return True
    return False


def similarity(path, language, line_breaks):
    """How many of a file's lines come back once its indentation has been stripped."""
    text = read(path)
    tokens = parse(text, language).tokens()
    stripped = "".join(_unindented(token).code for token in tokens)
    output = format_text(stripped, language, line_breaks=line_breaks)
    old, new = ([line.rstrip() for line in t.splitlines()] for t in (text, output))
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return Counter(lines=len(old), unchanged=sum(block.size for block in blocks))


def _unindented(token):
    """One blank is left, as the first column has a meaning in some languages."""
    head, newline, indentation = token.space.rpartition("\n")
    if not newline:
        return token
    return token.with_changes(space=head + newline + indentation[:1])


def drift(path, language, line_breaks):
    """How many of a file's lines a mode pushes far right, if it parses."""
    text = read(path)
    try:
        output = format_text(text, language, line_breaks=line_breaks)
    except ParseError:
        return Counter()
    pushed = len(pushed_lines(text, output, language))
    return Counter(files=1, lines=text.count("\n"), pushed=pushed)


def grouping(path, language, line_breaks):
    text = read(path)
    try:
        output = format_text(text, language, line_breaks=line_breaks)
    except ParseError:
        return Counter()
    return surviving(text, output, language) + Counter(files=1)


def report_promises(pool, language, arguments):
    corpus = SHARED / "corpus" / language
    paths = files_among(arguments.paths or [corpus / "valid"], language)
    paths = partly_sampled(paths[:: arguments.every], _is_large)
    modes = [arguments.line_breaks] if arguments.line_breaks else MODES
    totals = {mode: Counter() for mode in modes}
    work = partial(examine, language=language, modes=modes)
    for results in pool.map(work, paths, chunksize=8):
        for mode, (counts, faults) in results.items():
            totals[mode] += counts
            for fault in faults:
                if arguments.verbose or ": overlong at " not in fault:
                    print(f"{mode}: {fault}", file=sys.stderr)
    invalid = [] if arguments.paths else sources(corpus / "invalid", language)
    refused = sum(is_refused(path, language) for path in invalid)

    passed = len(paths) > 0 and refused >= MIN_REFUSED * len(invalid)
    for mode, total in totals.items():
        kept = [total[promise] for promise in PROMISES]
        shown = [total[p] if p not in INAPPLICABLE[mode] else "-" for p in PROMISES]
        overlong = f"{total['overlong']}/{total['lines']}"
        refusals = f"{refused}/{len(invalid)}"
        print_row([language, len(paths), mode, *shown, overlong, refusals])
        passed &= all(count == len(paths) for count in kept)
        passed &= total["overlong"] <= MAX_OVERLONG * total["lines"]
    return passed


def _is_large(path):
    """Half of the corpus's bytes are in the 36 Boogie files that exceed 100 kB."""
    return path.stat().st_size > 100_000


def report_similarity(pool, language, arguments):
    paths = files_among(arguments.paths, language)
    shares = []
    for line_breaks in MODES:
        work = partial(similarity, language=language, line_breaks=line_breaks)
        total = sum(pool.map(work, paths), Counter())
        shares.append(f"{total['unchanged'] / max(1, total['lines']):.1%}")
    print_row([language, len(paths), total["lines"], *shares])
    return len(paths) > 0


def report_drift(pool, language, arguments):
    paths = files_among(arguments.paths, language)[:: arguments.every]
    work = partial(drift, language=language, line_breaks=arguments.line_breaks)
    total = sum(pool.map(work, paths), Counter())
    share = total["pushed"] / max(1, total["lines"])
    print_row([language, total["files"], total["lines"], f"{share * 10_000:.1f}"])
    return total["files"] > 0 and share < MAX_PUSHED


def report_grouping(pool, language, arguments):
    paths = files_among(arguments.paths, language)[:: arguments.every]
    work = partial(grouping, language=language, line_breaks=arguments.line_breaks)
    total = sum(pool.map(work, paths), Counter())
    cells = [language, total["files"]]
    for name in ("breaks", "pairs"):
        cells += [total[name], f"{total[f'{name}_kept'] / max(1, total[name]):.1%}"]
    print_row(cells)
    return total["files"] > 0


def files_among(named, language):
    return [f for p in named for f in (sources(p, language) if p.is_dir() else [p])]


def print_row(cells):
    print(f"{cells[0]:<8}" + "".join(f"{cell:>13}" for cell in cells[1:]), flush=True)


def main():
    parser = argparse.ArgumentParser(
        description="Check the promises on many files, at the default width and at 40."
    )
    parser.add_argument("paths", nargs="*", type=Path, help="instead of the corpus")
    parser.add_argument("--language", choices=LANGUAGES, action="append")
    parser.add_argument("--line-breaks", choices=MODES, help="only this mode")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="a sample")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--verbose", action="store_true", help="list overlong lines")
    parser.add_argument(
        "--similarity", action="store_true", help="the share of lines left unchanged"
    )
    parser.add_argument(
        "--drift",
        action="store_true",
        help=f"of 10,000 lines, how many are pushed {FAR} or more columns right",
    )
    parser.add_argument(
        "--grouping",
        action="store_true",
        help="the share of breaks at commas and operators, and of aligned pairs, kept",
    )
    arguments = parser.parse_args()
    if arguments.paths and not arguments.language:
        parser.error("paths need --language")
    if (arguments.grouping or arguments.drift) and not arguments.line_breaks:
        parser.error("--grouping and --drift need --line-breaks")
    if arguments.similarity:
        report, columns = report_similarity, ["lines", *MODES]
    elif arguments.grouping:
        report, columns = report_grouping, ["breaks", "kept", "pairs", "kept"]
    elif arguments.drift:
        report, columns = report_drift, ["lines", "pushed"]
    else:
        report, columns = report_promises, ["mode", *PROMISES, "overlong", "refused"]
    print_row(["", "files", *columns])
    with ProcessPoolExecutor(arguments.jobs) as pool:
        passed = [
            report(pool, name, arguments) for name in arguments.language or LANGUAGES
        ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
