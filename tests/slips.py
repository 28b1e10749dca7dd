"""Measures error messages on slips seeded in valid programs; see docs/errors.md.

python -m tests.slips [--files N] [--seed N] [--show KIND] FOLDER...
"""

import argparse
import random
from collections import defaultdict

from cst import ParseError
from tests.support.files import LANGUAGES, read, sources
from tests.support.slips import KINDS, Program, seeded, verdict

MAX_BYTES = 20_000


def trials(folders, language, files, seed=0, kinds=KINDS):
    """A kind, a path, a slip and its verdict, for each slip that is refused."""
    paths = [path for folder in folders for path in sources(folder, language)]
    paths = [path for path in paths if path.stat().st_size < MAX_BYTES]
    chance = random.Random(seed)
    for path in chance.sample(paths, min(files, len(paths))):
        try:
            program = Program(read(path), language)
        except ParseError:
            continue
        for kind in kinds:
            slip = seeded(program, kind, chance)
            if slip and (judged := verdict(slip, language)):
                yield kind.__name__, path, slip, judged


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--files", type=int, default=100, help="for each language")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", default="", help="print this kind's misses, or all")
    options = parser.parse_args()

    results = defaultdict(list)
    for language in LANGUAGES:
        found = trials(options.folders, language, options.files, options.seed)
        for kind, path, slip, (error, is_placed, is_named) in found:
            results[kind].append((is_placed, is_named))
            if options.show in (kind, "all") and not (is_placed and is_named):
                line = slip.text.split("\n")[slip.line - 1].strip()
                print(f"{kind} {path}:{slip.line}: {line[:100]}\n    {error}")
    print("| Slip | Refused | On its own line | Cause named |\n|---|--:|--:|--:|")
    for kind in (kind.__name__ for kind in KINDS):
        if rows := results[kind]:
            shares = [f"{sum(c) / len(rows):.0%}" for c in zip(*rows, strict=True)]
            print(f"| {kind.replace('_', ' ')} | {len(rows)} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main()
