"""The extension and the playground, built in the checkout as a user builds them."""

import os
import subprocess
from functools import cache

from tests.support.files import ROOT, program

EDITORS = ROOT / "editors"


@cache
def built():
    """With `FMT_EDITORS_BUILT` set, the last build is taken as it is."""
    if "FMT_EDITORS_BUILT" not in os.environ:
        subprocess.run([program("npm"), "run", "build"], cwd=EDITORS, check=True)
    return EDITORS


def built_in_command(*words):
    """The `cstfmt` that is inside the extension."""
    return [program("node"), built() / "vscode" / "dist" / "cstfmt.js", *words]
