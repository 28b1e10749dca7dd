"""Asks git which lines have changed, in a few questions for any number of files.

Git names the files and gives their old texts, and then compares decoded copies. Its own
diff would count the lines of a filter's output, or the bytes 0A of UTF-16.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress

from cst.text.lines import LONE_CR
from fmt.encoding import NotSourceError, decode
from fmt.git.blobs import FILE_MODES, Blobs, Version
from fmt.git.process import Git, GitError, folder_with
from fmt.git.revisions import merged_in, tree_of
from fmt.paths import folded, ignores_case, name_in

# Inclusive ranges, from 1. None stands for all of a file that is new or untracked.
Lines = list[tuple[int, int]] | None

_FILE = re.compile(rb"^diff --git .*\D(\d+)$", re.MULTILINE)
_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)
_EXPANDED_IDENT = re.compile(r"\$Id:[^$\n]*\$")
# Each of these overrules something that users configure.
_PLAIN_DIFF = (
    "--diff-algorithm=myers",
    "--inter-hunk-context=0",
    "--no-color",
    "--no-ext-diff",
    "--no-renames",
    "--no-textconv",
    "--text",
    "--unified=0",
)


def changed_lines(
    git: Git,
    paths: Sequence[str],
    revision: str,
    read: Callable[[str], bytes],
    staged: bool,
) -> dict[str, Lines]:
    """For each real path, the lines added or changed since `revision`.

    read: gives a path's present content.
    staged: that is the index's. What a merge brings in does not count then.
    """
    trees = [tree_of(git, revision), *(merged_in(git) if staged else [])]
    names = _tracked_names(git, paths)
    answers = [_since(git, tree, names, read, staged) for tree in trees]
    return {path: _common([each.get(path) for each in answers]) for path in paths}


def _tracked_names(git: Git, paths: Sequence[str]) -> dict[str, str]:
    tracked = set(git.fields("ls-files", "-z"))
    names = {path: name_in(git.folder, path) for path in paths}
    if not tracked.issuperset(names.values()) and ignores_case(git.folder):
        spelling = {folded(name): name for name in tracked}
        names = {path: spelling.get(folded(n), n) for path, n in names.items()}
    return {path: name for path, name in names.items() if name in tracked}


def _since(
    git: Git,
    tree: str,
    names: Mapping[str, str],
    read: Callable[[str], bytes],
    staged: bool,
) -> dict[str, Lines]:
    differing = dict(_old_versions(git, tree, staged))
    lines: dict[str, Lines] = {
        p: None if n in differing else [] for p, n in names.items()
    }
    olds = {path: old for path, name in names.items() if (old := differing.get(name))}
    if not olds:
        return lines
    blobs = Blobs(
        git, {*(names[path] for path in olds), *(v.name for v in olds.values())}
    )
    texts = blobs.texts(olds.values())
    pairs = {}
    for path, old in olds.items():
        # A file that cannot be compared counts whole, so that formatting reports it.
        with suppress(OSError, NotSourceError, GitError):
            before, after = texts[old], read(path)
            if not staged and blobs.has(old.name, "working-tree-encoding"):
                before = blobs.checked_out(old)
            if before == after:
                lines[path] = []
            elif isinstance(before, bytes):
                name = names[path]
                pairs[path] = [_comparable(t, name, blobs) for t in (before, after)]
    return lines | dict(zip(pairs, lines_added(list(pairs.values())), strict=True))


def _old_versions(
    git: Git, tree: str, staged: bool
) -> Iterator[tuple[str, Version | None]]:
    """Each name that may differ from `tree`, and the file that it was there, if any."""
    # Without `-r`, a folder that a sparse index collapses would be listed as one.
    options = ["-r", "-z", "--find-renames", *(["--cached"] if staged else [])]
    fields = iter(git.fields("diff-index", *options, tree, "--"))
    for record in fields:
        mode, _, blob, _, status = record.removeprefix(":").split()
        old_name = next(fields)
        name = next(fields) if status.startswith("R") else old_name
        yield name, Version(old_name, blob) if mode in FILE_MODES else None


def _comparable(content: bytes, name: str, blobs: Blobs) -> bytes:
    """With an LF in each line end, and without what git changes at checkout."""
    text = LONE_CR.sub("\r\n", decode(content).text)
    if blobs.converts_line_endings(name):
        text = text.replace("\r\n", "\n")
    if blobs.has(name, "ident"):
        text = _EXPANDED_IDENT.sub("$Id$", text)
    return text.encode(errors="surrogatepass")


def lines_added(pairs: Sequence[Sequence[bytes]]) -> list[list[tuple[int, int]]]:
    """For each old and new text, the lines that are only in the new one."""
    if not pairs:
        return []
    files = {
        f"{side}/{number}": text
        for number, pair in enumerate(pairs)
        for side, text in zip(("old", "new"), pair, strict=True)
    }
    with folder_with(files) as folder:
        git = Git(folder).with_config("core.autocrlf=false")
        patch = git.ask("diff", "--no-index", *_PLAIN_DIFF, "old", "new", ok=(0, 1))
    found: list[list[tuple[int, int]]] = [[] for _ in pairs]
    _, *parts = _FILE.split(patch)
    for number, part in zip(parts[::2], parts[1::2], strict=True):
        hunks = [(int(at), int(count or 1)) for at, count in _HUNK.findall(part)]
        found[int(number)] = [(at, at + count - 1) for at, count in hunks if count]
    return found


def _common(answers: Sequence[Lines]) -> Lines:
    """The lines that are in every answer."""
    known = [ranges for ranges in answers if ranges is not None]
    if len(known) < 2:
        return known[0] if known else None
    numbers = set.intersection(
        *({n for a, b in ranges for n in range(a, b + 1)} for ranges in known)
    )
    firsts = sorted(number for number in numbers if number - 1 not in numbers)
    lasts = sorted(number for number in numbers if number + 1 not in numbers)
    return list(zip(firsts, lasts, strict=True))
