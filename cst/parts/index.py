"""Finds which of a node's children is which part, from their kinds alone.

So a node that a codemod has built has parts too, and parsing need not record them.
"""

from __future__ import annotations

from functools import cache
from typing import Final, final

from cst.peg import store
from cst.peg.plan import CHOICE, SEQUENCE, TOKEN, Pattern

Name = str | tuple[str, ...]

_MAX_SHOWN_CHILDREN: Final = 24


@final
class _Cut:
    def __init__(self, names: tuple[Name, ...], ends: list[int]) -> None:
        self.names: Final = names
        self.ends: Final = ends


@final
class PartIndex:
    """The parts of any node with a given kind and given kinds of children."""

    def __init__(self, language: str, kind: str, names: list[str]) -> None:
        self._language = language
        self._kind = kind
        # For each child: its label, or "".
        self.labels: list[str] = []
        # For each child: its label, or else its kind.
        self._keys: list[str] = []
        self._by_name: dict[str, list[tuple[int, bool]]] = {name: [] for name in names}
        # Seldom more than one.
        self._cuts: list[_Cut] = []

    def of(self, name: str) -> list[tuple[int, bool]]:
        """The index of each child that is the part, or that has it inside."""
        found = self._by_name.get(name)
        if found is None:
            raise self._no_part(name)
        return found

    def _no_part(self, name: str) -> ValueError:
        names = ", ".join(self._by_name)
        known = f"its parts are {names}" if names else "it has no named parts"
        return ValueError(f"{self._kind!r} has no part {name!r}: {known}")

    def cuts(self, names: tuple[Name, ...]) -> list[int]:
        """Where each piece ends if the children are cut in front of each name."""
        for cut in self._cuts:
            if cut.names == names:
                return cut.ends
        ends: list[int] = []
        wanted = [(name,) if isinstance(name, str) else name for name in names]
        self._require_known(wanted)
        for index, key in enumerate(self._keys):
            for piece in range(len(ends), len(wanted)):
                if key in wanted[piece]:
                    ends += [index] * (piece + 1 - len(ends))
                    break
        ends += [len(self._keys)] * (len(names) + 1 - len(ends))
        self._cuts.append(_Cut(names, ends))
        return ends

    def _require_known(self, wanted: list[tuple[str, ...]]) -> None:
        """A rule may serve several kinds, so any part of the language will do."""
        known = _names_in(self._language)
        for names in wanted:
            for name in names:
                if name not in known:
                    raise self._no_part(name)

    def add_child(self, kind: str, label: str, names_inside: list[str]) -> None:
        index = len(self.labels)
        self.labels.append(label)
        # The keyword `type` is not the part `type`.
        self._keys.append(label or ("" if kind in self._by_name else kind))
        for name in names_inside:
            self._by_name[name].append((index, True))
        if label and label not in names_inside:
            self._by_name[label].append((index, False))


@cache
def _names_in(language: str) -> frozenset[str]:
    plan = store.plan_of(language)
    return plan.part_names.union(plan.kinds)


@final
class _Match:
    """What the children so far were taken for, the latest first."""

    def __init__(self, pattern: Pattern, earlier: _Match | None) -> None:
        self.pattern = pattern
        self.earlier = earlier


# By how many children they cover.
_Matches = dict[int, _Match | None]


def find_parts(language: str, kind: str, kinds: list[str]) -> PartIndex:
    for name in [language] if language else store.grammar_names():
        if known := store.pattern_of(name, kind):
            matches = _match(known[0], kinds, {0: None})
            if len(kinds) in matches:
                return _indexed(name, kind, kinds, matches[len(kinds)])
    if kinds and kinds[-1] == "EOF":
        # It holds the comments that end a fragment.
        parts = find_parts(language, kind, kinds[:-1])
        parts.add_child("EOF", "", [])
        return parts
    shown = " ".join(kinds[:_MAX_SHOWN_CHILDREN])
    raise ValueError(f"no {kind!r} has children of these kinds: {shown}")


def _match(pattern: Pattern, kinds: list[str], matches: _Matches) -> _Matches:
    """Each way to go on with `pattern`. Of two that cover as much, the first wins."""
    code: int = pattern[0]
    if code == SEQUENCE:
        members: tuple[Pattern, ...] = pattern[1]
        for member in members:
            if not (matches := _match(member, kinds, matches)):
                break
        return matches
    result: _Matches = {}
    if code == TOKEN:
        for count, match in matches.items():
            if count < len(kinds) and kinds[count] in pattern[1]:
                result[count + 1] = _Match(pattern, match)
    elif code == CHOICE:
        members = pattern[1]
        for member in members:
            for count, match in _match(member, kinds, matches).items():
                result.setdefault(count, match)
    else:
        while matches:
            result.update(matches)
            matches = _match(pattern[1], kinds, matches)
            if matches:
                matches = {n: match for n, match in matches.items() if n not in result}
    return result


def _indexed(
    language: str, kind: str, kinds: list[str], match: _Match | None
) -> PartIndex:
    matched: list[Pattern] = []
    while match is not None:
        matched.append(match.pattern)
        match = match.earlier
    parts = PartIndex(language, kind, _part_names(language, kind))
    for child_kind in kinds:
        _, _, label, opened = matched.pop()
        inside = _part_names(language, opened) if child_kind == opened else []
        parts.add_child(child_kind, label, inside)
    return parts


def _part_names(language: str, kind: str) -> list[str]:
    known = store.pattern_of(language, kind)
    return known[1] if known else []
