"""Runs in Pyodide, at build time. Compiling at each start would take seconds."""

import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# A library's native parts cannot run here. Those that we use have a fallback in Python.
NATIVE = (".so", ".pyd", ".dll", ".dylib", ".exe", ".c", ".h")
# Flags that say: there is no source to compare with. Then the unused hash.
PYC_HEADER = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)


def write_compiled(target, files, optimize):
    with ZipFile(target, "w") as archive:
        for name, content in sorted(files.items()):
            if name.endswith(".py"):
                code = compile(
                    content, name, "exec", dont_inherit=True, optimize=optimize
                )
                name, content = f"{name}c", PYC_HEADER + marshal.dumps(code)
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)


def standard_library():
    [path] = [entry for entry in sys.path if entry.endswith(".zip")]
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packages(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and is_needed(path.relative_to(folder))
    }


def is_needed(path):
    # Scripts and pip's records name folders of the machine that built them.
    is_record = path.name in ("RECORD", "direct_url.json")
    is_unused = path.parts[0] == "bin" or path.parts[1:2] in [("tests",), ("sboms",)]
    return not (is_record or is_unused or path.suffix in NATIVE)


write_compiled("/runtime/python_stdlib.zip", standard_library(), optimize=2)
write_compiled("/runtime/packages.zip", packages(Path("/packages")), optimize=0)
