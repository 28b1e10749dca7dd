"""What the installed command runs: `main`, in a process that is its alone."""

import gc


def run() -> int:
    # Nearly all that a short run allocates is modules, which are never garbage. So the
    # collector is to search them neither while they load nor when the process ends.
    gc.set_threshold(100_000)

    from fmt.__main__ import main

    status = main()
    gc.freeze()
    return status
