"""What differs between systems, and the reasons why a test cannot run on one."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

WINDOWS = sys.platform == "win32"
# The exit status after `os.kill(pid, 9)`.
KILLED = 9 if WINDOWS else -9


def native(text):
    """The text with its slashes as this system writes them in a path."""
    return text.replace("/", os.sep)


def not_on_windows(reason):
    return pytest.mark.skipif(WINDOWS, reason=reason)


def _can_make_symlinks():
    # Windows wants a privilege for it. Wine reports success, and makes nothing.
    with TemporaryDirectory() as folder:
        link = Path(folder, "link")
        try:
            link.symlink_to(folder)
        except OSError:
            return False
        return link.is_symlink()


needs_symlinks = pytest.mark.skipif(
    WINDOWS and not _can_make_symlinks(), reason="no symbolic link can be made here"
)
only_on_windows = pytest.mark.skipif(not WINDOWS, reason="this is how Windows behaves")
needs_signals = not_on_windows("Windows sends no signal from one process to another")
needs_user_ids = not_on_windows("Windows has no user ids or permission bits")
needs_any_file_name = pytest.mark.skipif(
    sys.platform != "linux", reason="Windows or macOS forbids such a file name"
)
