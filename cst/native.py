"""Hints for mypyc, which mean nothing to Python and so need no library when it runs.

`i64` is an `int` that fits a machine word. An `acyclic` class is one whose instances
are never part of a cycle, so they are smaller and the collector ignores them.
"""

from typing import TYPE_CHECKING

__all__ = ["i64", "mypyc_attr"]

if TYPE_CHECKING:
    from mypy_extensions import i64, mypyc_attr
else:
    i64 = int

    def mypyc_attr(**traits):
        return lambda cls: cls
