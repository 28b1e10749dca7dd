"""The text of a first `fmt.toml`."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence

from fmt.settings import key_of

Table = Mapping[str, object]


def toml_text(
    extend: str | None,
    exclude: Mapping[str, Sequence[str]],
    common: Table,
    tables: Mapping[str, Table],
    offers_keep: bool,
) -> str:
    """`exclude` has the patterns by their reason, and `tables` is by language."""
    paragraphs = [
        [assignment("extend", extend)] if extend else [],
        list(_exclude(exclude)) if exclude else [],
        [assignment(*pair) for pair in common.items()],
        list(_offer_of_keep()) if offers_keep else [],
        *(
            [f"[{language}]", *(assignment(*pair) for pair in table.items())]
            for language, table in tables.items()
            if table
        ),
    ]
    return "\n".join("\n".join(lines) + "\n" for lines in paragraphs if lines)


def assignment(name: str, value: object) -> str:
    return f"{key_of(name)} = {_literal(value)}"


def _exclude(patterns: Mapping[str, Sequence[str]]) -> Iterator[str]:
    yield "exclude = ["
    for reason, group in patterns.items():
        yield f"  # {reason[:1].upper()}{reason[1:]}"
        yield from (f"  {_literal(pattern)}," for pattern in group)
    yield "]"


def _offer_of_keep() -> Iterator[str]:
    yield "# With this, the line breaks that you wrote stay, and fewer lines change."
    yield "# " + assignment("line_breaks", "keep")


def _literal(value: object) -> str:
    """JSON's strings are TOML's too, but for the character DEL."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
