"""Runs git."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager

from fmt.git.repository import top_of
from fmt.paths import real

# A hook gets the first two for its own repository. The rest would change our questions.
_IGNORED_VARIABLES = (
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_DIFF_OPTS",
    "GIT_GLOB_PATHSPECS",
    "GIT_ICASE_PATHSPECS",
    "GIT_INDEX_FILE",
    "GIT_LITERAL_PATHSPECS",
    "GIT_NOGLOB_PATHSPECS",
)


class GitError(Exception):
    """Git could not answer. The message is for the user."""


class Git:
    """Git in one folder. `index` stands in for the repository's usual index."""

    def __init__(self, folder: str, index: str | None = None) -> None:
        self.folder = folder
        self.index = index

    @classmethod
    def at_top(cls, top: str | None) -> Git:
        if top is None:
            raise GitError("this is not a git repository, nor inside one")
        # `git commit -a` tells its hooks of the index that it is about to commit.
        is_ours = top == top_of(real(os.curdir))
        return cls(top, os.environ.get("GIT_INDEX_FILE") if is_ours else None)

    def ask(self, *words: str, stdin: bytes = b"", ok: Container[int] = (0,)) -> bytes:
        return self.run(*words, stdin=stdin, ok=ok).stdout

    def fields(self, *words: str) -> list[str]:
        """The answer to a question with `-z`."""
        return os.fsdecode(self.ask(*words)).split("\0")[:-1]

    def run(
        self, *words: str, stdin: bytes = b"", ok: Container[int] = (0,)
    ) -> subprocess.CompletedProcess[bytes]:
        variables = {k: v for k, v in os.environ.items() if k not in _IGNORED_VARIABLES}
        if self.index:
            variables["GIT_INDEX_FILE"] = self.index
        command = ["git", "-C", self.folder, *words]
        try:
            result = subprocess.run(
                command, input=stdin, capture_output=True, env=variables
            )
        except OSError as error:
            raise GitError(f"cannot run git: {error.strerror}") from None
        if result.returncode not in ok:
            reason = result.stderr.decode(errors="replace").partition("\n")[0]
            reason = reason.removeprefix("fatal: ").removeprefix("error: ")
            raise GitError(f"git failed: {reason}")
        return result


@contextmanager
def as_files(contents: Mapping[str, bytes]) -> Iterator[list[str]]:
    """The paths of temporary files with these names, for git to read."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(prefix="fmt-") as folder:
        paths = [os.path.join(folder, name) for name in contents]
        for path, content in zip(paths, contents.values(), strict=True):
            with open(path, "wb") as file:
                file.write(content)
        yield paths
