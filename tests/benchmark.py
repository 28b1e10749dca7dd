"""The benchmark: `python -m tests.benchmark`. It measures the installed `cstfmt`.

Needs the corpus, and `clang-format`, `black`, `prettier` and `npm` on the path. Every
figure is the best of several runs, and only ratios mean anything on another machine.
"""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from cst.languages import EXTENSIONS
from fmt import format_text
from tests.support.files import LANGUAGES, SAMPLES, SHARED, read, sources
from tests.support.lsp_client import Client

MEGABYTE = 1_000_000
LARGEST_FILE = 100_000
CHECK = ["cstfmt", "--check", "--quiet", "--isolated"]
ONE_PROCESS = [*CHECK, "--no-cache", "--jobs", "1"]
BLACK = ["black", "--check", "--quiet", "--no-cache", "--workers", "1"]


class Cost(NamedTuple):
    cpu: float
    wall: float
    peak_bytes: int


def costs_of(commands, rounds):
    """The best of each. They take turns, so that a slow spell hits them all."""
    turns = [[_run(command) for command in commands] for _ in range(rounds)]
    by_command = zip(*turns, strict=True)
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in by_command]


def _run(command):
    """A small parent starts the command, since a child inherits its parent's peak."""
    result = subprocess.run(
        [sys.executable, "-S", "-c", _TIMER, *map(str, command)],
        capture_output=True,
        text=True,
    )
    status, *figures = result.stdout.split()
    # Status 1 is a failed check, as unformatted input should give.
    if int(status) > 1:
        sys.exit(f"{command[0]} failed:\n{result.stderr[-2000:]}")
    return Cost(float(figures[0]), float(figures[1]), int(figures[2]) * 1024)


_TIMER = """
import os, sys, time
start = time.perf_counter()
silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=silence)
_, status, used = os.wait4(child, 0)
wall = time.perf_counter() - start
print(os.waitstatus_to_exitcode(status) % 256, used.ru_utime + used.ru_stime, wall,
      used.ru_maxrss)
"""


def megabyte_of(paths, folder):
    """Copies of files spread evenly over `paths`, repeated if they are too few."""
    paths = [path for path in paths if path.stat().st_size < LARGEST_FILE]
    stride = max(1, sum(path.stat().st_size for path in paths) // MEGABYTE)
    folder.mkdir()
    copies, size = [], 0
    for path in cycle(paths[::stride]):
        copies.append(shutil.copyfile(path, folder / f"{len(copies)}{path.suffix}"))
        size += path.stat().st_size
        if size >= MEGABYTE:
            return copies, size


def corpus(language):
    return sources(SHARED / "corpus" / language / "valid", language)


def unformatted(language):
    """The others would skip the token check."""
    return [p for p in corpus(language) if format_text(read(p), language) != read(p)]


def throughput(folder, rounds):
    npm = Path(subprocess.check_output(["npm", "root", "-g"], text=True).strip())
    python = sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))
    javascript = sorted((npm / "npm").glob("**/lib/**/*.js"))
    runs = [
        ("clang-format, C0", ["clang-format", "--style=LLVM"], unformatted("c0")),
        ("black, Python", BLACK, python),
        ("prettier, JavaScript", ["prettier", "--no-config", "--check"], javascript),
        *[(f"fmt, {name}", ONE_PROCESS, unformatted(name)) for name in LANGUAGES],
    ]
    commands, sizes = [], []
    for number, (_, command, paths) in enumerate(runs):
        copies, size = megabyte_of(paths, folder / str(number))
        commands.append([*command, *copies])
        sizes.append(size)
    costs = costs_of(commands, rounds)
    rates = [size / cost.cpu for size, cost in zip(sizes, costs, strict=True)]
    for (name, _, _), rate in zip(runs, rates, strict=True):
        ratios = f"{rate / rates[0]:.2f} x clang-format, {rate / rates[1]:.1f} x black"
        report(name, f"{rate / 1000:,.0f} kB/s", ratios)


def latency(folder, rounds):
    (folder / "one.py").write_text("x = 1\n")
    small = shutil.copy(SAMPLES / "dafny" / "proofs.dfy", folder)
    commands = [[*BLACK, folder / "one.py"], [*CHECK, "--no-cache", small]]
    black, ours = costs_of(commands, 5 * rounds)
    ratio = f"{ours.cpu / black.cpu:.2f} x black on one line"
    report("one small Dafny file", f"{ours.cpu * 1000:.0f} ms", ratio)

    text = min(map(read, corpus("dafny")), key=lambda t: abs(t.count("\n") - 1000))
    with Client(command=["cstfmt", "--lsp"]) as client:
        client.open("untitled:benchmark", text, "dafny")
        times = []
        for _ in range(5 * rounds):
            start = time.perf_counter()
            assert client.edits("untitled:benchmark")
            times.append(time.perf_counter() - start)
    ratio = f"{min(times) / black.wall:.2f} x black on one line"
    report(
        f"warm server, {len(text.splitlines()):,} lines",
        f"{min(times) * 1000:.0f} ms",
        ratio,
    )


def whole_corpus(folder, rounds):
    everything = [SHARED / "corpus" / name / "valid" for name in LANGUAGES]
    commands = [[*CHECK, "--no-cache", "--jobs", n, *everything] for n in ("1", "2")]
    one, two = costs_of(commands, rounds)
    report(
        "corpus, two workers", f"{two.wall:.1f} s", f"{one.wall / two.wall:.2f} x one"
    )

    os.environ["FMT_CACHE_DIR"] = str(folder / "cache")
    [first] = costs_of([[*CHECK, "--jobs", "1", *everything]], 1)
    [second] = costs_of([[*CHECK, "--jobs", "1", *everything]], rounds)
    ratio = f"{first.cpu / second.cpu:.1f} x faster than the first run"
    report("corpus, cached", f"{second.cpu:.2f} s", ratio)


def scaling(folder, rounds):
    for language in LANGUAGES:
        text = _joinable_text(language)
        commands = []
        for size in (0, MEGABYTE, 10 * MEGABYTE):
            path = folder / f"{size}{EXTENSIONS[language][0]}"
            path.write_text(text * round(size / len(text)), "utf-8")
            commands.append([*ONE_PROCESS, path])
        idle, small, large = costs_of(commands, rounds)
        memory = (large.peak_bytes - idle.peak_bytes) / path.stat().st_size
        ratios = f"{large.cpu / small.cpu:.1f} x 1 MB, {memory:.0f} bytes per byte"
        report(f"one 10 MB file, {language}", f"{large.cpu:.1f} s", ratios)


def _joinable_text(language):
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


def report(name, figure, ratios):
    print(f"{name:<26}{figure:>12}   {ratios}", flush=True)


def main():
    parts = {p.__name__: p for p in (throughput, latency, whole_corpus, scaling)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    for tool in ("cstfmt", "clang-format", "black", "prettier"):
        if not shutil.which(tool):
            sys.exit(f"`{tool}` is not on the path")
        version = subprocess.check_output([tool, "--version"], text=True)
        print(f"{tool}: {version.splitlines()[0]}")
    for name in arguments.only or parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder), arguments.rounds)


if __name__ == "__main__":
    main()
