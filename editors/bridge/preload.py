"""Runs in Pyodide, at build time. What it loads is in the snapshot of the memory.

Nothing here may read the environment or the user's files, as it would be kept too.
"""

import gc
from importlib import import_module

from cst.languages import EXTENSIONS
from fmt import format_text

for name in ("fmt.__main__", "fmt.command.batch", "fmt.command.cache", "fmt.lsp"):
    import_module(name)
for language in EXTENSIONS:
    format_text(" ", language)

# Modules are never garbage, so the collector need not search them.
gc.collect()
gc.freeze()
