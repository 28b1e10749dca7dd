"""The benchmark. `.ci/benchmark` installs what it compares, and runs it.

Only ratios mean anything on another machine.
"""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from operator import truediv
from pathlib import Path
from statistics import median

from cst.languages import EXTENSIONS
from tests.benchmark import inputs
from tests.benchmark.costs import costs_of, every_cost_of, report
from tests.benchmark.inputs import MEGABYTE, corpus, megabyte_of
from tests.support.files import LANGUAGES, MODES, SAMPLES, SHARED, read
from tests.support.lsp_client import Client

# Each is a command on the path. The `old` one, a commit to compare with, is optional.
NEW, OLD, PURE = "cstfmt", "cstfmt-old", "cstfmt-pure"
BUILDS = [NEW, OLD] if shutil.which(OLD) else [NEW]
PEERS = ("black", "clang-format", "futhark", "gofmt", "ruff")
CHECK = ["--check", "--quiet", "--isolated"]
ALONE = ["--quiet", "--isolated", "--no-cache", "--jobs", "1"]


def throughput(folder, rounds):
    files = {language: inputs.unformatted(language) for language in LANGUAGES}
    go_root = subprocess.check_output(["go", "env", "GOROOT"], text=True).strip()
    go = megabyte_of(sorted(Path(go_root, "src", "net").rglob("*.go")))
    python = megabyte_of(sorted(Path(sysconfig.get_path("stdlib")).glob("*.py")))
    os.environ.update(GOMAXPROCS="1", RAYON_NUM_THREADS="1")
    runs = {
        "ruff, Python": (["ruff", "format", "--check", *ALONE[:3]], python),
        "black, Python": (["black", "--check", "-q", "--no-cache", "-W1"], python),
        "gofmt, Go": (["gofmt", "-l"], go),
        "clang-format, c0": (["clang-format", "--style=LLVM"], files["c0"]),
        "futhark fmt, rewriting": (["futhark", "fmt"], files["futhark"]),
        "fmt, futhark, rewriting": ([NEW, *ALONE], files["futhark"]),
    }
    named_runs = list(runs)
    for language in LANGUAGES:
        for build in (*BUILDS, PURE):
            runs[build, language] = [build, "--check", *ALONE], files[language]
        for mode in MODES[1:]:
            command = [NEW, "--check", "--line-breaks", mode, *ALONE]
            runs[mode, language] = command, files[language]
    rates = dict(zip(runs, _rates(runs.values(), folder, rounds), strict=True))

    def times(run, other):
        # Round by round, so that one lucky run does not decide it.
        return f"{median(map(truediv, rates[run], rates[other])):.2f}"

    def show(name, run, shares):
        rate = f"{median(rates[run]) / 1000:,.0f}"
        _print_row(
            name, rate, times(run, "gofmt, Go"), times(run, "black, Python"), *shares
        )

    others = (*MODES[1:], PURE, *BUILDS[1:])
    _print_row("Formatter and input", "kB/s", "Times gofmt", "Times black", *others)
    _print_row("---", *["--:"] * (3 + len(others)))
    for language in LANGUAGES:
        default = NEW, language
        show(
            f"fmt, {language}", default, [times((o, language), default) for o in others]
        )
    for name in named_runs:
        show(name, name, [""] * len(others))


def _print_row(*cells):
    """In Markdown, for docs/speed.md."""
    print(f"| {' | '.join(cells)} |")


def _rates(runs, folder, rounds):
    """Bytes a second, by round. Each has new copies of the files: some rewrite them."""
    commands, originals, sizes = [], {}, []
    for number, (command, paths) in enumerate(runs):
        copies = [folder / f"{number}-{n}{path.suffix}" for n, path in enumerate(paths)]
        originals.update(zip(copies, paths, strict=True))
        commands.append([*command, *copies])
        sizes.append(sum(path.stat().st_size for path in paths))

    def copy_files(command):
        for word in filter(originals.__contains__, command):
            shutil.copyfile(originals[word], word)

    by_run = zip(sizes, every_cost_of(commands, rounds, copy_files), strict=True)
    return [[size / cost.cpu for cost in costs] for size, costs in by_run]


def latency(folder, rounds):
    small = shutil.copy(SAMPLES / "dafny" / "proofs.dfy", folder)
    python = Path(shutil.which(NEW)).resolve().with_name("python")
    commands = [[python, "-c", "pass"], *([b, "--check", small] for b in BUILDS)]
    bare, *costs = costs_of(commands, 10 * rounds)
    for build, cost in zip(BUILDS, costs, strict=True):
        ratio = f"{cost.cpu / bare.cpu:.2f} x python -c pass"
        report(f"one small Dafny file, {build}", f"{cost.cpu * 1000:.0f} ms", ratio)

    text = min(map(read, corpus("dafny")), key=lambda t: abs(t.count("\n") - 1000))
    with Client(command=[NEW, "--lsp"]) as client:
        client.open("untitled:benchmark", text, "dafny")
        times = []
        for _ in range(5 * rounds):
            start = time.perf_counter()
            assert client.edits("untitled:benchmark")
            times.append(time.perf_counter() - start)
    name = f"warm server, {len(text.splitlines()):,} lines"
    ratio = f"{min(times) / bare.wall:.2f} x python -c pass"
    report(name, f"{min(times) * 1000:.0f} ms", ratio)


def whole_corpus(folder, rounds):
    everything = [SHARED / "corpus" / name / "valid" for name in LANGUAGES]
    commands = [[NEW, *CHECK, "--no-cache", "-j", n, *everything] for n in ("1", "2")]
    one, two = costs_of(commands, rounds)
    ratio = f"{one.wall / two.wall:.2f} x as fast as one"
    report("corpus, two workers", f"{two.wall:.1f} s", ratio)

    os.environ["FMT_CACHE_DIR"] = str(folder / "cache")
    [first] = costs_of([[NEW, *CHECK, "-j", "1", *everything]], 1)
    [second] = costs_of([[NEW, *CHECK, "-j", "1", *everything]], rounds)
    ratio = f"{first.cpu / second.cpu:.1f} x as fast as the first run"
    report("corpus, cached", f"{second.cpu:.2f} s", ratio)


def scaling(folder, rounds):
    texts = [(name, name, inputs.joinable_text(name)) for name in LANGUAGES]
    for name, language, text in [*texts, ("dense", "dafny", inputs.dense_code())]:
        commands = []
        for size in (0, MEGABYTE, 10 * MEGABYTE):
            path = folder / f"{size}{EXTENSIONS[language][0]}"
            path.write_text(text * round(size / len(text)), "utf-8")
            commands.append([NEW, "--check", *ALONE, path])
        idle, small, large = costs_of(commands, rounds)
        memory = (large.peak_bytes - idle.peak_bytes) / path.stat().st_size
        ratios = f"{large.cpu / small.cpu:.1f} x 1 MB; {memory:.0f} bytes a byte"
        report(f"one 10 MB file, {name}", f"{large.cpu:.1f} s", ratios)


def modes_and_ranges(folder, rounds):
    """Each beside the default's run on the whole of one large file."""
    variants = [["--line-breaks", mode] for mode in MODES[1:]] + [["--lines", "50-60"]]
    for language in LANGUAGES:
        text = inputs.joinable_text(language)
        path = folder / f"large{EXTENSIONS[language][0]}"
        path.write_text(text * round(3 * MEGABYTE / len(text)), "utf-8")
        commands = [[NEW, "--check", *ALONE, *v, path] for v in [[], *variants]]
        whole, *costs = costs_of(commands, rounds)
        for variant, cost in zip(variants, costs, strict=True):
            memory = cost.peak_bytes / whole.peak_bytes
            ratios = f"{cost.cpu / whole.cpu:.2f} x the time, {memory:.2f} x the memory"
            report(
                f"3 MB, {language}, {' '.join(variant)}", f"{cost.cpu:.1f} s", ratios
            )


def nesting(folder, rounds):
    path = folder / "nested.dfy"
    for build in BUILDS:
        size = path.write_text(inputs.nested_calls())
        [cost] = costs_of([[build, *ALONE, path]], 1)
        size += path.stat().st_size
        ratio = (
            f"{cost.peak_bytes / size:.1f} x the {size / MEGABYTE:.0f} MB in and out"
        )
        report(
            f"2 MB nested 300 deep, {build}",
            f"{cost.peak_bytes / MEGABYTE:.0f} MB",
            ratio,
        )


def main():
    parts = (throughput, latency, whole_corpus, scaling, modes_and_ranges, nesting)
    by_name = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=by_name, action="append")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    for tool in (*BUILDS, PURE, *PEERS):
        if not shutil.which(tool):
            sys.exit(f"`{tool}` is not on the path; `.ci/benchmark` installs it")
        command = ["go", "version"] if tool == "gofmt" else [tool, "--version"]
        print(f"{tool}: {subprocess.check_output(command, text=True).splitlines()[0]}")
    for name in arguments.only or by_name:
        with tempfile.TemporaryDirectory() as folder:
            by_name[name](Path(folder), arguments.rounds)


if __name__ == "__main__":
    main()
