"""How many columns a text takes on a screen."""

from __future__ import annotations


def display_width(text: str) -> int:
    if text.isascii():
        return len(text)

    from wcwidth import wcwidth

    # Control characters, and bytes of a legacy code page, count as one.
    return sum([abs(wcwidth(character)) for character in text])
