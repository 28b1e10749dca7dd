"""The commits that a run compares with."""

from __future__ import annotations

import os
import re

from fmt.git.process import Git, GitError
from fmt.git.repository import content_of

_MERGED_IN = re.compile(r"GITHEAD_([0-9a-f]{40,})")


def tree_of(git: Git, revision: str) -> str:
    """`A...B` is the merge base of the two, and a side that is left out is HEAD.

    Before the first commit, HEAD is the empty tree.
    """
    one, dots, other = revision.partition("...")
    if revision in ("HEAD", "@") and not _find(git, revision, "commit"):
        return git.line("hash-object", "-t", "tree", "--stdin")
    if not dots:
        return _object(git, revision, "tree")
    sides = [one or "HEAD", other or "HEAD"]
    commits = [_object(git, side, "commit") for side in sides]
    if base := git.line("merge-base", *commits, ok=(0, 1)):
        return base
    raise GitError(
        f"{sides[0]!r} and {sides[1]!r} have no merge base;"
        " in a shallow clone, fetch the history with `git fetch --unshallow`"
    )


def merged_in(git: Git) -> list[str]:
    """During a merge, the parents that the next commit will have besides HEAD."""
    if heads := content_of(git.own_file("MERGE_HEAD")).decode("latin-1").split():
        return heads
    # The hook `pre-merge-commit` runs before git writes that file.
    named = (match[1] for name in os.environ if (match := _MERGED_IN.fullmatch(name)))
    return [commit for commit in named if _find(git, commit, "commit")]


def _object(git: Git, revision: str, kind: str) -> str:
    if found := _find(git, revision, kind):
        return found
    raise GitError(f"git knows no revision {revision!r}")


def _find(git: Git, revision: str, kind: str) -> str | None:
    if revision.startswith("-"):
        return None
    question = "rev-parse", "--verify", "--quiet", f"{revision}^{{{kind}}}"
    answer = git.run(*question, ok=(0, 1))
    return None if answer.returncode else answer.stdout.decode().strip()
