"""`i64` tells mypyc that an `int` fits a machine word. Python needs no library for it.

Make no class `acyclic`: with mypyc 2.5, freeing a deep tree of them corrupts memory.
"""

from typing import TYPE_CHECKING

__all__ = ["i64"]

if TYPE_CHECKING:
    from mypy_extensions import i64
else:
    i64 = int
