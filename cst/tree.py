"""The immutable tree. Every character of the source has exactly one owner in it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Final, final

from cst.parts.index import PartIndex
from cst.parts.index_memo import (
    MAX_REMEMBERED_CHILDREN,
    childless_shape,
    index_of_shape,
)

END_OF_FILE: Final = "EOF"

LINE_COMMENT: Final = "LINE_COMMENT"
BLOCK_COMMENT: Final = "BLOCK_COMMENT"
# Whole lines whose column matters, such as `#if` and the code that it disables.
PINNED_LINES: Final = "PINNED_LINES"

_MAX_SHOWN: Final = 60


@final
class Comment:
    """Text that the grammar never sees, with the white space before it."""

    __slots__ = ("_kind", "_offset", "_space", "_text")

    def __init__(self, kind: str, text: str, space: str = "", offset: int = -1) -> None:
        self._kind = kind
        self._text = text
        self._space = space
        self._offset = offset

    @property
    def kind(self) -> str:
        return self._kind

    @property
    def text(self) -> str:
        return self._text

    @property
    def space(self) -> str:
        return self._space

    @property
    def offset(self) -> int:
        """Where `text` began in the parsed source, or -1."""
        return self._offset

    def __reduce__(self) -> tuple[object, ...]:
        return Comment, (self._kind, self._text, self._space, self._offset)

    def __repr__(self) -> str:
        return f"Comment({self._kind!r}, {self._text!r})"


@final
class Token:
    """A lexeme, which owns the comments and white space that precede it.

    A keyword or symbol is its own `kind`; other kinds are in capitals, as `NAME`.
    """

    __slots__ = ("_comments", "_kind", "_offset", "_space", "_text")

    def __init__(
        self,
        kind: str,
        text: str,
        space: str = "",
        comments: tuple[Comment, ...] = (),
        offset: int = -1,
    ) -> None:
        self._kind = kind
        self._text = text
        self._space = space
        self._comments = comments
        self._offset = offset

    @property
    def kind(self) -> str:
        return self._kind

    @property
    def text(self) -> str:
        return self._text

    @property
    def space(self) -> str:
        """The white space between the last of `comments` and `text`."""
        return self._space

    @property
    def comments(self) -> tuple[Comment, ...]:
        return self._comments

    @property
    def offset(self) -> int:
        """Where `text` began in the parsed source, or -1."""
        return self._offset

    @property
    def children(self) -> tuple[Node | Token, ...]:
        return ()

    @property
    def leading(self) -> str:
        """All the source between the previous token and this one."""
        return "".join([c.space + c.text for c in self._comments]) + self._space

    @property
    def code(self) -> str:
        return self.leading + self._text

    @property
    def bare_code(self) -> str:
        return self._text

    @property
    def first_token(self) -> Token:
        return self

    @property
    def last_token(self) -> Token:
        return self

    def part(self, name: str) -> Node | Token | None:
        raise ValueError(f"{self!r} has no part {name!r}: a token has no parts")

    def parts(self, name: str) -> tuple[Node | Token, ...]:
        raise ValueError(f"{self!r} has no part {name!r}: a token has no parts")

    def walk(self) -> Iterator[Node | Token]:
        yield self

    def tokens(self) -> Iterator[Token]:
        yield self

    def deep_equals(self, other: object) -> bool:
        """Whether `other` is this token too, whatever comments and space it has."""
        if not isinstance(other, Token):
            return False
        return self._kind == other._kind and self._text == other._text

    def with_changes(
        self,
        *,
        kind: str | None = None,
        text: str | None = None,
        space: str | None = None,
        comments: Iterable[Comment] | None = None,
    ) -> Token:
        return Token(
            self._kind if kind is None else kind,
            self._text if text is None else text,
            self._space if space is None else space,
            self._comments if comments is None else tuple(comments),
            self._offset,
        )

    def __reduce__(self) -> tuple[object, ...]:
        fields = (self._kind, self._text, self._space, self._comments, self._offset)
        return Token, fields

    def __repr__(self) -> str:
        return f"Token({self._kind!r}, {self._text!r})"


@final
class Node:
    """A construct, named after the grammar rule that matched it."""

    __slots__ = ("_children", "_index", "_kind", "_language")

    def __init__(
        self, kind: str, children: tuple[Node | Token, ...], language: str = ""
    ) -> None:
        self._kind = kind
        self._children = children
        self._language = language
        self._index: PartIndex | None = None

    @property
    def kind(self) -> str:
        return self._kind

    @property
    def children(self) -> tuple[Node | Token, ...]:
        return self._children

    @property
    def language(self) -> str:
        """The language that it was parsed as; empty for a node made by hand."""
        return self._language

    def part(self, name: str) -> Node | Token | None:
        """The first of `parts(name)`, if there is one."""
        found = self.parts(name)
        return found[0] if found else None

    def parts(self, name: str) -> tuple[Node | Token, ...]:
        """The elements that the grammar calls `name`, in source order."""
        found: list[Node | Token] = []
        for index, is_inside in part_index(self).of(name):
            if is_inside:
                found.extend(self._children[index].parts(name))
            else:
                found.append(self._children[index])
        return tuple(found)

    @property
    def code(self) -> str:
        """The source of this node, with the comments and space that precede it."""
        return "".join([token.code for token in self.tokens()])

    @property
    def bare_code(self) -> str:
        """The source of this node from its first token on."""
        return self.code[len(self.first_token.leading) :]

    @property
    def first_token(self) -> Token:
        element = self._children[0]
        while type(element) is Node:
            element = element._children[0]
        return element

    @property
    def last_token(self) -> Token:
        element = self._children[-1]
        while type(element) is Node:
            element = element._children[-1]
        return element

    def walk(self) -> Iterator[Node | Token]:
        """This node and all below it, parents first, in source order."""
        pending: list[Node | Token] = [self]
        while pending:
            element = pending.pop()
            yield element
            if isinstance(element, Node):
                pending.extend(element._children[::-1])

    def tokens(self) -> Iterator[Token]:
        for element in self.walk():
            if isinstance(element, Token):
                yield element

    def with_changes(
        self,
        *,
        kind: str | None = None,
        children: Iterable[Node | Token] | None = None,
    ) -> Node:
        return Node(
            self._kind if kind is None else kind,
            self._children if children is None else tuple(children),
            self._language,
        )

    def deep_equals(self, other: object) -> bool:
        """Whether `other` has the same shape and tokens, comments and space aside."""
        return isinstance(other, Node) and _outline(self) == _outline(other)

    def __copy__(self) -> Node:
        return self.with_changes()

    def __reduce__(self) -> tuple[object, ...]:
        # Flat, since `pickle` and `copy` would run out of stack on a deep tree.
        outline = [
            (e._kind, len(e._children), e._language) if isinstance(e, Node) else e
            for e in self.walk()
        ]
        return _from_rows, (outline,)

    def __repr__(self) -> str:
        code = self.bare_code if self._children else ""
        shown = code if len(code) <= _MAX_SHOWN else code[: _MAX_SHOWN - 3] + "..."
        return f"Node({self._kind!r}, {shown!r})"


Element = Node | Token


def _outline(node: Node) -> list[tuple[str, object]]:
    return [
        (e.kind, e.text if isinstance(e, Token) else len(e.children))
        for e in node.walk()
    ]


# Pickles name this function, so its name and its module must stay.
def _from_rows(outline: list[Token | tuple[str, int, str]]) -> Element:
    built: list[Element] = []
    for entry in reversed(outline):
        if isinstance(entry, Token):
            built.append(entry)
        else:
            kind, count, language = entry
            children = [built.pop() for _ in range(count)]
            built.append(Node(kind, tuple(children), language))
    return built[0]


# In Python a property costs as much as a call, so these ask the slots of many at once.


def numbered_kinds(tokens: list[Token], numbers: dict[str, int]) -> bytes:
    """One byte per token, the number of its kind, and then a sentinel.

    The sentinel, and any kind that `numbers` lacks, get the first unused number.
    """
    unnamed = len(numbers)
    kinds = bytearray([unnamed]) * (len(tokens) + 1)
    for index, token in enumerate(tokens):
        kinds[index] = numbers.get(token._kind, unnamed)
    return bytes(kinds)


def index_from(tokens: list[Token], offset: int) -> int:
    """That of the first token that starts at `offset` or later."""
    # Compiled, `bisect` with a key is far slower.
    low, high = 0, len(tokens)
    while low < high:
        middle = (low + high) // 2
        if tokens[middle]._offset < offset:
            low = middle + 1
        else:
            high = middle
    return low


def commented(tokens: list[Token]) -> list[int]:
    return [index for index, token in enumerate(tokens) if len(token._comments)]


def part_index(node: Node) -> PartIndex:
    """Which child is which part. Worked out on first use, so parsing pays nothing."""
    index = node._index
    if index is None and len(node._children) <= MAX_REMEMBERED_CHILDREN:
        shape = childless_shape(node._language, node._kind)
        for child in node._children:
            shape = shape.then(child._kind)
        index = node._index = shape.parts
    if index is None:
        kinds = [child._kind for child in node._children]
        index = node._index = index_of_shape(node._language, node._kind, kinds)
    return index
