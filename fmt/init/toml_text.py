"""The text of a first `fmt.toml`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap

from fmt.init.exclusions import Exclusion
from fmt.settings import key_of

Table = Mapping[str, object]


def toml_text(
    extend: str | None,
    exclusions: Sequence[Exclusion],
    common: Table,
    tables: Mapping[str, Table],
) -> str:
    """`common` holds for every language, and `tables` is by language."""
    paragraphs = [
        [assignment("extend", extend)] if extend else [],
        list(_exclude(exclusions)) if exclusions else [],
        [assignment(*pair) for pair in common.items()],
        *(
            [f"[{language}]", *(assignment(*pair) for pair in table.items())]
            for language, table in tables.items()
            if table
        ),
    ]
    return "\n".join("\n".join(lines) + "\n" for lines in paragraphs if lines)


def assignment(name: str, value: object) -> str:
    return f"{key_of(name)} = {_literal(value)}"


def _exclude(exclusions: Sequence[Exclusion]) -> Iterator[str]:
    yield "exclude = ["
    for each in exclusions:
        comment, sign = f"Exclude every file {each.reason}.", ""
        if not each.is_sure:
            comment = f"Uncomment this to exclude every file {each.reason}."
            sign = "# "
        yield from (f"  # {line}" for line in wrap(comment, 76))
        yield from (f"  {sign}{_literal(pattern)}," for pattern in each.patterns)
    yield "]"


def _literal(value: object) -> str:
    """JSON's strings are TOML's too, but for the character DEL."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
