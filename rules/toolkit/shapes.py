"""The shapes that the languages share: words, blocks, clauses and values."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Final, final

from cst.tree import Element, Node
from rules.toolkit.doc import (
    HARD,
    HARD_OR_BLANK,
    LINE,
    SOFT,
    SPACE,
    Doc,
    Line,
    group,
    hang,
    hug,
    indent,
    joint,
    opening,
    reluctant_hug,
)
from rules.toolkit.elements import Elements, brackets, is_empty, sole_item
from rules.toolkit.special import BEFORE_BODY, pack, unless_lone

_ATTACHED: Final = frozenset({",", ";", ":"})
_SHARED_LINE: Final = joint(HARD_OR_BLANK)

_JOINT: Final = joint(LINE)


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


def bracketed_words(node: Node) -> Doc:
    """The rule for `words` in brackets that touch them."""
    opener, inside, closer = brackets(node)
    return [opener, words(inside), closer]


def enclosed(opener: Doc, content: Doc, closer: Doc, edge: Line = SOFT) -> list[Doc]:
    """Brackets whose content moves to indented lines if the enclosing group breaks."""
    first = edge if edge.always else opening(edge)
    return [opener, indent(first, content), edge, closer]


def stacked(items: Sequence[Doc]) -> list[Doc]:
    """One a line, with the author's blank lines between them."""
    return joined(HARD_OR_BLANK, items)


def filling(items: Sequence[Doc], line: Line = _JOINT) -> list[Doc]:
    """As many on each line as fit."""
    result: list[Doc] = []
    for item in items:
        result.append(pack(line, item) if result else pack(item))
    return result


def block(opener: Doc, items: Sequence[Doc], closer: Doc) -> Doc:
    """Braces round `stacked` items, or `{}` if there are none."""
    if not items:
        return [opener, closer]
    return group(enclosed(opener, stacked(items), closer, HARD))


def braced_block(node: Element) -> Doc:
    """The rule for a node that is a `block` from its first token to its last."""
    opener, items, closer = brackets(node)
    return block(opener, items, closer)


def one_line_block(node: Element) -> Doc:
    """A `block` of one item, which the author may leave on one line."""
    opener, items, closer = brackets(node)
    return group(enclosed(opener, items, closer, opening(HARD)))


@final
class Statements:
    """What a language lets its authors keep on one line.

    simple: the statements that may stand alone between braces, as in `{ return; }`.
    sharing: those that may also stand side by side, as in `f(); x = 1;`.
    """

    def __init__(self, simple: str, sharing: str) -> None:
        self._sharing = frozenset(sharing.split())
        self._simple = self._sharing.union(simple.split())

    def block(self, node: Element) -> Doc:
        """The rule for statements in braces."""
        opener, items, closer = brackets(node)
        if self.is_one_line_block(node):
            return one_line_block(node)
        return block(opener, [self.stacked(items)] if items else (), closer)

    def is_one_line_block(self, node: Element) -> bool:
        statement = sole_item(node)
        return statement is not None and statement.kind in self._simple

    def stacked(self, statements: Elements) -> list[Doc]:
        lines: list[Doc] = [statements[0]]
        for index in range(1, len(statements)):
            lines.append(self.between(statements[index - 1], statements[index]))
            lines.append(statements[index])
        return lines

    def between(self, above: Element, below: Element) -> Line:
        may_share = above.kind in self._sharing and below.kind in self._sharing
        return _SHARED_LINE if may_share else HARD_OR_BLANK


def short_block(node: Element, edge: Line = LINE) -> Doc:
    """A block that may keep a single item between its braces."""
    opener, items, closer = brackets(node)
    if len(items) == 1:
        return group(enclosed(opener, items, closer, edge))
    return block(opener, items, closer)


def opened(body: Element) -> Doc:
    """A block that has its braces on two lines even when it is empty."""
    if body.kind == "block" and is_empty(body):
        return group(joined(HARD, body.children))
    return body


def source_file(node: Node) -> Doc:
    """The rule for a root whose items are `stacked`."""
    return stacked(node.children)


def with_clauses(header: Doc, clauses: Sequence[Doc], body: Doc | None) -> Doc:
    """A header, its clauses one level in, and a body that they push to its own line."""
    if not clauses:
        return header if body is None else [header, BEFORE_BODY, body]
    specified: Doc = [header, indent(HARD, stacked(clauses))]
    return (
        group(specified) if body is None else group(specified, HARD, BEFORE_BODY, body)
    )


def below(value: Doc, line: Line = LINE) -> Doc:
    """What follows `=` or the like: beside it if it fits whole, else one level in."""
    return group(indent(line, value))


def body_below(body: Doc) -> Doc:
    """As `below`, for what the author may also put there."""
    return below(body, joint(LINE))


def wrapping(elements: Elements) -> Doc:
    """Each beside what precedes it if it fits there, else one level in."""
    return [below(element) for element in elements]


def beside(value: Doc, line: Line = LINE) -> Doc:
    """What follows `=` or the like, starting beside it even if it must break."""
    return group(indent(line, hug(value)))


def below_or_beside(value: Doc, line: Line = LINE) -> Doc:
    """As `below` if that keeps the value on one line, else as `beside`."""
    return group(indent(line, reluctant_hug(value)))


def introduced(symbol: Doc, value: Doc, before: Line = _JOINT) -> Doc:
    """A symbol that ends its group's first line, with its value `below`.

    If what precedes the symbol spans lines, it starts one, with the value beside it.
    """
    return [before, symbol, hug(indent(unless_lone(joint(LINE)), hang(value)))]
