"""Adds to the build each grammar's plan and, with a C compiler, the compiled modules.

Set CSTFMT_PURE=1 to skip compiling.
"""

import os
import sys
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.errors import CCompilerError, ExecError, PlatformError

# What runs for each token. Visitors stay Python, so that users can subclass them.
HOT_MODULES = [
    "cst/bodies.py",
    "cst/gaps.py",
    "cst/lexer.py",
    "cst/peg/matcher.py",
    "cst/parts.py",
    "cst/tree.py",
    "cst/width.py",
    "fmt/comment_check.py",
    "fmt/token_check.py",
    "rules/*/[!_]*.py",
    "rules/languages/*/[!_]*.py",
]


class BuildWithPlans(build_py):
    def run(self):
        super().run()
        sys.path.insert(0, os.getcwd())
        from cst.peg import store

        for grammar in Path(self.build_lib).rglob("*.peg"):
            store.load(str(grammar))


def can_compile():
    from distutils.ccompiler import new_compiler
    from distutils.sysconfig import customize_compiler, get_python_inc

    compiler = new_compiler()
    customize_compiler(compiler)
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe.c")
        probe.write_text("#include <Python.h>\n")
        try:
            compiler.compile([str(probe)], folder, include_dirs=[get_python_inc()])
        except (CCompilerError, ExecError, PlatformError, OSError):
            return False
    return True


def extensions():
    # Not for an editable install, where compiled modules would hide every later edit.
    wanted = {"bdist_wheel", "build_ext"}.intersection(sys.argv)
    if not wanted or os.environ.get("CSTFMT_PURE") or not can_compile():
        return []

    from mypyc.build import mypycify

    paths = sorted(str(path) for name in HOT_MODULES for path in Path().glob(name))
    return mypycify(
        [
            "--config-file=",
            "--follow-imports=silent",
            "--ignore-missing-imports",
            *paths,
        ],
        debug_level="0",
        opt_level="2",
        group_name="cst.hot",
    )


setup(cmdclass={"build_py": BuildWithPlans}, ext_modules=extensions())
