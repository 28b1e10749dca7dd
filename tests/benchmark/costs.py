"""What whole processes cost, and how that is reported."""

import subprocess
import sys
from typing import NamedTuple

# A small parent starts the command, since a child inherits its parent's peak.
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


class Cost(NamedTuple):
    cpu: float
    wall: float
    peak_bytes: int


def every_cost_of(commands, rounds, prepare=lambda command: None):
    """Each one's in every round. They take turns, so a slow spell hits them all."""
    turns = [[_run(command, prepare) for command in commands] for _ in range(rounds)]
    return list(zip(*turns, strict=True))


def costs_of(commands, rounds):
    """The best of each."""
    by_command = every_cost_of(commands, rounds)
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in by_command]


def _run(command, prepare):
    prepare(command)
    result = subprocess.run(
        [sys.executable, "-S", "-c", _TIMER, *map(str, command)],
        capture_output=True,
        text=True,
    )
    status, *figures = result.stdout.split() or [2]
    # Status 1 is a failed check, as unformatted input should give.
    if int(status) > ("--check" in command):
        sys.exit(f"{command[0]} failed:\n{result.stderr[-2000:]}")
    return Cost(float(figures[0]), float(figures[1]), int(figures[2]) * 1024)


def report(name, figure, ratios=""):
    print(f"{name:<42}{figure:>12}   {ratios}".rstrip(), flush=True)
