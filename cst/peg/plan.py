"""A grammar as plain data, stored beside its `.peg` file.

Loading a stored plan takes a millisecond. Making one needs parsimonious, and a second.
"""

from __future__ import annotations

import marshal
import os
from typing import Final

# Raise this when the meaning of a plan changes.
_FORMAT: Final = 1

TOKEN: Final = 0
SEQUENCE: Final = 1
CHOICE: Final = 2
OPTIONAL: Final = 3
ZERO_OR_MORE: Final = 4
ONE_OR_MORE: Final = 5
FOLLOWED_BY: Final = 6
NOT_FOLLOWED_BY: Final = 7
RECURSION: Final = 8

# The operation; the rule that it is the body of, or ""; its operands, as indexes into
# the plan; a 1 for each token kind that it can consume first; whether it can match
# without consuming anything.
Operation = tuple[int, str, list[int], bytes, bool]
# The token kinds, whose indexes stand for them; the operations; the root's index.
Plan = tuple[list[str], list[Operation], int]


def load(grammar_path: str) -> Plan:
    with open(grammar_path, encoding="utf-8") as file:
        template = file.read()
    plan_path = os.path.splitext(grammar_path)[0] + ".plan"
    try:
        with open(plan_path, "rb") as file_of_plan:
            stored: tuple[object, Plan] = marshal.loads(file_of_plan.read())
        if stored[0] == (_FORMAT, template):
            return stored[1]
    except (OSError, EOFError, ValueError, TypeError):
        pass

    from cst.peg.specialise import specialise

    plan = specialise(template)
    _store(plan_path, marshal.dumps(((_FORMAT, template), plan)))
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
