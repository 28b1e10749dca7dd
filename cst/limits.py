"""How large and how deep a source may be, and a stack with room for that depth."""

from __future__ import annotations

import _thread
import sys
from collections.abc import Callable
from typing import Final, TypeVar

T = TypeVar("T")

MAX_SIZE: Final = 32 * 1024 * 1024
MAX_NESTING: Final = 1000

# Counted in open recursive rules. The first fits any thread's stack, even when the
# matcher is compiled and Python cannot see its frames.
_ORDINARY_DEPTH: Final = 100
_ROOMY_DEPTH: Final = 12 * MAX_NESTING
_ROOMY_STACK_BYTES: Final = 128 * 1024 * 1024
_ROOMY_RECURSION_LIMIT: Final = 40 * _ROOMY_DEPTH

_roomy_threads: Final[set[int]] = set()
# The stack size and the recursion limit belong to the whole process.
_process_settings: Final = _thread.allocate_lock()


def is_roomy() -> bool:
    return _thread.get_ident() in _roomy_threads


def safe_depth() -> int:
    """How many recursive rules may be open at once on this thread."""
    return _ROOMY_DEPTH if is_roomy() else _ORDINARY_DEPTH


def with_room(work: Callable[[], T], is_deep: bool = False) -> T:
    """Run `work`; if it runs out of stack, run it again on a far larger one.

    Compiled code cannot tell that it runs out, so work on a tree that `is_deep` starts
    on the larger stack.
    """
    if is_deep and not is_roomy():
        return _on_roomy_thread(work)
    try:
        return work()
    except RecursionError:
        if is_roomy():
            raise
    return _on_roomy_thread(work)


def _in_webassembly(work: Callable[[], T]) -> T:
    """It has no threads. But nothing is compiled there, so frames are on the heap."""
    from cst.errors import ParseError

    recursion_limit = sys.getrecursionlimit()
    sys.setrecursionlimit(_ROOMY_RECURSION_LIMIT)
    _roomy_threads.add(_thread.get_ident())
    try:
        return work()
    except RecursionError:
        message = "the code nests too deeply for WebAssembly; use an installed cstfmt"
        raise ParseError(message, 1, 1, "") from None
    finally:
        _roomy_threads.clear()
        sys.setrecursionlimit(recursion_limit)


def _on_roomy_thread(work: Callable[[], T]) -> T:
    if sys.platform == "emscripten":
        return _in_webassembly(work)

    from cst.roomy_thread import RoomyThread

    def marked_work() -> T:
        _roomy_threads.add(_thread.get_ident())
        try:
            return work()
        finally:
            _roomy_threads.discard(_thread.get_ident())

    with _process_settings:
        recursion_limit = sys.getrecursionlimit()
        try:
            sys.setrecursionlimit(max(recursion_limit, _ROOMY_RECURSION_LIMIT))
            return RoomyThread(marked_work).result(_ROOMY_STACK_BYTES)
        finally:
            _roomy_threads.clear()
            sys.setrecursionlimit(recursion_limit)
