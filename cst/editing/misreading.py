"""Compares an edited tree with the tree that its code parses to.

The two have one text, so a node is read as meant if the parser makes one of its kind
from the same characters. A hook may also build what the grammar does not allow: a
`NAME` whose text is `a.b`, a statement as loose tokens, or an expression in the place
of a type. Such code means whatever it parses to.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from cst.editing.grouping import GROW_AT_END
from cst.editing.slots import labels_for
from cst.errors import ParseError
from cst.languages import syntax_of
from cst.lexing.lexer import UNKNOWN, scan
from cst.peg import store
from cst.tree import Element, Node, Token

# These end in an operand, which takes what follows: `!b` for the `f` of `f(1)`.
_OPEN_ENDED = ("binary", *GROW_AT_END)


@dataclass(eq=False)
class Occurrence:
    """One occurrence of an element, which a tree may hold in several places."""

    element: Element
    # The span of the node that holds it, and which child of that it is.
    parent: Occurrence | None
    index: int
    # In the tree's code, without the gaps before and after.
    start: int
    end: int = 0


def spans_of(root: Element) -> list[Occurrence]:
    """Parents first, in source order."""
    spans: list[Occurrence] = []
    offset = 0
    pending: list[tuple[Element, Occurrence | None, int]] = [(root, None, 0)]
    while pending:
        element, parent, index = pending.pop()
        start = parent.start if parent and not index else None
        if start is None:
            start = offset + len(element.first_token.leading)
        spans.append(span := Occurrence(element, parent, index, start))
        if isinstance(element, Token):
            offset = span.end = start + len(element.text)
        pending += [(c, span, i) for i, c in enumerate(element.children)][::-1]
    for span in reversed(spans):
        if span.parent:
            span.parent.end = max(span.parent.end, span.end)
    return spans


def misread(edited: Node, parsed: Element, language: str) -> list[Occurrence]:
    """Where the parser first goes astray in each stretch of `edited`, parents first.

    With `if c then a else b` for the `x` of `x + 1`, the `if` swallows the `+ 1`. The
    sum is then misread too, but only as a consequence, so it is not listed.
    """
    spans, wrong = spans_of(edited), []
    read = {(span.start, span.end, span.element.kind) for span in spans_of(parsed)}
    extents = {(start, end) for start, end, _ in read}
    statement_kinds = store.plan_of(language).statement_kinds
    free = _free_text(spans, parsed, language)
    # The nodes whose children must keep their kinds, since the grammar allows those.
    strict: set[Occurrence | None] = {None}
    for span in spans:
        element = span.element
        if span in free or span.start == span.end:
            continue
        has_extent = (span.start, span.end) in extents
        is_read = (span.start, span.end, element.kind) in read
        is_strict = span.parent in strict and not _is_suffix(span)
        if isinstance(element, Token):
            is_wrong = not has_extent
        elif not _is_well_formed(element, language):
            is_wrong = False
        elif has_extent and not is_read and _is_all_new(element):
            # Say `Some(x)`, parsed as an expression, which now stands as a pattern.
            is_wrong = False
        elif is_strict or is_read:
            strict.add(span)
            is_wrong = not is_read
        else:
            is_open = element.kind in _OPEN_ENDED and not _is_among_loose_tokens(span)
            is_wrong = (is_open or element.kind in statement_kinds) and not has_extent
        if is_wrong:
            wrong.append(span)
    return _ending_first(wrong)


def open_comprehensions(edited: Node, given: Element) -> list[Occurrence]:
    """Each `set x | x in s` that the edit has put before a comma and a name.

    Our grammar may read two arguments there, as Dafny 3 does. Dafny 4 always takes the
    name for another bound variable.
    """
    old = set(_comprehensions_before_names(given).values())
    found = _comprehensions_before_names(edited)
    return [span for span, offsets in found.items() if offsets not in old]


def _comprehensions_before_names(root: Element) -> dict[Occurrence, tuple[int, int]]:
    """With the offsets of the keyword and of the name."""
    if all(element.kind != "comprehension" for element in root.walk()):
        return {}
    spans = spans_of(root)
    tokens = [span for span in spans if not span.element.children]
    names = {
        last.end: name.element.first_token
        for last, comma, name in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if (comma.element.kind, name.element.kind) == (",", "NAME")
    }
    return {
        span: (span.element.first_token.offset, names[span.end].offset)
        for span in spans
        if span.element.kind == "comprehension" and span.end in names
        if span.element.children[-1].kind == "domain"
    }


def operator_without_operand(
    edited: Node, parsed: Element, given: Element
) -> Occurrence | None:
    """One that is now read as a prefix: `a - b - c` without `b` would add `c`."""
    old, read = _operator_offsets(given) - {-1}, _operator_offsets(parsed)
    for span in spans_of(edited):
        token = span.element
        if isinstance(token, Token) and token.offset in old and span.start not in read:
            if span.parent and span.parent.element.kind == "binary":
                return span
    return None


def _operator_offsets(root: Element) -> set[int]:
    """Dafny's `bullets` start with an operator, and mean the same without it."""
    return {
        operator.first_token.offset
        for chain in root.walk()
        if chain.kind in ("binary", "bullets")
        for operator in chain.children[chain.kind == "binary" :: 2]
    }


def _ending_first(wrong: list[Occurrence]) -> list[Occurrence]:
    """Those that hold no other that ends before they do."""
    first_end: dict[Occurrence, int] = {}
    for span in sorted(wrong, key=lambda span: span.end):
        above: Occurrence | None = span
        while above and above not in first_end:
            first_end[above], above = span.end, above.parent
    return [span for span in wrong if first_end[span] == span.end]


def _is_well_formed(node: Node, language: str) -> bool:
    kinds = [child.kind for child in node.children]
    return labels_for(language, node.kind, kinds) is not None


def _is_all_new(node: Node) -> bool:
    return all(token.offset < 0 for token in node.tokens())


def _is_suffix(span: Occurrence) -> bool:
    """Suffixes may merge: in Leo, `.f` and then `(x)` is one method call."""
    return bool(span.parent and span.parent.element.kind == "postfix" and span.index)


def _is_among_loose_tokens(span: Occurrence) -> bool:
    """As when a hook returns `[updated, Token("&&", "&&"), more]`."""
    siblings = span.parent.element.children if span.parent else ()
    return any(isinstance(other, Token) and other.offset < 0 for other in siblings)


def _free_text(
    spans: list[Occurrence], parsed: Element, language: str
) -> set[Occurrence]:
    """Each token that says nothing of how it is read, and the expression round it."""
    statement_kinds = store.plan_of(language).statement_kinds
    kinds = {token.offset: token.kind for token in parsed.tokens()}
    free: set[Occurrence] = set()
    for span in spans:
        token = span.element
        if not isinstance(token, Token):
            continue
        # Whether C0's `(t) * p` is a cast depends on typedefs, which a fragment lacks.
        may_be_type = {token.kind, kinds.get(span.start)} == {"NAME", "TYPE_NAME"}
        if may_be_type or is_free_text(token, language):
            above = span.parent
            free.update([span, above] if above else [span])
            while above and above.element.kind not in statement_kinds:
                free.add(above)
                above = above.parent
    return free


def is_free_text(token: Token, language: str) -> bool:
    """Whether a hook gave the token a text that is not one token of the language."""
    is_closer = token.text in ("", "@*/")
    return not (is_closer or _is_one_token(token.text, language))


@lru_cache(maxsize=4096)
def _is_one_token(text: str, language: str) -> bool:
    syntax = syntax_of(language)
    for vocabulary in [*syntax.vocabularies, *(make() for make in syntax.fallbacks)]:
        with suppress(ParseError):
            # The start of a line can have a meaning of its own.
            token = scan(f"; {text} ", vocabulary)[1]
            if token.text == text and token.kind != UNKNOWN:
                return True
    return False
