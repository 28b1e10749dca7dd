"""The shapes that the languages share: words, lists, blocks and clauses."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Final

from cst.tree import Element, Node
from rules.comments import breaks_before
from rules.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SEAM,
    SOFT,
    SPACE,
    Doc,
    broken,
    group,
    hug,
    indent,
    reluctant_hug,
)

Elements = tuple[Element, ...]

_ATTACHED: Final = frozenset({",", ";", ":"})
_MIN_FILLED_ITEMS: Final = 5
_MAX_FILLED_ITEM_WIDTH: Final = 20


def index_of(elements: Elements, kinds: Container[str], start: int = 0) -> int:
    """Where the first element of one of `kinds` is; past the end if there is none."""
    for index in range(start, len(elements)):
        if elements[index].kind in kinds:
            return index
    return len(elements)


def split_before(
    elements: Elements, kinds: Container[str]
) -> tuple[Elements, Elements]:
    """The elements before the first of one of `kinds`, and those from it on."""
    index = index_of(elements, kinds)
    return elements[:index], elements[index:]


def split_off(elements: Elements, kind: str) -> tuple[Elements, Elements]:
    """The elements without a last one of `kind`, and that one if it is there."""
    if elements and elements[-1].kind == kind:
        return elements[:-1], elements[-1:]
    return elements, ()


def joined(separator: Doc, parts: Sequence[Doc]) -> list[Doc]:
    result: list[Doc] = []
    for part in parts:
        if result:
            result.append(separator)
        result.append(part)
    return result


def words(elements: Elements, attached: Container[str] = _ATTACHED) -> list[Doc]:
    """A space between each two, except before the kinds that are `attached`."""
    result: list[Doc] = []
    for element in elements:
        if result and element.kind not in attached:
            result.append(SPACE)
        result.append(element)
    return result


def touching_words(node: Node) -> Doc:
    """The rule for a node that has no space inside."""
    return node.children


def spaced_words(node: Node) -> Doc:
    """The rule for a node that is `words` on one line."""
    return words(node.children)


def separated(elements: Elements, line: Doc = LINE, separator: str = ",") -> list[Doc]:
    """Items with `line` after each separator but a last. An item may be `words`."""
    result: list[Doc] = []
    gap: Doc | None = None
    for element in elements:
        if element.kind == separator:
            result.append(element)
            gap = line
        else:
            if gap is not None:
                result.append(gap)
            result.append(element)
            gap = SPACE
    return result


def filled(elements: Elements, separator: str = ",") -> list[Doc]:
    """As `separated`, with as many items on each line as fit."""
    result: list[Doc] = []
    start = 0
    for index, element in enumerate(elements):
        if element.kind == separator or index == len(elements) - 1:
            item = separated(elements[start : index + 1], SPACE, separator)
            result.append(group(LINE, item) if start else item)
            start = index + 1
    return result


def are_short_literals(items: Elements, literals: Container[str]) -> bool:
    """Whether a comma-separated list is better `filled` than one item a line."""
    if len(items) < 2 * _MIN_FILLED_ITEMS - 1:
        return False
    for item in items:
        if item.kind == ",":
            continue
        signed = len(item.children) == 2 and item.children[0].kind == "-"
        literal = item.children[1] if signed else item
        if literal.kind not in literals:
            return False
        if len(literal.last_token.text) > _MAX_FILLED_ITEM_WIDTH:
            return False
    return True


def enclosed(opener: Doc, content: Doc, closer: Doc, edge: Doc = SOFT) -> list[Doc]:
    """Brackets whose content moves to indented lines if the enclosing group breaks."""
    return [opener, indent(edge, content), edge, closer]


def bracketed(
    elements: Elements,
    *,
    edge: Doc = SOFT,
    hugged: Container[str] = (),
    literals: Container[str] = (),
) -> Doc:
    """A list from its opener to its closer: on one line, or one item a line.

    A trailing comma holds it open. A last item whose kind is in `hugged` may break
    by itself, and a long list of short `literals` is filled.
    """
    if len(elements) == 2:
        return elements
    opener, items, closer = elements[0], elements[1:-1], elements[-1]
    last = items[-1]
    content: list[Doc]
    if are_short_literals(items, literals):
        content = filled(items)
    else:
        content = separated(items)
        # Of two alike, neither stands out enough to hang by itself.
        if last.kind in hugged and (len(items) < 3 or items[-3].kind != last.kind):
            content[-1] = hug(last)
    if last.kind == ",":
        return broken(enclosed(opener, content, closer, edge))
    return group(enclosed(opener, content, closer, edge))


def stacked(items: Sequence[Doc]) -> list[Doc]:
    """One a line, with the author's blank lines between them."""
    return joined(HARD_OR_BLANK, items)


def block(opener: Doc, items: Sequence[Doc], closer: Doc) -> Doc:
    """Braces round `stacked` items, or `{}` if there are none."""
    if not items:
        return [opener, closer]
    return group(enclosed(opener, stacked(items), closer, HARD))


def braced_block(node: Node) -> Doc:
    """The rule for a node that is a `block` from its first token to its last."""
    return block(node.children[0], node.children[1:-1], node.children[-1])


def opened(body: Element) -> Doc:
    """A block that has its braces on two lines even when it is empty."""
    if body.kind == "block" and len(body.children) == 2:
        return group(body.children[0], HARD, body.children[1])
    return body


def source_file(items: Sequence[Doc], end_of_file: Element) -> Doc:
    return [stacked(items), HARD_OR_BLANK, end_of_file]


def with_clauses(header: Doc, clauses: Sequence[Doc], body: Doc | None) -> Doc:
    """A header, its clauses one step in, and a body that they push to its own line."""
    if not clauses:
        return header if body is None else [header, SEAM, body]
    specified: Doc = [header, indent(HARD, stacked(clauses))]
    return group(specified) if body is None else group(specified, HARD, body)


def below(value: Doc) -> Doc:
    """What follows `=` or the like: beside it if it fits whole, else one step in."""
    return group(indent(LINE, value))


def beside(value: Doc) -> Doc:
    """What follows `=` or the like, starting beside it even if it must break."""
    return group(indent(LINE, hug(value)))


def below_or_beside(value: Doc) -> Doc:
    """As `below` if that keeps the value on one line, else as `beside`."""
    return group(indent(LINE, reluctant_hug(value)))


def starts_after_comment(element: Element) -> bool:
    """Whether a comment keeps `element` off the line of the token before it."""
    return breaks_before(element.first_token)
