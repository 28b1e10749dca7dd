"""Which code each comment describes. In the tree, the token after it holds it."""

from __future__ import annotations

from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from cst.editing.tokens import Comments, margin_in
from cst.source.bodies import OpenBodies
from cst.source.gaps import (
    CLOSING,
    CONTINUING,
    LEADING,
    TRAILING,
    always_leads,
    ends_line,
    has_blank_line,
    indentation_of,
    last_line,
    places,
)
from cst.text.lines import line_ending_of
from cst.tree import BLOCK_COMMENT, Comment, Element, Node, Token


class Owned(NamedTuple):
    """The comments before a token, in order, by the code that owns them."""

    # Of the code before: beside it or continuing that, then at the end of its body.
    trailing: Comments = ()
    closing: Comments = ()
    # Of no code: above a blank line, or a directive.
    loose: Comments = ()
    # Of the code after.
    head: Comments = ()
    space: str = ""

    @property
    def opening(self) -> str:
        """The space before the code and its own comments."""
        return self.head[0].space if self.head else self.space


class Ownership:
    """A tree's comments and lines, read before any change can shift their columns."""

    def __init__(self, tree: Node, bodies: OpenBodies, outer: Ownership | None) -> None:
        self.places: dict[Comment, str] = outer.places if outer else {}
        self.margins: dict[Token, str] = outer.margins if outer else {}
        self._next = dict(pairwise(tree.tokens()))
        self._bodies = bodies
        self._read(tree)
        self.newline: str = outer.newline if outer else line_ending_of(tree.code)
        margins = () if outer else filter(None, self.margins.values())
        self.indent: str = (
            outer.indent if outer else min(margins, key=len, default="  ")
        )

    def _read(self, tree: Node) -> None:
        line = ""
        pending: list[tuple[Node, Element | None, Element]] = [(tree, None, tree)]
        neighbours: tuple[Node, Element, Element] | None = None
        while pending:
            parent, above, element = pending.pop()
            neighbours = (parent, above, element) if above else neighbours
            if isinstance(element, Node):
                pairs = pairwise((None, *element.children))
                pending += [(element, one, other) for one, other in pairs if other][
                    ::-1
                ]
                continue
            if element.comments:
                found = [LEADING] * len(element.comments)
                if neighbours:
                    body = self._bodies.between(*neighbours)
                    margin = self.margins[body.owner] if body else ""
                    found = places(_for_reading(element), line, body, margin)
                elif tree.kind != "file" and element.offset >= 0:
                    found = places(_for_reading(element), "")
                for comment, place in zip(element.comments, found, strict=True):
                    self.places.setdefault(comment, place)
            line = line_after(line, element.leading)
            self.margins.setdefault(element, indentation_of(line))
            line = line_after(line, element.text)

    def adopt(self, fragment: Element, old: Element) -> None:
        """Learn the places of the comments inside a fragment that replaces `old`."""
        if isinstance(fragment, Token) or not (fresh := _inner_comments(fragment)):
            return
        # If it was made from the old code, its first line has lost its columns.
        known = {c.text: self.places.get(c) for c in _inner_comments(old)}
        for comment in fresh:
            if known.get(comment.text) == CONTINUING:
                self.places.setdefault(comment, CONTINUING)
        margins, self.margins = self.margins, {}
        self._read(fragment)
        self.margins = margins

    def gap(self, token: Token) -> Owned:
        comments = token.comments
        if not comments:
            return Owned(space=token.space)
        trailing = () if _is_inline_prefix(token) else self._trailing(comments)
        rest = comments[len(trailing) :]
        closing = tuple(takewhile(lambda c: self.places.get(c) == CLOSING, rest))
        rest = rest[len(closing) :]
        spaces_below = [*(comment.space for comment in rest), token.space][1:]
        cut = 0
        for index, comment in enumerate(rest):
            is_directive = always_leads(comment) and not _is_skip(comment)
            if is_directive or has_blank_line(spaces_below[index]):
                cut = index + 1
        return Owned(trailing, closing, rest[:cut], rest[cut:], token.space)

    def _trailing(self, comments: Comments) -> Comments:
        for index, comment in enumerate(comments):
            guess = LEADING if ends_line(comment.space) else TRAILING
            if self.places.get(comment, guess) not in (TRAILING, CONTINUING):
                return comments[:index]
        return comments

    def were_neighbours(self, one: Token, other: Token) -> bool:
        return self._next.get(one) is other

    def trailing(self, element: Element) -> Comments:
        """What trails an element of the tree."""
        after = self._next.get(element.last_token)
        return self.gap(after).trailing if after else ()

    def tail_of(self, element: Element, within: dict[Token, Token]) -> Comments:
        """What trails an element where it stood. `within` gives each next token."""
        last = element.last_token
        after = within.get(last) or self._next.get(last)
        if after is None:
            return ()
        tail = self.gap(after).trailing
        if after.text == "," and (beyond := within.get(after) or self._next.get(after)):
            return tail + self.gap(beyond).trailing
        return tail

    def margin_of(self, element: Element, default: str) -> str:
        """The indentation of the line on which an element starts."""
        first = element.first_token
        own = margin_in(first.leading)
        return self.margins.get(first, default) if own is None else own

    def respaced(self, comment: Comment, space: str, place: str = "") -> Comment:
        place = place or self.places.get(comment, "")
        if space != comment.space:
            comment = Comment(comment.kind, comment.text, space, comment.offset)
        if place:
            self.places[comment] = place
        return comment

    def opened(self, gap: Owned, opening: str) -> Owned:
        """`gap` with other space before the code and its own comments."""
        if not gap.head:
            return gap._replace(space=opening)
        first = gap.head[0]
        place = self.places.get(first, LEADING)
        return gap._replace(head=(self.respaced(first, opening, place), *gap.head[1:]))

    def joined(self, comments: Comments, more: Comments) -> Comments:
        """Both, with a new line if the first would otherwise swallow the others."""
        if comments and more and comments[-1].kind != BLOCK_COMMENT:
            if not ends_line(more[0].space):
                last = comments[-1]
                space = last.space if ends_line(last.space) else self.newline
                more = (self.respaced(more[0], space, CONTINUING), *more[1:])
        return comments + more


def line_after(line: str, text: str) -> str:
    """The start of the last line, once `text` is added to `line`."""
    # No comment is aligned this far out, and a file may be one endless line.
    return last_line(text) if ends_line(text) else (line + text)[:1000]


def _inner_comments(element: Element) -> list[Comment]:
    return [c for token in islice(element.tokens(), 1, None) for c in token.comments]


def _for_reading(token: Token) -> Token:
    """Without offsets, which say where a file starts and may be out of date."""
    comments = [Comment(c.kind, c.text, c.space) for c in token.comments]
    return token.with_changes(comments=comments)


def _is_inline_prefix(token: Token) -> bool:
    """As in `F(a, /* why */ b)`, where the comment describes `b`."""
    starts_operand = token.text[:1].isalnum() or token.text[:1] in tuple("_\"'([")
    are_blocks = all(comment.kind == BLOCK_COMMENT for comment in token.comments)
    return starts_operand and are_blocks and not ends_line(token.leading)


def _is_skip(comment: Comment) -> bool:
    return comment.text.partition("fmt:")[2].lstrip().startswith("skip")
