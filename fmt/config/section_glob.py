"""The globs that head the sections of an `.editorconfig`.

A glob is a list of parts, and each part leads from a place in the path to the places
where it may end. Unlike a regular expression, that takes a range of numbers at any
depth, and never backtracks.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

_Part = Callable[[str, int], Iterable[int]]

_LEXEME = re.compile(
    r"""\\. | /\*\*(?=/) | \*+ | \[!?(?:\\[^/]|[^\\/\]])+\]
    | \{[+-]?[0-9]{1,99}\.\.[+-]?[0-9]{1,99}\} | \w+ | .""",
    re.VERBOSE | re.DOTALL,
)
_NUMBER = re.compile(r"0|-?[1-9][0-9]*")
_DEEPEST_BRACES = 50


class SectionGlob:
    def __init__(self, glob: str) -> None:
        anywhere = "" if "/" in glob else "/**"
        self._parts = _parts(_LEXEME.findall(f"{anywhere}/{glob.removeprefix('/')}"))

    def matches(self, path: str) -> bool:
        """`path` counts from the file's folder, and starts with a slash."""
        return len(path) in _sequence(self._parts, path, 0)


def _parts(lexemes: Sequence[str], depth: int = 0) -> list[_Part]:
    """Braces without a partner, or without a comma, stand for themselves."""
    parts: list[_Part] = []
    index = 0
    while index < len(lexemes):
        cuts = _cuts(lexemes, index) if depth < _DEEPEST_BRACES else []
        if len(cuts) > 2:
            words = (lexemes[a + 1 : b] for a, b in zip(cuts, cuts[1:], strict=False))
            parts.append(partial(_choice, [_parts(w, depth + 1) for w in words]))
            index = cuts[-1] + 1
        elif cuts or lexemes[index] != "{":
            parts.append(_part(lexemes[index]))
            index += 1
        else:
            return parts + [_part(lexeme) for lexeme in lexemes[index:]]
    return parts


def _cuts(lexemes: Sequence[str], start: int) -> list[int]:
    """Where an opening brace, its commas and its closing brace are, if it has one."""
    if lexemes[start] != "{":
        return []
    cuts, depth = [start], 0
    for index, lexeme in enumerate(lexemes[start:], start):
        depth += (lexeme == "{") - (lexeme == "}")
        if depth == 0:
            return [*cuts, index]
        if depth == 1 and lexeme == ",":
            cuts.append(index)
    return []


def _part(lexeme: str) -> _Part:
    if lexeme == "/**":
        return _folders
    if lexeme.startswith("*"):
        return _name if lexeme == "*" else _anything
    if lexeme == "?":
        return partial(_character, [], True)
    if len(lexeme) > 1 and lexeme[0] == "{":
        low, high = sorted(map(int, lexeme[1:-1].split("..")))
        return partial(_number, low, high)
    if len(lexeme) > 1 and lexeme[0] == "[":
        members = re.findall(r"\\?(.)(?:-\\?(.))?", lexeme[1:-1].removeprefix("!"))
        ranges = [(low, high or low) for low, high in members]
        return partial(_character, ranges, lexeme[1] == "!")
    return partial(_literal, lexeme.removeprefix("\\") or lexeme)


def _sequence(parts: Sequence[_Part], path: str, start: int) -> set[int]:
    places = {start}
    for part in parts:
        places = {end for place in places for end in part(path, place)}
        if not places:
            break
    return places


def _choice(words: Sequence[Sequence[_Part]], path: str, start: int) -> Iterable[int]:
    return [end for word in words for end in _sequence(word, path, start)]


def _literal(text: str, path: str, start: int) -> Iterable[int]:
    return [start + len(text)] if path.startswith(text, start) else []


def _character(
    ranges: Sequence[tuple[str, str]], negated: bool, path: str, start: int
) -> Iterable[int]:
    found = path[start : start + 1]
    is_listed = any(low <= found <= high for low, high in ranges)
    return [start + 1] if found not in ("", "/") and is_listed != negated else []


def _number(low: int, high: int, path: str, start: int) -> Iterable[int]:
    match = _NUMBER.match(path, start)
    ends = range(start + 1 + (path[start] == "-"), match.end() + 1) if match else ()
    return [end for end in ends if low <= int(path[start:end]) <= high]


def _name(path: str, start: int) -> Iterable[int]:
    return range(start, (path + "/").index("/", start) + 1)


def _anything(path: str, start: int) -> Iterable[int]:
    return range(start, len(path) + 1)


def _folders(path: str, start: int) -> Iterable[int]:
    """Any number of folders, or none. The slash that follows is not taken."""
    if not path.startswith("/", start):
        return []
    return [place for place in range(start, len(path)) if path[place] == "/"]
