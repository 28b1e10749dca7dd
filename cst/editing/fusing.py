"""Whether code that touches would be read as other tokens."""

from __future__ import annotations

from itertools import islice

from cst.editing.tokens import opening_of
from cst.lexing.lexer import Vocabulary, would_fuse
from cst.tree import Element, Node

# In tokens. Three can fuse where no two do, as `0`, `.` and `1`.
_REACH = 4


def fuses(
    vocabulary: Vocabulary | None, elements: list[Element], end: int, element: Element
) -> bool:
    """Whether `element` needs a space if it follows `elements[:end]`."""
    first = element.first_token
    if not end or opening_of(first) or not first.code:
        return False
    before = _last_word(elements[max(0, end - _REACH) : end])
    if not before:
        return False
    if vocabulary is None:
        return (before[-1] + first.code[0]).replace("_", "a").isalnum()
    after = "".join(token.code for token in islice(element.tokens(), _REACH))
    if would_fuse(vocabulary, before, after):
        return True
    # Futhark's `f [i]` is a call, and `f[i]` an index.
    kind_after = vocabulary.kind_after
    return first.kind == "[" and kind_after(before, "[") != kind_after(" ", "[")


def _last_word(pending: list[Element]) -> str:
    """The last few tokens, as far back as they touch."""
    found: list[str] = []
    while pending and len(found) < _REACH:
        element = pending.pop()
        if isinstance(element, Node):
            pending += element.children[-_REACH:]
            continue
        found.append(element.text)
        if element.leading:
            break
    return "".join(reversed(found))
