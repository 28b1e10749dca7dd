"""Asks git which lines have changed, in a few questions for any number of files."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Collection, Iterable
from itertools import accumulate

from fmt.git.process import Git, GitError
from fmt.paths import folded, ignores_case, name_in

# Inclusive ranges, from 1. None stands for all of a file that is new or untracked.
Lines = list[tuple[int, int]] | None

_FILE = re.compile(rb"^diff --git ", re.MULTILINE)
_NEW_NAME = re.compile(rb'^\+\+\+ (?:"b/(.*)"|b/([^\t\n]*))', re.MULTILINE)
_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)
_LONE_CR = re.compile(rb"\r(?!\0{0,3}\n)")


def changed_lines(
    git: Git, paths: Collection[str], revision: str, staged: bool = False
) -> dict[str, Lines]:
    """For each real path, the lines added or changed since `revision`, as git counts.

    staged: compare with the index, not with the files on disk.
    """
    # Unlike `git diff`, this ignores the user's colours, drivers and context lines.
    diff = ["diff-index", "--find-renames", *(["--cached"] if staged else [])]
    tree = _tree_of(git, revision)
    names = {path: name_in(git.folder, path) for path in paths}
    renames = git.fields(*diff, "--diff-filter=R", "--name-status", "-z", tree, "--")
    wanted = set(names.values())
    pairs = zip(renames[1::3], renames[2::3], strict=True)
    pathspecs = _pathspecs([*wanted, *(old for old, new in pairs if new in wanted)])

    known: dict[str, Lines] = {
        name: [] for name in git.fields("ls-files", "-z", "--", *pathspecs)
    }
    known |= _lines_in(git.ask(*diff, "--unified=0", "--text", tree, "--", *pathspecs))
    if not wanted <= known.keys() and ignores_case(git.folder):
        spelling = {folded(name): name for name in known}
        names = {path: spelling.get(folded(n), n) for path, n in names.items()}
    return {path: known.get(name) for path, name in names.items()}


def counting_lone_crs(ranges: list[tuple[int, int]], data: bytes) -> Lines:
    """Git ends a line only at LF. Here a lone CR ends one too."""
    if not _LONE_CR.search(data):
        return ranges
    counts = [len(_LONE_CR.findall(line + b"\n")) + 1 for line in data.split(b"\n")]
    ends = [0, *accumulate(counts)]
    return [(ends[a - 1] + 1, ends[b]) for a, b in ranges if b < len(ends)]


def _tree_of(git: Git, revision: str) -> str:
    """`A...B` is the merge base of the two, and a side that is left out is HEAD."""
    one, dots, other = revision.partition("...")
    if not dots:
        return _object(git, revision, "tree")
    sides = [one or "HEAD", other or "HEAD"]
    commits = [_object(git, side, "commit") for side in sides]
    if base := git.ask("merge-base", *commits, ok=(0, 1)).decode().strip():
        return base
    raise GitError(
        f"{sides[0]!r} and {sides[1]!r} have no merge base;"
        " in a shallow clone, fetch the history with `git fetch --unshallow`"
    )


def _object(git: Git, revision: str, kind: str) -> str:
    if not revision.startswith("-"):
        question = "rev-parse", "--verify", "--quiet", f"{revision}^{{{kind}}}"
        if (answer := git.run(*question, ok=(0, 1))).returncode == 0:
            return answer.stdout.decode().strip()
    raise GitError(f"git knows no revision {revision!r}")


def _pathspecs(names: Iterable[str]) -> list[str]:
    """These spare git other kinds of file, and are few enough for a command line."""
    return sorted(
        {
            f":(icase)*{ending}" if ending[1:].isalnum() else f":(literal){name}"
            for name in names
            for ending in [os.path.splitext(name)[1]]
        }
    )


def _lines_in(patch: bytes) -> dict[str, Lines]:
    found: dict[str, Lines] = {}
    for part in _FILE.split(patch):
        header = part.partition(b"\n@@ ")[0]
        if match := _NEW_NAME.search(header):
            name = os.fsdecode(match[2] or _unquoted(match[1]))
            hunks = [(int(at), int(count or 1)) for at, count in _HUNK.findall(part)]
            ranges = [(first, first + count - 1) for first, count in hunks if count]
            found[name] = None if b"\nnew file mode" in header else ranges
    return found


def _unquoted(name: bytes) -> bytes:
    return codecs.decode(name, "unicode_escape").encode("latin-1")
