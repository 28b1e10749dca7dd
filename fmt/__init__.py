"""One source formatter for Dafny, Boogie, C0, Leo and Futhark."""

from fmt.exceptions import InternalError

__all__ = [
    "Formatted",
    "InternalError",
    "Notice",
    "__version__",
    "format_text",
    "format_with_warnings",
]
__version__ = "0.4.0"

# The formatter loads on first use, so that `launch` runs before it does.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from fmt.api import format_text, format_with_warnings
    from fmt.results import Formatted, Notice
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'fmt' has no attribute {name!r}")

        from fmt import api

        return getattr(api, name)

    def __dir__():
        return sorted({*globals(), *__all__})
