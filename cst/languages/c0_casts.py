"""Tells the cast `(name)*p` from the product `(name) * p` by the file's typedefs.

Only spacing is at stake, so a type that another file defines may pass for a variable.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Final

from cst.lexing.lexer import Scanner
from cst.text.regex import compiled

NAME: Final = r"[A-Za-z_][A-Za-z0-9_]*+"
POSSIBLE_CAST: Final = rf"\(\s*+{NAME}\s*+\)\s*+(?:-(?![-=>])|\*(?!=)|&(?![&=]))"

_SPACED_NAME: Final = rf"(\s*)({NAME})"
_TYPEDEF: Final = rf"typedef\s++(?:struct\s++)?{NAME}[\s*\[\]]++({NAME})\s*+[;(]"


def has_cast(source: str) -> bool:
    """Whether `take_possible_cast` could find a `TYPE_NAME` anywhere."""
    if "typedef" not in source:
        return False
    found = compiled(POSSIBLE_CAST).findall(source)
    names = {text[1:].partition(")")[0].strip() for text in found}
    return bool(names) and not names.isdisjoint(_defined_types(source))


def take_possible_cast(scanner: Scanner) -> None:
    """Take the `(`, and the name after it too if that is a `TYPE_NAME`."""
    scanner.take_token("(", scanner.position + 1)
    name = compiled(_SPACED_NAME).match(scanner.source, scanner.position)
    if name is not None and name[2] in _defined_types(scanner.source):
        scanner.space, scanner.position = name[1], name.start(2)
        scanner.take_token("TYPE_NAME", name.end())


@lru_cache(maxsize=1)
def _defined_types(source: str) -> frozenset[str]:
    """Comments count, since an interface often declares its types in them."""
    return frozenset(re.findall(_TYPEDEF, source))
