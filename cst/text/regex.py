"""Regular expressions, compiled when first used: a short run needs few of them.

A group that repeats possessively is written `(?>ab)*+`, and never `(?:ab)*+`. Before
Python 3.11.5, the second one also takes the `a` of a last repetition that fails.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Final

compiled: Final[Callable[[str], re.Pattern[str]]] = cache(re.compile)
