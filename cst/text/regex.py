"""Regular expressions, compiled when first used: a short run needs few of them."""

import re
from collections.abc import Callable
from functools import cache
from typing import Final

compiled: Final[Callable[[str], re.Pattern[str]]] = cache(re.compile)
