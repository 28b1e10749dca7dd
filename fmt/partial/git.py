"""Asks git which lines of a file have changed."""

from __future__ import annotations

import os
import re
import subprocess
from itertools import accumulate

_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)
_NEW_OR_GONE = re.compile(rb"^(?:new|deleted) file mode", re.MULTILINE)
_LONE_CR = re.compile(rb"\r(?!\0{0,3}\n)")
# Unlike `git diff`, this ignores the user's colours, drivers and context lines.
_DIFF = ("diff-index", "--unified=0", "--text", "--find-renames")
# Hooks set the first three for the top folder, but git runs in the file's own.
_IGNORED_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_DIFF_OPTS")


class GitError(Exception):
    """Git could not answer. The message is for the user."""


def changed_lines(path: str, revision: str) -> list[tuple[int, int]] | None:
    """The lines added or changed since `revision`: inclusive ranges, from 1.

    None stands for all of a file that is new or untracked.
    """
    path = os.path.realpath(path)
    folder, name = os.path.split(path)
    patch = _patch(folder, revision, name)
    if not patch:
        return [] if _git(folder, "ls-files", "--", name) else None
    if _NEW_OR_GONE.search(patch):
        former = _former_path(path, revision)
        if former is None:
            return None
        patch = _patch(folder, revision, former, name)
    hunks = [(int(first), int(count or 1)) for first, count in _HUNK.findall(patch)]
    ranges = [(first, first + count - 1) for first, count in hunks if count]
    return _counting_lone_crs(ranges, path)


def _patch(folder: str, revision: str, *paths: str) -> bytes:
    unknown = GitError(f"git knows no revision {revision!r}")
    if revision.startswith("-"):
        raise unknown
    try:
        return _git(folder, *_DIFF, revision, "--", *paths)
    except GitError:
        # This fails in its turn where the revision is not what is wrong.
        _top_folder(folder)
        try:
            _git(folder, "rev-parse", "--verify", f"{revision}^{{tree}}")
        except GitError:
            raise unknown from None
        raise


def _former_path(path: str, revision: str) -> str | None:
    """Where the file was at `revision`, if git sees that it was renamed."""
    top = _top_folder(os.path.dirname(path))
    options = ("--find-renames", "--diff-filter=R", "--name-status", "-z")
    fields = os.fsdecode(_git(top, "diff-index", *options, revision, "--")).split("\0")
    for old, new in zip(fields[1::3], fields[2::3], strict=True):
        if os.path.normpath(os.path.join(top, new)) == path:
            return os.path.join(top, old)
    return None


def _top_folder(folder: str) -> str:
    top = _git(folder, "rev-parse", "--show-toplevel")
    return os.fsdecode(top.removesuffix(b"\n"))


def _counting_lone_crs(
    ranges: list[tuple[int, int]], path: str
) -> list[tuple[int, int]]:
    """Git ends a line only at LF. Here a lone CR ends one too."""
    with open(path, "rb") as file:
        data = file.read()
    if not _LONE_CR.search(data):
        return ranges
    counts = [len(_LONE_CR.findall(line + b"\n")) + 1 for line in data.split(b"\n")]
    ends = [0, *accumulate(counts)]
    return [(ends[a - 1] + 1, ends[b]) for a, b in ranges if b < len(ends)]


def _git(folder: str, *arguments: str) -> bytes:
    environment = {k: v for k, v in os.environ.items() if k not in _IGNORED_VARIABLES}
    try:
        result = subprocess.run(
            ["git", "-C", folder, "--literal-pathspecs", *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=environment,
        )
    except OSError as error:
        raise GitError(f"cannot run git: {error.strerror}") from None
    if result.returncode:
        reason = result.stderr.decode(errors="replace").partition("\n")[0]
        raise GitError(f"git failed: {reason.removeprefix('fatal: ')}")
    return result.stdout
