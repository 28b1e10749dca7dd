"""Slices, such as `s[i+1..|s|-1]`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from cst.tree import Element, Node
from rules.toolkit.doc import PAD, SOFT, Doc, group, hang
from rules.toolkit.elements import brackets, fits_in, one, split_before
from rules.toolkit.operators import Chain
from rules.toolkit.shapes import enclosed

_MAX_SHORT_SLICE: Final = 40


def slice_(node: Node) -> Doc:
    """A long one breaks at its brackets and its `..` first."""
    opener, inside, closer = brackets(node)
    low, (dots, *high) = split_before(inside, ("..",))
    if fits_in(inside, _MAX_SHORT_SLICE):
        return [opener, _bound(low), dots, _bound(high), closer]
    link: Doc = [SOFT, dots, PAD] if low and high else dots
    return group(enclosed(opener, [_bound(low), link, _bound(high)], closer))


def _bound(bound: Sequence[Element]) -> Doc:
    """In `i + 1..j` the dots would seem to bind tighter than the sum."""
    if not bound or not _is_plain_sum(*bound):
        return bound
    [sum_] = bound
    chain = Chain(sum_.children)
    return hang(chain.first, [[SOFT, sign, PAD, term] for sign, term in chain.links()])


def _is_plain_sum(bound: Element) -> bool:
    if bound.kind != "binary":
        return False
    chain = Chain(bound.children)
    return _is_plain(chain.first) and all(
        sign.kind in ("+", "-") and _is_plain(term) for sign, term in chain.links()
    )


def _is_plain(term: Element) -> bool:
    """A name, a literal or a length: `n`, `1`, `a.Length` or `|this.items|`."""
    if term.kind == "cardinality":
        return _is_plain(one(term, "value"))
    if term.kind == "postfix":
        base, *suffixes = term.children
        return not base.children and all(s.kind == "member" for s in suffixes)
    return not term.children
