"""Runs in Pyodide, before the command. Makes Python behave as it would on the host.

`host` is what host.js hands over.
"""

import errno
import ntpath
import os
import subprocess
import sys


def imitate(host):
    os.environ.clear()
    os.environ.update(host.variables.to_py())
    subprocess.run = runner(host)
    if host.isWindows:
        use_windows_paths(host)


def runner(host):
    """WebAssembly starts no process. This does as much as the formatter asks of git."""

    def run(command, *, input, capture_output, env):
        result = host.run(command, input, env)
        if result.error:
            number = getattr(errno, result.error, errno.EIO)
            raise OSError(number, os.strerror(number))
        output = result.stdout.to_bytes(), result.stderr.to_bytes()
        return subprocess.CompletedProcess(command, result.status, *output)

    return run


def use_windows_paths(host):
    def realpath(path):
        path = ntpath.abspath(path)
        folder, name = ntpath.split(path)
        if found := host.realPath(path):
            return found
        return ntpath.join(realpath(folder), name) if name else path

    os.path = sys.modules["os.path"] = ntpath
    os.sep, os.altsep = ntpath.sep, ntpath.altsep
    os.getcwd = host.cwd
    ntpath.realpath = realpath
