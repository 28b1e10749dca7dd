"""What the installed command runs: `main`, in a process that is its alone."""

import gc
import os
import sys


def run() -> int:
    # Nearly all that a short run allocates is modules, which are never garbage. So the
    # collector is to search them neither while they load nor when the process ends.
    gc.set_threshold(100_000)

    from fmt.__main__ import main

    status = main()
    # All output is flushed. Without these two, Python would only free its memory.
    if "atexit" not in sys.modules and "threading" not in sys.modules:
        os._exit(status)
    gc.freeze()
    return status
