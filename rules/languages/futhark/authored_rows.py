"""Lists in which the author put several items on a line."""

from __future__ import annotations

from itertools import pairwise
from typing import Final

from cst.source.gaps import is_authors_break, starts_its_line
from cst.tree import Element, Node
from rules.languages.futhark.parts import comma_list
from rules.toolkit.doc import Doc
from rules.toolkit.elements import brackets, has_comma, starts_after_comment
from rules.toolkit.style import RuleSet

rule: Final = RuleSet()

# More tokens and nodes than these are too many for one line.
_MAX_ELEMENTS_ON_A_LINE: Final = 200


@rule.authored("array", "parenthesised", "record", "record_pattern", "record_type")
@rule.authored("tuple_pattern", "tuple_type")
def rows(node: Node) -> Doc | None:
    """Commas end the lines, so that leading commas never mix with inner ones.

    A matrix that the author wrote on one line stays there if it fits.
    """
    _, items, _ = brackets(node)
    if not has_comma(items):
        return None
    has_rows = _spans_lines(node) and _has_rows(node)
    return comma_list(node, has_rows, opens_matrix=False)


def _has_rows(node: Node) -> bool:
    """Rows that were too long may have become one item each. They keep their commas.

    Such a list is known by its shape, which is one of these:

        { mast,        (if calm
          boom          then oars else sails,
        }                crew)
    """
    opener, (first, *others), closer = brackets(node)
    commas = [(a, b) for a, b in pairwise(others) if a.kind == ","]
    # A comment in one of these places may put the first item or a comma on a new line.
    if first.first_token.comments and not starts_after_comment(first):
        return False
    if opener.first_token.comments or any(starts_after_comment(c) for c, _ in commas):
        return False
    if any(
        not _starts_line(comma) and not _starts_line(item) for comma, item in commas
    ):
        return True
    if is_authors_break(first.first_token) or any(
        _starts_line(comma) for comma, _ in commas
    ):
        return False
    return _starts_line(closer) or _spans_lines(first)


def _starts_line(element: Element) -> bool:
    return starts_its_line(element.first_token)


def _spans_lines(element: Element) -> bool:
    pending, first = [element], element.first_token
    for _ in range(_MAX_ELEMENTS_ON_A_LINE):
        if not pending:
            break
        inner = pending.pop()
        if isinstance(inner, Node):
            pending += inner.children[::-1]
        elif inner is not first and starts_its_line(inner):
            return True
    return False
