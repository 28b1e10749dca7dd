"""`i64`: to mypyc an `int` that fits a machine word, and to Python a plain `int`."""

from typing import TYPE_CHECKING

__all__ = ["i64"]

if TYPE_CHECKING:
    from mypy_extensions import i64
else:
    i64 = int
