"""One source formatter for Dafny, Boogie, C0, Leo and Futhark."""

from fmt.api import format_text
from fmt.errors import InternalError

__all__ = ["InternalError", "__version__", "format_text"]
__version__ = "0.2.0"
