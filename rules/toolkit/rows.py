"""Lists that their comments divide into rows."""

from __future__ import annotations

from typing import Final

from cst.source.gaps import breaks_before, trails
from cst.tree import Element
from rules.toolkit.elements import brackets, has_commented_gap

_MAX_ITEM_WIDTH: Final = 20
# An item that names itself is what a comment after it describes.
_NAMING: Final = frozenset({":", ":=", "="})


def has_commented_rows(node: Element) -> bool:
    """Whether comments end several rows of short items in a bracketed list.

    A comment may as well describe just the item before it. So the rows must be equally
    long, or each end in a comment and not be arguments.
    """
    if not has_commented_gap(node):
        return False
    opener, items, closer = brackets(node)
    rows: list[int] = []
    count = 0
    for element in node.children[1:]:
        if count and _follows_trailing_comment(element):
            rows.append(count)
            count = 0
        if element.kind != "," and element is not closer:
            count += 1
    if len(rows) < 2 or max(rows) < 2:
        return False
    is_even = min(rows) == max(rows) and count <= max(rows)
    if not is_even and (count or opener.kind == "("):
        return False
    return all(_is_short(item) for item in items)


def _follows_trailing_comment(element: Element) -> bool:
    token = element.first_token
    return bool(token.comments) and trails(token.comments[0]) and breaks_before(token)


def _is_short(item: Element) -> bool:
    width = 0
    for token in item.tokens():
        width += len(token.text)
        if width > _MAX_ITEM_WIDTH or token.kind in _NAMING:
            return False
    return True
