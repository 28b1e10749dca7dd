"""Keeps each grammar's plan beside its `.peg` file, since making one takes a second."""

from __future__ import annotations

import marshal
import os
from functools import cache
from typing import Final

from cst.peg.plan import FORMAT, Pattern, Plan

_FOLDER: Final = os.path.join(os.path.dirname(os.path.dirname(__file__)), "languages")
_plans: Final[dict[str, Plan]] = {}


def grammar_path(language: str) -> str:
    return os.path.join(_FOLDER, f"{language}.peg")


def grammar_names() -> list[str]:
    return sorted(name[:-4] for name in os.listdir(_FOLDER) if name.endswith(".peg"))


def plan_of(language: str) -> Plan:
    if language not in _plans:
        _plans[language] = load(grammar_path(language))
    return _plans[language]


@cache
def pattern_of(language: str, kind: str) -> tuple[Pattern, list[str]] | None:
    """The children that a kind of node may have, and the names of its parts."""
    stored = plan_of(language).patterns.get(kind)
    return None if stored is None else marshal.loads(stored)


def keywords_of(language: str) -> set[str]:
    """The words that a grammar quotes, but for those in capitals, such as `NAME`."""
    kinds = [kind for kind in plan_of(language).kinds if not kind.isupper()]
    # A word of C0 may start with a backslash, as `\length` does.
    return {kind for kind in kinds if kind.lstrip("\\")[:1].isalpha()}


def load(path: str) -> Plan:
    with open(path, encoding="utf-8") as file:
        template = file.read()
    plan_path = os.path.splitext(path)[0] + ".plan"
    try:
        with open(plan_path, "rb") as file_of_plan:
            origin, fields = marshal.loads(file_of_plan.read())
        if origin == (FORMAT, template):
            return Plan(*fields)
    except (OSError, EOFError, ValueError, TypeError):
        pass

    from cst.peg.specialise import specialise

    plan = specialise(template)
    _store(plan_path, marshal.dumps(((FORMAT, template), tuple(plan))))
    return plan


def _store(path: str, content: bytes) -> None:
    """Best effort: in a read-only installation the plan is made again next time."""
    from contextlib import suppress

    temporary = f"{path}.{os.getpid()}.plan"
    try:
        with open(temporary, "wb") as file:
            file.write(content)
        os.replace(temporary, path)
    except OSError:
        with suppress(OSError):
            os.remove(temporary)
