"""The extension and the playground, built in the checkout as a user builds them."""

import subprocess
from functools import cache

from tests.support.files import ROOT, program

EDITORS = ROOT / "editors"


@cache
def built():
    subprocess.run([program("npm"), "run", "build"], cwd=EDITORS, check=True)
    return EDITORS


def built_in_command(*words):
    """The `cstfmt` that is inside the extension."""
    return [program("node"), built() / "vscode" / "dist" / "cstfmt.js", *words]
