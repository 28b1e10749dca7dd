"""Hints for mypyc, which mean nothing to Python and so need no library when it runs.

`i64` is an `int` that fits a machine word. The collector does not see an `acyclic`
class, which makes it smaller and quicker. Its instances must not be left in a cycle,
nor in a long chain with no tuple or list between them, as that is freed by recursion.
"""

from typing import TYPE_CHECKING

__all__ = ["i64", "mypyc_attr"]

if TYPE_CHECKING:
    from mypy_extensions import i64, mypyc_attr
else:
    i64 = int

    def mypyc_attr(**traits):
        return lambda cls: cls
