"""Runs git."""

import os
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from subprocess import CompletedProcess

# These describe one repository, such as the one whose hook is running, and no other.
REPOSITORY_VARIABLES = (
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_COMMON_DIR",
    "GIT_DIR",
    "GIT_INDEX_FILE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_WORK_TREE",
)
# The last two would change git's answers.
_WITHHELD_VARIABLES = (*REPOSITORY_VARIABLES, "GIT_CONFIG", "GIT_DIFF_OPTS")


class GitError(Exception):
    """Git could not answer. The message is for the user."""


class Git(NamedTuple):
    """Git in one folder.

    variables: those of the environment that say where the repository is.
    options: what stands before git's command, like `-c core.autocrlf=false`.
    """

    folder: str
    variables: Mapping[str, str] = {}
    options: tuple[str, ...] = ()

    def with_index(self, path: str) -> "Git":
        return self._replace(variables={**self.variables, "GIT_INDEX_FILE": path})

    def with_config(self, *assignments: str) -> "Git":
        options = (word for each in assignments for word in ("-c", each))
        return self._replace(options=(*self.options, *options))

    def ask(self, *words: str, stdin: bytes = b"", ok: Container[int] = (0,)) -> bytes:
        return self.run(*words, stdin=stdin, ok=ok).stdout

    def line(self, *words: str, stdin: bytes = b"", ok: Container[int] = (0,)) -> str:
        return os.fsdecode(self.ask(*words, stdin=stdin, ok=ok)).removesuffix("\n")

    def fields(self, *words: str, stdin: Iterable[str] = ()) -> list[str]:
        """For a command with `-z`, under which a NUL ends each field, in and out."""
        question = os.fsencode("".join(f"{field}\0" for field in stdin))
        return os.fsdecode(self.ask(*words, stdin=question)).split("\0")[:-1]

    def config(self, key: str, *options: str) -> str | None:
        answer = self.ask("config", "-z", *options, "--get", key, ok=(0, 1))
        return os.fsdecode(answer[:-1]) if answer else None

    def attributes(self, names: Iterable[str], *keys: str) -> dict[str, dict[str, str]]:
        """For each file, those of `keys` that it has: `set`, `unset` or a value."""
        found: dict[str, dict[str, str]] = {name: {} for name in names}
        answer = iter(self.fields("check-attr", "-z", "--stdin", *keys, stdin=found))
        for name, key, value in zip(answer, answer, answer, strict=True):
            if value != "unspecified":
                found[name][key] = value
        return found

    def own_file(self, name: str) -> str:
        """The path of a file of git's, such as `index`."""
        return os.path.join(self.folder, self.line("rev-parse", "--git-path", name))

    def run(
        self, *words: str, stdin: bytes = b"", ok: Container[int] = (0,)
    ) -> "CompletedProcess[bytes]":
        import subprocess

        variables = {
            k: v for k, v in os.environ.items() if k not in _WITHHELD_VARIABLES
        }
        variables.update(self.variables)
        command = ["git", "-C", self.folder, *self.options, *words]
        try:
            result = subprocess.run(
                command, input=stdin, capture_output=True, env=variables
            )
        except OSError as error:
            raise GitError(f"cannot run git: {error.strerror}") from None
        if result.returncode not in ok:
            raise GitError(f"git failed: {_reason(result.stderr)}")
        return result


def _reason(complaints: bytes) -> str:
    """Warnings may come before the cause, and advice after it."""
    lines = complaints.decode(errors="replace").splitlines() or ["it gave no reason"]
    causes = (line for line in lines if line.startswith(("fatal: ", "error: ")))
    return next(causes, lines[0]).removeprefix("fatal: ").removeprefix("error: ")


@contextmanager
def folder_with(contents: Mapping[str, bytes]) -> Iterator[str]:
    """A temporary folder that holds these files, for git to read."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(prefix="fmt-") as folder:
        for name, content in contents.items():
            path = os.path.join(folder, name)
            os.makedirs(os.path.dirname(path), exist_ok=True)
            with open(path, "wb") as file:
                file.write(content)
        yield folder
