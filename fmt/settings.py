"""The settings that decide a layout."""

from __future__ import annotations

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
    "line_breaks": ("canonical", "keep"),
}
RANGES = {"line_width": (1, 10_000), "indent_width": (1, 16)}


def problem_with(name: str, value: object) -> str | None:
    """Why `value` will not do for the setting `name`, if it will not."""
    if name in CHOICES:
        if value in CHOICES[name]:
            return None
        return f"expected {' or '.join(map(repr, CHOICES[name]))}, found {value!r}"
    low, high = RANGES[name]
    if value is None or (type(value) is int and low <= value <= high):
        return None
    return f"expected a whole number from {low} to {high}, found {value!r}"
