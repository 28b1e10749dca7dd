"""Formats texts with whichever `fmt` is first on the path, and stores each result.

It uses only the public `format_text`, so that it runs on every revision.
"""

import json
import os
import sys
from pathlib import Path

from fmt import format_text

if __name__ == "__main__":
    for destination, text, language, settings in json.load(sys.stdin):
        try:
            result = {"text": format_text(text, language, **settings)}
        except Exception as error:  # A crash is a result to report, like a refusal.
            result = {"error": f"{type(error).__name__}: {error}"}
        # Another comparison may be reading the same cache.
        unfinished = Path(f"{destination}.{os.getpid()}")
        unfinished.write_text(json.dumps(result))
        unfinished.replace(destination)
