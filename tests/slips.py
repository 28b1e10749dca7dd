"""Measures error messages on slips seeded in valid programs; see docs/testing.md.

python -m tests.slips [--files N] [--seed N] [--show KIND] FOLDER...
"""

import argparse
from collections import defaultdict
from statistics import fmean

from tests.support.files import LANGUAGES
from tests.support.slips import KINDS, trials


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--files", type=int, default=100, help="for each language")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", default="", help="print this kind's misses, or all")
    options = parser.parse_args()

    verdicts = defaultdict(list)
    for language in LANGUAGES:
        found = trials(options.folders, language, options.files, seed=options.seed)
        for kind, path, slip, verdict in found:
            verdicts[kind].append(verdict)
            is_miss = not (verdict.is_placed and verdict.is_named)
            if is_miss and options.show in (kind.__name__, "all"):
                line = slip.text.split("\n")[slip.line - 1].strip()
                print(f"{kind.__name__} {path}:{slip.line}: {line[:100]}")
                print(f"    {verdict.error}")
    print("| Slip | Refused | On its own line | Cause named |\n|---|--:|--:|--:|")
    for kind in filter(verdicts.get, KINDS):
        name, count = kind.__name__.replace("_", " ").capitalize(), len(verdicts[kind])
        placed = fmean(verdict.is_placed for verdict in verdicts[kind])
        named = fmean(verdict.is_named for verdict in verdicts[kind])
        print(f"| {name} | {count} | {placed:.1%} | {named:.1%} |")


if __name__ == "__main__":
    main()
