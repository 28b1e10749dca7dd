"""Remembers the `PartIndex` of each shape of node: its kind, and its children's."""

from __future__ import annotations

from typing import Final, final

from cst.parts.index import PartIndex, find_parts

_MAX_REMEMBERED: Final = 20_000
MAX_REMEMBERED_CHILDREN: Final = 24


@final
class Shape:
    """A branch of a trie: a language, a node's kind, and then its children's kinds."""

    __slots__ = ("_latest", "_longer", "_word", "parts")

    def __init__(self, word: str) -> None:
        self._word: Final = word
        self._longer: Final[dict[str, Shape]] = {}
        self._latest: Shape | None = None
        self.parts: PartIndex | None = None

    def then(self, word: str) -> Shape:
        shape = self._latest
        if shape is None or shape._word is not word:
            shape = self._longer.get(word)
            if shape is None:
                shape = self._longer[word] = Shape(word)
            self._latest = shape
        return shape


@final
class _Memory:
    def __init__(self) -> None:
        self.root = Shape("")
        self.count = 0


_MEMORY: Final = _Memory()


def childless_shape(language: str, kind: str) -> Shape:
    return _MEMORY.root.then(language).then(kind)


def index_of_shape(language: str, kind: str, kinds: list[str]) -> PartIndex:
    if len(kinds) > MAX_REMEMBERED_CHILDREN:
        return find_parts(language, kind, kinds)
    shape = childless_shape(language, kind)
    for child_kind in kinds:
        shape = shape.then(child_kind)
    if shape.parts is None:
        _MEMORY.count += 1
        if _MEMORY.count > _MAX_REMEMBERED:
            _MEMORY.root, _MEMORY.count = Shape(""), 0
        shape.parts = find_parts(language, kind, kinds)
    return shape.parts
