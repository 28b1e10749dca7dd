"""Adds to the build each grammar's plan and, with a C compiler, the compiled modules.

Where compiling fails, the build is pure Python. Set CSTFMT_PURE=1 to skip compiling.
"""

import atexit
import gc
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path

from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import CCompilerError, ExecError, PlatformError

# What runs for each token. It is compiled as one unit, so that its calls are inlined.
HOT_MODULES = [
    "cst/lexing/[!_]*.py",
    "cst/parts/[!_]*.py",
    "cst/peg/matcher.py",
    "cst/tree.py",
    "cst/text/width.py",
    "fmt/token_check.py",
    "rules/engine/**/[!_]*.py",
    "rules/toolkit/doc.py",
    "rules/toolkit/special.py",
]
# What runs for each node or comment: twice as much code, compiled beside the hot unit.
# Visitors stay Python, so that users can subclass them.
WARM_MODULES = [
    "cst/source/bodies.py",
    "cst/source/directives.py",
    "cst/source/gaps.py",
    "cst/source/parsed.py",
    "cst/languages/c0.py",
    "cst/languages/futhark.py",
    "cst/text/lines.py",
    "fmt/comment_check.py",
    "fmt/overlong_lines.py",
    "fmt/partial/alignment.py",
    "fmt/partial/intervals.py",
    "fmt/partial/levelling.py",
    "fmt/partial/outline.py",
    "fmt/partial/ranges.py",
    "fmt/partial/spacing.py",
    "fmt/partial/statement_list.py",
    "rules/**/[!_]*.py",
]
# Nobody reads warnings about generated code, and `-Wall` adds half to the time.
UNIX_FLAGS = ["-w", "-Wno-all", "-fno-plt"]
# For gcc to inline mypyc's getters. Clang ignores the parameter.
OPTIMISED = ["-O2", "--param=early-inlining-insns=30"]
MAKE_PLANS = "from cst.peg import store; [*map(store.plan_of, store.grammar_names())]"
COMPILER_ERRORS = (CCompilerError, ExecError, PlatformError, OSError)


class CompilerFailed(Exception):
    """Unlike the errors that cause it, this one is not caught by `setup`."""


class BuildWithPlans(build_py):
    def run(self):
        super().run()
        sys.path.insert(0, os.getcwd())
        from cst.peg import store

        for grammar in Path(self.build_lib).rglob("*.peg"):
            plan = grammar.with_suffix(".plan")
            with suppress(FileNotFoundError):
                shutil.copyfile(plan.relative_to(self.build_lib), plan)
            store.load(str(grammar))


class BuildInParallel(build_ext):
    """mypyc makes a library, from a C file a module, and a stub to import each.

    Every run of the C compiler reads Python's headers, so files are compiled together.
    """

    def run(self):
        try:
            super().run()
        except COMPILER_ERRORS as error:
            raise CompilerFailed(error) from error

    def build_extensions(self):
        library, *stubs = self.extensions
        warm_names = {c_name(path) for path in modules(WARM_MODULES)}
        warm_names -= {c_name(path) for path in modules(HOT_MODULES)}
        warm = [c for c in library.sources if Path(c).name in warm_names]
        hot = [c for c in library.sources if c not in warm]
        layouts = [c for c in warm if "rules___languages" in c]
        others = [c for c in warm if c not in layouts]
        Path(self.build_temp).mkdir(parents=True, exist_ok=True)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            units = [
                pool.submit(self.compile_as_one, library, "hot", hot),
                pool.submit(self.compile_as_one, library, "layouts", layouts),
                pool.submit(self.compile_as_one, library, "others", others),
            ]
            list(pool.map(self.build_stubs_as_one, without_namesakes(stubs)))
        library.extra_objects = [path for unit in units for path in unit.result()]
        library.depends += library.extra_objects
        library.sources = []
        self.build_extension(library)

    def compile_as_one(self, library, name, sources):
        texts = [Path(c).read_text("utf-8") for c in sources]
        if self.compiler.compiler_type == "unix":
            texts = [with_plain_top_level(text) for text in texts]
        folders = sorted({os.path.dirname(c) for c in library.sources})
        return self.compiler.compile(
            [self.joined(name, texts)],
            include_dirs=library.include_dirs + folders,
            extra_postargs=self.flags(library, OPTIMISED),
        )

    def flags(self, extension, level):
        is_unix = self.compiler.compiler_type == "unix"
        return extension.extra_compile_args + (level + UNIX_FLAGS if is_unix else [])

    def build_stubs_as_one(self, stubs):
        """Each stub is a copy of one file that has the entry points of them all."""
        first, *others = stubs
        # All of them define this function, which only a package would need.
        texts = [
            Path(stub.sources[0]).read_text("utf-8").replace("PyInit___init__", f"_{n}")
            for n, stub in enumerate(stubs)
        ]
        first.sources = [self.joined(first.name, texts)]
        first.extra_compile_args = self.flags(first, ["-O0"])
        self.build_extension(first)
        for stub in others:
            path = self.get_ext_fullpath(stub.name)
            os.makedirs(os.path.dirname(path), exist_ok=True)
            shutil.copy(self.get_ext_fullpath(first.name), path)

    def joined(self, name, texts):
        unit = Path(self.build_temp, f"{name}.c")
        unit.write_text("\n".join(texts), "utf-8")
        return str(unit)


def with_plain_top_level(c_code):
    """A module's top level runs once, yet is a fifth of the code to optimise."""
    top_level = r"(?m)^(?=char CPyDef_\w+__top_level__\()"
    return re.sub(top_level, '__attribute__((optimize("O0"))) ', c_code)


def without_namesakes(stubs):
    """Batches of them. An entry point is named after its module, not its package."""
    by_name = {}
    for stub in stubs:
        by_name.setdefault(stub.name.rpartition(".")[2], []).append(stub)
    return [[*filter(None, batch)] for batch in zip_longest(*by_name.values())]


def modules(patterns):
    return sorted({path.as_posix() for p in patterns for path in Path().glob(p)})


def c_name(module_path):
    """What mypyc calls a module's C file."""
    return f"__native_{module_path.removesuffix('.py').replace('/', '___')}.c"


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
        except COMPILER_ERRORS:
            return False
    return True


def extensions():
    # Not for an editable install, where compiled modules would hide every later edit.
    wanted = {"bdist_wheel", "build_ext"}.intersection(sys.argv)
    if not wanted or os.environ.get("CSTFMT_PURE"):
        return []
    if not can_compile():
        raise CompilerFailed("there is none, or it lacks Python's headers")

    from mypyc.build import mypycify

    flags = ["--config-file=", "--follow-imports=silent", "--ignore-missing-imports"]
    flags.append(f"--cache-dir={os.devnull}")
    # The collector would search all that mypyc builds in vain, even on the way out.
    gc.disable()
    atexit.register(gc.freeze)
    # mypyc leaves a core idle.
    with subprocess.Popen([sys.executable, "-c", MAKE_PLANS]):
        return mypycify(
            flags + modules(HOT_MODULES + WARM_MODULES),
            opt_level="1",
            debug_level="0",
            multi_file=True,
            group_name="cst.hot",
        )


def readme_for_an_index():
    """An index has none of the files that the README links to.

    The links go to `Source` in `[project.urls]`. Without one, only their text stays.
    """
    project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
    source = project.get("urls", {}).get("Source")

    def rewritten(link):
        picture, text, path, anchor = link.groups("")
        if not Path(path).exists():  # It is code, such as `table[i](x)`.
            return link[0]
        if not source:
            return "" if picture else text
        view = "raw" if picture else "blob"
        return f"{picture}[{text}]({source}/{view}/HEAD/{path}{anchor})"

    relative_link = r"(!?)\[([^][]*)\]\(([\w./-]+)(#[\w-]+)?\)"
    return re.sub(relative_link, rewritten, Path("README.md").read_text("utf-8"))


ARGUMENTS = {
    "cmdclass": {"build_ext": BuildInParallel, "build_py": BuildWithPlans},
    "long_description": readme_for_an_index(),
    "long_description_content_type": "text/markdown",
}
try:
    setup(**ARGUMENTS, ext_modules=extensions())
except CompilerFailed as failure:
    print(
        f"warning: the C compiler failed: {failure}\n"
        "warning: building cstfmt as pure Python, which is several times slower",
        file=sys.stderr,
    )
    setup(**ARGUMENTS)
