"""Reads git's configuration, so that a search is the same with and without git."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from fmt.config.patterns import Patterns
from fmt.git.repository import Repository, content_of, first_line
from fmt.paths import IS_WINDOWS, real

_Entry = tuple[str, str]

_DEEPEST_INCLUDE = 10
_STATEMENT = re.compile(
    r"""[#;][^\n]*
    | \[ (?P<section>[\w.-]+) (?: [ \t]+ "(?P<subsection>(?:\\.|[^"\\\n])*)" )? \]
    | (?P<key>[A-Za-z][\w-]*) [ \t]*
      (?: = (?P<value>(?: \\. | "(?:\\.|[^"\\\n])*" | [^"\\\n#;] )*) )?""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPES = {"\n": "", "b": "\b", "n": "\n", "t": "\t"}


class GitConfig:
    """What `git config` would answer in a repository. Keys are in lower case."""

    def __init__(self, repository: Repository) -> None:
        self._repository = repository
        self._values: dict[str, str] = {}
        shared = os.path.join(repository.common, "config")
        self._files = [*_system_files(), *_user_files(), shared]
        for path in self._files:
            self._read(path)
        if self.is_on("extensions.worktreeconfig"):
            self._read(os.path.join(repository.own, "config.worktree"))
        self._values.update((key.lower(), value) for key, value in _from_environment())

    def get(self, key: str) -> str:
        return self._values.get(key, "")

    def is_on(self, key: str) -> bool:
        return self.get(key).lower() not in ("", "0", "false", "no", "off")

    @property
    def excludes_file(self) -> str:
        path = self._values.get("core.excludesfile", _in_user_folder("ignore"))
        return os.path.join(self._repository.top, _expanded(path))

    def _read(self, path: str, depth: int = 0) -> None:
        folder = os.path.dirname(path)
        for key, value in _entries(path):
            self._values[key] = value
            condition = re.fullmatch(r"includeif\.(.*)\.path", key)
            if key == "include.path" or (condition and self._holds(condition[1], path)):
                if depth < _DEEPEST_INCLUDE:
                    self._read(os.path.join(folder, _expanded(value)), depth + 1)

    def _holds(self, condition: str, path: str) -> bool:
        kind, _, glob = condition.partition(":")
        if kind == "onbranch":
            head = first_line(os.path.join(self._repository.own, "HEAD"))
            branch = head.partition("ref: refs/heads/")[2]
            return bool(branch) and _matches(glob, branch)
        if kind == "hasconfig" and glob.startswith("remote.*.url:"):
            return any(
                re.fullmatch(r"remote\..*\.url", key)
                and _matches(glob.partition(":")[2], url)
                for file in self._files
                for key, url in _entries(file)
            )
        if kind not in ("gitdir", "gitdir/i"):
            return False
        if glob.startswith("./"):
            glob = os.path.dirname(real(path)) + glob[1:]
        elif glob.startswith("~/"):
            glob = real(_home()) + glob[1:]
        elif not os.path.isabs(glob):
            glob = "**/" + glob
        glob, own = (p.replace(os.sep, "/") for p in (glob, self._repository.own))
        return _matches(glob, own, ignore_case=kind == "gitdir/i")


def _matches(glob: str, text: str, ignore_case: bool = False) -> bool:
    glob += "**" if glob.endswith("/") else ""
    glob, text = (re.sub("/+", "/", "/" + each) for each in (glob, text))
    patterns = Patterns("", [os.fsencode(glob)], ignore_case)
    return bool(patterns.verdict_on(text[1:], is_folder=True))


def _entries(path: str) -> Iterator[_Entry]:
    section = ""
    text = content_of(path).decode("utf-8", "surrogateescape")
    for match in _STATEMENT.finditer(text.replace("\r\n", "\n")):
        if match["section"]:
            section = match["section"].lower()
            if match["subsection"] is not None:
                section += "." + re.sub(r"\\(.)", r"\1", match["subsection"])
        elif match["key"]:
            value = "true" if match["value"] is None else _unquoted(match["value"])
            yield f"{section}.{match['key'].lower()}", value


def _unquoted(value: str) -> str:
    def meaning(match: re.Match[str]) -> str:
        return _ESCAPES.get(match[1], match[1]) if match[1] else ""

    value = re.sub(r"^(?:\s|\\\n)+", "", value).rstrip(" \t")
    return re.sub(r'\\(.)|"', meaning, value, flags=re.DOTALL)


def _from_environment() -> Iterator[_Entry]:
    count = os.environ.get("GIT_CONFIG_COUNT", "")
    for number in range(min(int(count), len(os.environ)) if count.isdecimal() else 0):
        key, value = (f"GIT_CONFIG_{part}_{number}" for part in ("KEY", "VALUE"))
        yield os.environ.get(key, ""), os.environ.get(value, "")
    # This is how `git -c` reaches a hook.
    if parameters := os.environ.get("GIT_CONFIG_PARAMETERS"):
        for word in re.findall(r"(?:'[^']*'|\\.|[^\s'\\])+", parameters):
            key, equals, value = re.sub(r"'([^']*)'|\\(.)", r"\1\2", word).partition(
                "="
            )
            yield key, value if equals else "true"


def _system_files() -> list[str]:
    if os.environ.get("GIT_CONFIG_NOSYSTEM", "").lower() not in ("", "0", "false"):
        return []
    usual = "/etc/gitconfig"
    if IS_WINDOWS:
        usual = os.path.expandvars(r"%ProgramFiles%\Git\etc\gitconfig")
    return [os.environ.get("GIT_CONFIG_SYSTEM", usual)]


def _user_files() -> list[str]:
    if "GIT_CONFIG_GLOBAL" in os.environ:
        return [os.environ["GIT_CONFIG_GLOBAL"]]
    return [_in_user_folder("config"), os.path.join(_home(), ".gitconfig")]


def _in_user_folder(name: str) -> str:
    folder = os.environ.get("XDG_CONFIG_HOME") or os.path.join(_home(), ".config")
    return os.path.join(folder, "git", name)


def _expanded(path: str) -> str:
    return _home() + path[1:] if path.startswith("~/") else os.path.expanduser(path)


def _home() -> str:
    """On Windows git heeds HOME, and Python does not."""
    return os.environ.get("HOME") or os.path.expanduser("~")
