"""Formats a file with the installed package, which must be the build that is named.

Usage: python try_installed.py {compiled | "pure Python"}
"""

import subprocess
import sys
import sysconfig
import tempfile
from importlib.metadata import distribution
from pathlib import Path

build = sys.argv[1]
scripts = Path(sysconfig.get_path("scripts"))

version = subprocess.check_output([scripts / "fmt", "--version"], text=True)
assert f"({build})" in version, version

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "a.dfy")
    path.write_text("const  n:=1\n")
    subprocess.run([scripts / "cstfmt", "--no-cache", "--quiet", path], check=True)
    assert path.read_text() == "const n := 1\n"

package = distribution("cstfmt")
for name in ("cst/py.typed", "fmt/py.typed", "cst/languages/dafny.plan"):
    assert package.locate_file(name).exists(), name
readme = package.read_text("METADATA")
assert "\n# " in readme, "the package has no README"
assert "](docs/" not in readme, "the README has a link that is broken on an index"
print(version, end="")
