"""`i64`, an `int` that mypyc keeps in a machine word, with no library needed to run.

Do not mark classes `acyclic` for mypyc 2.5. It frees them through Python's trashcan,
which writes to a header that they lack, and so corrupts memory on deeply nested trees.
"""

from typing import TYPE_CHECKING

__all__ = ["i64"]

if TYPE_CHECKING:
    from mypy_extensions import i64
else:
    i64 = int
