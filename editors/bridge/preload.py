"""Runs in Pyodide, at build time. What it loads is in the snapshot of the memory.

Nothing here may read the environment or the user's files, as it would be kept too.
"""

import gc
from importlib import import_module

from cst.languages import EXTENSIONS
from fmt import format_text

for name in ("__main__", "command.batch", "command.cache", "files.gitignore", "lsp"):
    import_module(f"fmt.{name}")
# For the npm package's host.py.
for name in ("ntpath", "subprocess"):
    import_module(name)
for language in EXTENSIONS:
    format_text(" ", language)

# Modules are never garbage, so the collector need not search them.
gc.collect()
gc.freeze()
