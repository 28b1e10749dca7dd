"""How this copy was built."""

from __future__ import annotations

from importlib.machinery import EXTENSION_SUFFIXES

from cst import tree


def is_compiled() -> bool:
    return tree.__file__.endswith(tuple(EXTENSION_SUFFIXES))
