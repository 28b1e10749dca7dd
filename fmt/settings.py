"""The settings that decide a layout."""

from collections.abc import Iterable
from typing import NamedTuple


class Settings(NamedTuple):
    """A width of None stands for the language's own."""

    line_width: int | None = None
    indent_width: int | None = None
    indent_style: str = "space"
    line_ending: str = "auto"
    line_breaks: str = "canonical"


CHOICES = {
    "indent_style": ("space", "tab"),
    "line_ending": ("auto", "lf", "crlf"),
    "line_breaks": ("canonical", "hints", "keep"),
}
RANGES = {"line_width": (1, 10_000), "indent_width": (1, 16)}


def is_valid(name: str, value: object) -> bool:
    if name in CHOICES:
        return value in CHOICES[name]
    low, high = RANGES[name]
    return value is None or (type(value) is int and low <= value <= high)


def problem_with(name: str, value: object) -> str | None:
    """Why `value` will not do for the setting `name`, if it will not."""
    if is_valid(name, value):
        return None
    if name in CHOICES:
        expected = " or ".join(map(repr, CHOICES[name]))
        return f"expected {expected}, found {value!r}{hint(value, CHOICES[name])}"
    low, high = RANGES[name]
    return f"expected a whole number from {low} to {high}, found {value!r}"


def value_of(word: str) -> int | str:
    """A setting's value, from a source that has only text."""
    return int(word) if word.isdecimal() and len(word) < 10 else word


def key_of(name: str) -> str:
    """A setting's name as a flag and in `fmt.toml`."""
    return name.replace("_", "-")


def hint(found: object, known: Iterable[str]) -> str:
    """The end of a message that suggests the closest of `known`, if one is close."""
    from difflib import get_close_matches

    closest = get_close_matches(str(found).lower(), list(known), n=1)
    return f"; did you mean {closest[0]!r}?" if closest else ""
