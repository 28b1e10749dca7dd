"""Helix has no batch mode, so it is worked by its keyboard, on a pseudo-terminal."""

import os
import select
import subprocess
import time

_PATIENCE_SECONDS = 90
_ROWS_AND_COLUMNS = (24, 80)


def save_in_helix(program, file, environment):
    """Opens `file`, waits until the server has it, saves it and quits."""
    import pty
    import termios

    log = file.with_name(f"{file.name}.log")
    keyboard, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, _ROWS_AND_COLUMNS)
    helix = subprocess.Popen(
        [program, "-v", "--log", log, file.name],
        cwd=file.parent,
        env={**environment, "TERM": "xterm"},
        start_new_session=True,
        **dict.fromkeys(["stdin", "stdout", "stderr"], terminal),
    )

    def wait_for(condition):
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, log.read_text()
            # Helix stops if nobody reads its screen, and asks what the terminal is.
            is_drawn = select.select([keyboard], [], [], 0.02)[0]
            if is_drawn and b"\x1b[c" in os.read(keyboard, 65536):
                os.write(keyboard, b"\x1b[?6c")

    try:
        wait_for(lambda: log.exists() and b"textDocument/didOpen" in log.read_bytes())
        os.write(keyboard, b":write-quit\r")
        wait_for(lambda: helix.poll() is not None)
    finally:
        helix.kill()
        helix.wait()
        os.close(keyboard)
        os.close(terminal)
